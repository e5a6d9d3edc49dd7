using Bap.Client.Text;
using Bap.V1;

namespace Bap.Client.Reports;

/// <summary>What moves by hand have done to a draft.</summary>
public static class EditReport
{
    public static double CostIncrease(EditDraftResponse edited) => edited.Plan.Cost.Total - edited.CostBefore.Total;

    /// <summary>Such as <c>+60.00</c>.</summary>
    public static string CostChange(EditDraftResponse edited) =>
        $"{CostIncrease(edited):+#,0.00;-#,0.00;no change}";

    public static string Verdict(Plan plan) =>
        plan.BrokenRules.Count == 0 ? "breaks no rule" : Numbers.Count(plan.BrokenRules.Count, "broken rule");

    /// <summary>Such as <c>Cost 1,200.00 (+60.00), breaks no rule.</c></summary>
    public static string Outcome(EditDraftResponse edited) =>
        $"Cost {Numbers.Cost(edited.Plan.Cost.Total)} ({CostChange(edited)}), {Verdict(edited.Plan)}.";

    /// <summary>The outcome, who moved, and who only got other cranes.</summary>
    public static IEnumerable<ReportBlock> Of(EditDraftResponse edited, InstanceNames names)
    {
        var moved = edited.Changes.Count == 0 ? "No ship" : Numbers.Count(edited.Changes.Count, "ship");
        yield return new TextBlock($"{moved} moved. {Outcome(edited)}", Tone.Strong);

        // A row for each place, since two of them are too wide for one.
        if (edited.Changes.Count > 0)
            yield return new TableBlock(["Ship", "", "Place"], [.. edited.Changes.SelectMany(RowsOf)]);
        if (edited.Renumbered.Count > 0)
        {
            var rows = edited.Renumbered.Select(
                change => new[] { change.ShipName, CranesOf(change.Before), CranesOf(change.After) });
            yield return new TableBlock(["Only other cranes", "Had", "Has"], [.. rows]);
        }

        string[][] RowsOf(VisitChange change) =>
        [
            [change.ShipName, "was", names.Place(change, change.Before)],
            ["", "is", names.Place(change, change.After)],
        ];
    }

    private static string CranesOf(Place place) => QuayText.Cranes(place.Cranes, place.FirstCrane);
}
