using Bap.Client.Text;
using Bap.V1;
using static Bap.Client.Reports.ColumnHeading;

namespace Bap.Client.Reports;

/// <summary>For each late ship, the window that the plan could keep, and whether any plan could keep its own.</summary>
public static class WindowReport
{
    private static readonly ColumnHeading[] Headings =
        ["Late ship", Number("Minutes late"), Number("Window"), Number("Plan keeps"), "Could any plan avoid it?"];

    public static IEnumerable<ReportBlock> Of(AdviseWindowsResponse answer, InstanceNames names)
    {
        var advice = Advice(answer, names);
        return names.HasQuayRules && answer.Plan.Figures is { } figures
            ? advice.Append(new TextBlock(UtilisationText.ByBerth(figures, names.Berths), Tone.Quiet))
            : advice;
    }

    private static IEnumerable<ReportBlock> Advice(AdviseWindowsResponse answer, InstanceNames names)
    {
        if (answer.Advice.Count == 0)
            return [new TextBlock("No ship is late, so every window can stay.")];

        var rows = answer.Advice.Select(advice => new[]
        {
            names.Ship(advice.Visit.ShipId),
            Numbers.Minutes(advice.Visit.Late),
            names.Clock.Span(advice.Window - advice.Visit.Late),
            names.Clock.Span(advice.Window),
            advice.Unavoidable.Seconds > 0
                ? $"no: {Numbers.Minutes(advice.Unavoidable)} at best"
                : "yes, if it goes first",
        });
        var cost = answer.Plan.Cost;
        var saving = $"With those windows this plan costs {Numbers.Cost(cost.Total - cost.Lateness)} "
            + $"instead of {Numbers.Cost(cost.Total)}.";
        return [new TableBlock(Headings, [.. rows]), new TextBlock(saving)];
    }
}
