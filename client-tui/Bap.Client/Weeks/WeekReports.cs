using Bap.Client.Reports;
using Bap.V1;

namespace Bap.Client.Weeks;

/// <summary>The standard week's windows and problems, and the windows that are offered to a new service.</summary>
public static class WeekReports
{
    private const string RankingRule =
        "Best first, by room: the lesser of how far the window before may overrun, and how late its own ship may be.";

    public static TableBlock Windows(StandardWeek week)
    {
        ColumnHeading[] headings =
            ["Service", "Line", "Opens", "Closes", ColumnHeading.Number("Cranes"), "Place", "Place is"];
        var rows = week.Windows.Select(window => new[]
        {
            window.Service,
            window.Line,
            WeekText.Of(window.Period.Opens),
            WeekText.Of(window.Period.Closes),
            WeekText.Cranes(window.Cranes),
            window.BerthId is "" ? "none" : window.Place,
            WeekText.Of(window.Source),
        });
        return WithoutEmptyColumns(headings, [.. rows]);
    }

    public static IEnumerable<ReportBlock> Problems(StandardWeek week) =>
        week.Problems.Select(problem => new TextBlock($"{problem.Description}.", Tone.Alarm));

    public static IEnumerable<ReportBlock> Slots(FindWeeklySlotsResponse answer)
    {
        if (answer.Slots.Count > 0)
        {
            ColumnHeading[] headings =
            [
                "Opens", "Closes", "Place", ColumnHeading.Number("Cranes"), ColumnHeading.Number("Room"), "Between",
            ];
            yield return WithoutEmptyColumns(headings, [.. answer.Slots.Select(RowOf)]);
            yield return new TextBlock(RankingRule, Tone.Quiet);
        }
        else
        {
            yield return new TextBlock($"No window fits. {answer.Reason}", Tone.Alarm);
        }

        foreach (var (index, miss) in answer.NearMisses.Index())
            yield return new TextBlock($"{(index == 0 ? "Least in the way" : "Or")}: {miss.Description}.");
        foreach (var note in answer.Notes)
            yield return new TextBlock(note);
    }

    /// <summary>Its two rooms, each with the service that ends it.</summary>
    private static string Between(WeeklySlot slot) => slot.PreviousService is ""
        ? "it has the place to itself"
        : $"{WeekText.Hours(slot.RoomBefore)} after {slot.PreviousService}, "
            + $"{WeekText.Hours(slot.RoomAfter)} before {slot.NextService}";

    private static string[] RowOf(WeeklySlot slot) =>
    [
        WeekText.Of(slot.Period.Opens),
        WeekText.Of(slot.Period.Closes),
        slot.Place,
        WeekText.Cranes(slot.Cranes),
        WeekText.Hours(slot.Room),
        Between(slot),
    ];

    private static TableBlock WithoutEmptyColumns(ColumnHeading[] headings, List<string[]> rows)
    {
        int[] used = [.. Enumerable.Range(0, headings.Length).Where(column => rows.Exists(row => row[column] != ""))];
        return new(Used(headings), rows.ConvertAll(Used));

        T[] Used<T>(T[] cells) => Array.ConvertAll(used, column => cells[column]);
    }
}
