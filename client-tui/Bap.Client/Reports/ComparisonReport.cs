using Bap.Client.Plans;
using Bap.Client.Text;
using Bap.V1;

namespace Bap.Client.Reports;

/// <summary>Plans side by side: their figures, and the ships that they place otherwise than the first does.</summary>
public static class ComparisonReport
{
    private const int ShortIdLength = 6;

    /// <param name="asked">
    /// How many of the plans were asked for. The server adds others after them, of which only the figures are shown.
    /// </param>
    public static IEnumerable<ReportBlock> Of(ComparePlansResponse answer, int asked, InstanceNames names)
    {
        var askedPlans = answer.Plans.Take(asked).ToList();
        var first = askedPlans[0];
        var otherLayouts = askedPlans.FindAll(other => SavingsReport.HasOtherLayout(first, other));
        foreach (var other in otherLayouts)
            yield return new TextBlock(SavingsReport.Summary(first, other, names.Clock), Tone.Strong);

        var headings = answer.Plans.Select(plan => ColumnHeading.Number(Label(plan)));
        yield return new TableBlock(["", .. headings], [.. FigureRows(answer.Plans, names.Clock)]);

        foreach (var compared in askedPlans.Where(compared => compared.Plan.Outdated is not null))
            yield return new TextBlock($"{Label(compared)}: {compared.Plan.Outdated.Description}", Tone.Alarm);

        foreach (var block in otherLayouts.SelectMany(other => SavingsReport.Ships(other, names.Clock)))
            yield return block;

        // Between a quay and discrete berths every ship differs, and a list of them says nothing.
        var alike = askedPlans.Skip(1).Where(other => !SavingsReport.HasOtherLayout(first, other)).ToList();
        var isAlongQuay = askedPlans.Exists(compared => compared.Occupancy.Any(berth => berth.Continuous));
        var differences = DifferenceRows(alike, names, isAlongQuay);
        if (differences.Count > 0)
        {
            var shown = isAlongQuay ? alike : alike.Prepend(first);
            yield return new TableBlock(["Ships that differ", .. shown.Select(Label)], differences);
        }
    }

    /// <summary>Enough of an id for a command to find the plan, or a word for where it came from.</summary>
    public static string Label(ComparedPlan compared) => compared switch
    {
        { Plan.Origin: PlanOrigin.Baseline } => "fcfs",
        { Plan.Origin: PlanOrigin.Imported } => "terminal's",
        { Run: { } run } => run.Id[..ShortIdLength],
        _ => compared.Plan.Id,
    };

    /// <summary>Null if it is not known.</summary>
    public static double? MetreOccupancy(ComparedPlan compared) =>
        compared.Plan.Figures is { HasMetreOccupancy: true } figures ? figures.MetreOccupancy : null;

    /// <summary>Null if its instance has no such berth, or no cranes there.</summary>
    public static double? CraneUse(ComparedPlan compared, string berthName) =>
        BerthOf(compared, berthName) is { HasCraneUse: true } berth ? berth.CraneUse : null;

    /// <summary>Null if its instance has no such berth.</summary>
    public static Occupancy? BerthOf(ComparedPlan compared, string berthName) =>
        compared.Occupancy.FirstOrDefault(berth => berth.BerthName == berthName);

    /// <summary>A row for each figure, with a cell for each plan.</summary>
    private static IEnumerable<string[]> FigureRows(IReadOnlyList<ComparedPlan> plans, PortClock clock)
    {
        yield return Row("Instance", compared => compared.InstanceName);
        yield return Row("Revision", compared => $"{compared.Plan.Revision}");
        yield return Row("Made by", MadeBy);
        if (plans.Any(compared => compared.Plan.Standing != Standing.Unspecified))
            yield return Row("Standing", compared => StandingText.Brief(compared.Plan));
        if (plans.Any(compared => compared.Plan.Now is not null))
            yield return Row("Re-planned from", compared => compared.Plan.Now is { } now ? clock.Moment(now) : "");

        yield return Row("Total cost", compared => Numbers.Cost(compared.Plan.Cost.Total));
        foreach (var term in CostTerms.Of(plans.Select(compared => compared.Plan.Cost)))
            yield return Row($"  {term.Name}", compared => Numbers.Cost(term.AmountIn(compared.Plan.Cost)));

        yield return Row("Above optimal", compared => Optimality.Of(compared.Plan).Brief);
        yield return Row("Ships served", compared => $"{compared.ServedCount:N0}");
        if (plans.Any(compared => compared.Plan.Figures?.UnservedCount > 0))
            yield return Row("Unserved ships", compared => $"{compared.Plan.Figures.UnservedCount:N0}");

        yield return Row("Cancelled ships", compared => $"{compared.Plan.Figures?.CancelledCount:N0}");
        yield return Row("Late ships", compared => $"{compared.LateCount:N0}");
        yield return Row("Broken rules", compared => $"{compared.BrokenRuleCount:N0}");
        if (plans.Any(compared => compared.ClashCount > 0))
            yield return Row("Clashes", compared => $"{compared.ClashCount:N0}");

        yield return Row("Mean wait", compared => clock.Span(compared.MeanWait));
        yield return Row("Longest wait", compared => clock.Span(compared.LongestWait));
        yield return Row("Berthed on arrival", compared => Numbers.Share(compared.ShareOnArrival, 1));
        foreach (var row in UtilisationRows(plans))
            yield return row;

        yield return Row("Search time", SearchTime);
        yield return Row("Moves", MovesTried);
        yield return ["Ships that differ", "", .. plans.Skip(1).Select(compared => $"{compared.Changes.Count:N0}")];

        string[] Row(string label, Func<ComparedPlan, string> cellOf) => [label, .. plans.Select(cellOf)];
    }

    private static string MadeBy(ComparedPlan compared) =>
        compared.Run is { } run ? Labels.Of(run.Options.Method) : Labels.Maker(compared.Plan);

    private static IEnumerable<string[]> UtilisationRows(IReadOnlyList<ComparedPlan> plans)
    {
        var berths = plans.SelectMany(compared => compared.Occupancy).ToList();
        if (berths.Exists(berth => berth.Continuous) && plans.Any(compared => MetreOccupancy(compared) is not null))
            yield return Row("Metre-hours occupied", MetreOccupancy);
        foreach (var name in berths.Select(berth => berth.BerthName).Distinct())
            yield return Row($"Occupancy of {name}", compared => BerthOf(compared, name)?.Share);
        foreach (var name in berths.Where(berth => berth.HasCraneUse).Select(berth => berth.BerthName).Distinct())
            yield return Row($"Crane use at {name}", compared => CraneUse(compared, name));

        string[] Row(string label, Func<ComparedPlan, double?> shareOf) =>
            [label, .. plans.Select(compared => shareOf(compared) is { } share ? Numbers.Share(share, 1) : "")];
    }

    private static string SearchTime(ComparedPlan compared) =>
        compared.Run is { } run ? Durations.Brief(run.Elapsed.ToTimeSpan()) : "";

    private static string MovesTried(ComparedPlan compared) =>
        compared.Run is { } run ? Numbers.Rounded(run.Progress.Moves.Sum(move => move.Tried)) : "";

    /// <summary>A row for each ship that any of the other plans moves: its place in the first, then in each.</summary>
    /// <param name="isAlongQuay">Whole places would be too wide, so the row says only what each plan changes.</param>
    private static List<string[]> DifferenceRows(List<ComparedPlan> others, InstanceNames names, bool isAlongQuay)
    {
        // Plans of different instances may use one id for two ships, so the name is a part of the key.
        var changesByPlan = others.ConvertAll(
            other => other.Changes.ToDictionary(change => (change.ShipId, change.ShipName)));
        var firstChanges = others
            .SelectMany(other => other.Changes)
            .DistinctBy(change => (change.ShipId, change.ShipName));

        List<string[]> rows = [];
        foreach (var first in firstChanges.OrderBy(change => (change.Before ?? change.After).Start))
        {
            var ship = (first.ShipId, first.ShipName);
            var places = changesByPlan.Select(
                changes => changes.TryGetValue(ship, out var change) ? Describe(change) : "the same");
            rows.Add(isAlongQuay
                ? [first.ShipName, .. places]
                : [first.ShipName, names.Place(first, first.Before), .. places]);
        }

        return rows;

        string Describe(VisitChange change) =>
            isAlongQuay ? Shifts.Of(change, names) : names.Place(change, change.After);
    }
}
