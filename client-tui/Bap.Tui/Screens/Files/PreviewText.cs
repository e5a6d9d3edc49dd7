using Bap.Client.Text;
using Bap.Tui.Drawing;
using Bap.Tui.Widgets;
using Bap.V1;
using Google.Protobuf.Collections;

namespace Bap.Tui.Screens.Files;

/// <summary>
/// The lines of an import's preview: a summary first, then the faults, and then what needs checking.
/// </summary>
internal sealed class PreviewText(ImportInstanceResponse response, int width)
{
    private const int MaxListed = 300;
    private const int SampleShipCount = 3;
    private const int MaxColumnWidth = 34;

    /// <param name="isUpdate">Whether the import makes a revision of a stored instance.</param>
    public IEnumerable<TextSpan> Lines(bool isUpdate) =>
    [
        .. Summary(isUpdate),
        .. Section("Faults", Findings(response.Faults, Style.Bad)),
        .. Section("Against the stored instance", Differences()),
        .. Section(KeptText.Title, KeptValues()),
        .. response.Tables.Where(table => table.Kind == TableKind.Ships).SelectMany(ColumnMeanings),
        .. Section("The first ships", SampleShips()),
        .. Section("Skipped rows", Findings(response.SkippedRows, Style.Warning)),
        .. Section("Warnings", Findings(response.Warnings, Style.Warning)),
        .. response.Tables.Where(table => table.Kind != TableKind.Ships).SelectMany(ColumnMeanings),
    ];

    private static IEnumerable<TextSpan> Section(string title, List<TextSpan> lines) =>
        lines.Count > 0 ? ["", TextSpan.Strong(title), .. lines] : [];

    /// <summary>Lines up the cells of the rows in columns.</summary>
    private static List<TextSpan> Aligned(IEnumerable<string[]> rows)
    {
        var allRows = rows.ToList();
        if (allRows.Count == 0)
            return [];

        var listed = allRows.Take(MaxListed).Select(row => Array.ConvertAll(row, SafeText.Of)).ToList();
        var widths = listed[0].Select((_, column) => listed.Max(row => Glyphs.Width(row[column]))).ToList();
        List<TextSpan> lines = [];
        foreach (var row in listed)
            lines.Add(string.Concat(row.Zip(widths, Pad)));
        return [.. lines, .. OmissionNote(allRows.Count)];

        static string Pad(string cell, int widest) =>
            $"  {cell}{Glyphs.Padding(cell, Math.Min(widest, MaxColumnWidth))}";
    }

    private static IEnumerable<TextSpan> OmissionNote(int count) =>
        count > MaxListed ? [TextSpan.Dim($"and {count - MaxListed:N0} more, which `bap import --dry-run` lists")] : [];

    private List<TextSpan> Summary(bool isUpdate)
    {
        if (response.Instance is not { } instance)
        {
            var faults = Numbers.Count(response.Faults.Count, "fault");
            return Wrapped(
                $"Nothing can be imported: {faults}. Press m for the mapping, which has every flag named below.",
                Style.Bad);
        }

        var facts = TextFormat.Join(
            $"{Numbers.Count(instance.ShipCount, "ship")} and {Numbers.Count(instance.BerthCount, "berth")}",
            instance.Settings.PlainUnits ? null : instance.Settings.TimeZone,
            isUpdate ? DifferenceText.Tally(response) : null,
            KeptText.Cancelled(response),
            response.SkippedRows.Count > 0 ? $"{Numbers.Count(response.SkippedRows.Count, "row")} skipped" : null,
            response.Warnings.Count > 0 ? Numbers.Count(response.Warnings.Count, "warning") : null);
        var lines = Wrapped(facts, Style.Strong);
        if (instance.BerthCount == 0)
            lines.AddRange(Wrapped("It needs berths. Go back, and give a file of them or a count.", Style.Bad));
        lines.AddRange(QuayText.Summary(instance).SelectMany(line => Wrapped(line, Style.Text)));
        lines.AddRange(PunctualityText.Summary(instance).SelectMany(line => Wrapped(line, Style.Text)));
        if (response.TerminalPlan is { } plan)
            lines.AddRange(Wrapped(ImportText.TerminalPlan(plan, instance), Style.Text));
        return lines;
    }

    private List<TextSpan> Differences() =>
        Aligned(DifferenceText.Rows(response).Select(row => new[] { row.Kind, row.Subject, row.Detail }));

    /// <summary>What the stored ships have that the file does not say, and the update therefore keeps.</summary>
    private List<TextSpan> KeptValues()
    {
        var entries = KeptText.Lines(response).ToList();
        List<TextSpan> lines = [];
        foreach (var entry in entries.Take(MaxListed))
        {
            foreach (var (index, line) in Glyphs.Wrap(SafeText.Of(entry), Math.Max(1, width - 4)).Index())
                lines.Add(index == 0 ? $"  {line}" : $"    {line}");
        }

        return [.. lines, .. OmissionNote(entries.Count)];
    }

    private IEnumerable<TextSpan> ColumnMeanings(TableReading table) =>
    [
        "",
        .. Wrapped(ImportText.Heading(table), Style.Strong),
        .. Aligned(ImportText.Columns(table).Select(column => new[] { column.Header, $"is {column.Meaning}" })),
        .. ImportText.Unread(table) is { } unread ? Wrapped(unread, Style.Dim) : [],
    ];

    private List<TextSpan> SampleShips()
    {
        if (response.Instance is not { } instance)
            return [];

        var clock = new PortClock(instance.Settings);
        return Aligned(instance.Ships.Take(SampleShipCount).Select(ship => new[]
        {
            ship.Name,
            $"{(ship.HasArrived ? "arrived" : "arrives")} {clock.Moment(ship.Arrival)}",
            ship.Handling is null ? QuayText.Workload(ship) : $"handling {clock.Span(ship.Handling)}",
            ship.HasLength ? $"{ship.Length:0.##} m" : "",
            ship.ActualStart is null ? "" : ImportText.Progress(ship)!,
        }));
    }

    private List<TextSpan> Findings(RepeatedField<Finding> findings, Style style)
    {
        List<TextSpan> lines = [];
        foreach (var finding in findings.Take(MaxListed))
        {
            // The whole path would fill the screen.
            var shortened = new Finding(finding) { File = Path.GetFileName(finding.File) };
            lines.AddRange(Wrapped($"! {Labels.Of(shortened)}", style));
        }

        return [.. lines, .. OmissionNote(findings.Count)];
    }

    private List<TextSpan> Wrapped(string text, Style style) =>
        Glyphs.Wrap(SafeText.Of(text), Math.Max(1, width)).ConvertAll(line => new TextSpan(line, style));
}
