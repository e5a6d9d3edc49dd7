using Bap.Client.Plans;
using Bap.Client.Text;
using Bap.V1;
using Google.Protobuf.WellKnownTypes;
using static Bap.Client.Reports.ColumnHeading;

namespace Bap.Client.Reports;

/// <summary>What each ship costs, why it waits, and where else it could go.</summary>
public static class ExplanationReport
{
    private static readonly ColumnHeading[] OverviewHeadings =
        ["Ship", Number("Cost"), Number("Share"), Number("Wait"), "Next best", Number("Adds"), "Waits mostly because"];

    /// <summary>A line for each ship, with the main reason for its wait.</summary>
    public static IEnumerable<ReportBlock> Overview(ExplainPlanResponse answer, InstanceNames names)
    {
        // With a position and cranes on each line there is no room for the reason, so it gets a table of its own.
        if (names.HasQuayRules)
            return [Waits(answer, names), Options(answer, names), .. Unserved(answer, names)];

        var rows = answer.Explanations.Select(explanation => OverviewRow(explanation, names));
        return [new TableBlock(OverviewHeadings, [.. rows]), .. Unserved(answer, names)];
    }

    /// <summary>All that there is to say about each ship.</summary>
    public static IEnumerable<ReportBlock> InFull(ExplainPlanResponse answer, InstanceNames names) =>
        answer.Explanations.SelectMany(explanation => InFull(explanation, names)).Concat(Unserved(answer, names));

    /// <summary>The time from the end of its work to its departure.</summary>
    public static Duration SailingWait(Visit visit) => visit.End - (visit.WorkEnd ?? visit.End);

    private static string[] OverviewRow(Explanation explanation, InstanceNames names)
    {
        var visit = explanation.Visit;
        var nextBest = explanation.NextBest;
        return
        [
            names.Ship(visit.ShipId),
            Numbers.Cost(visit.Cost.Total),
            Numbers.Share(explanation.CostShare, 1),
            visit.Wait.Seconds > 0 ? names.Clock.Span(visit.Wait) : "",
            nextBest is null ? AlternativeText.WhyNoNextBest(explanation).Brief : names.Berth(nextBest.BerthId),
            nextBest is null ? "" : Numbers.Cost(nextBest.ExtraCost),
            explanation.Causes.FirstOrDefault()?.Description ?? "",
        ];
    }

    private static ReportBlock Waits(ExplainPlanResponse answer, InstanceNames names)
    {
        List<string[]> rows = [];
        foreach (var explanation in answer.Explanations)
        {
            var visit = explanation.Visit;
            if (explanation.Causes is [var toBerth, ..])
                rows.Add([names.Ship(visit.ShipId), names.Clock.Span(visit.Wait), "berth", toBerth.Description]);
            if (explanation.SailingCauses is [var toSail, ..])
                rows.Add([names.Ship(visit.ShipId), names.Clock.Span(SailingWait(visit)), "sail", toSail.Description]);
        }

        return rows.Count == 0
            ? new TextBlock("No ship waits.")
            : new TableBlock(["Ship", Number("Waits"), "To", "Mostly because"], rows);
    }

    private static TableBlock Options(ExplainPlanResponse answer, InstanceNames names)
    {
        var hasCranes = names.Berths.Any(berth => berth.Cranes > 0);
        ColumnHeading[] headings =
        [
            "Ship", Number("Cost"), Number("Share"), "Next best", Number("Adds"),
            .. hasCranes ? [Number("+1 crane")] : Array.Empty<ColumnHeading>(),
        ];
        return new TableBlock(headings, [.. answer.Explanations.Select(one => Row(one)[..headings.Length])]);

        string[] Row(Explanation explanation) =>
        [
            names.Ship(explanation.Visit.ShipId),
            Numbers.Cost(explanation.Visit.Cost.Total),
            Numbers.Share(explanation.CostShare, 1),
            AlternativeText.BriefNextBest(explanation, names),
            Numbers.Cost(explanation.NextBest?.ExtraCost),
            AlternativeText.BriefMoreCranes(explanation),
        ];
    }

    private static IEnumerable<ReportBlock> InFull(Explanation explanation, InstanceNames names)
    {
        var visit = explanation.Visit;
        var clock = names.Clock;
        var placeSentence = $"{names.Ship(visit.ShipId)} is at berth {names.Where(visit)} "
            + $"from {clock.Moment(visit.Start)} to {clock.Moment(visit.End)}.";
        yield return new TextBlock(placeSentence, Tone.Strong);
        yield return new TextBlock(CostSentence(explanation));

        var waitsToSail = explanation.SailingCauses.Count > 0;
        yield return explanation.Causes.Count > 0
            ? Causes(waitsToSail ? "To berth" : "Waits", explanation.Causes, clock)
            : new TextBlock(waitsToSail ? "It berths on arrival." : "It does not wait.");
        if (waitsToSail)
            yield return Causes("To sail", explanation.SailingCauses, clock);

        yield return new TextBlock(AlternativeText.NextBest(explanation, names));
        if (AlternativeText.MoreCranes(explanation, names) is { } moreCranes)
            yield return new TextBlock(moreCranes);
    }

    private static string CostSentence(Explanation explanation)
    {
        var cost = explanation.Visit.Cost;
        var terms = CostTerms.Of(cost).ConvertAll(term => $"{Numbers.Cost(term.AmountIn(cost))} for {term.Name}");
        return $"It costs {Numbers.Cost(cost.Total)}, or {Numbers.Share(explanation.CostShare, 1)} of the plan: "
            + $"{string.Join(", ", terms[..^1])} and {terms[^1]}.";
    }

    private static TableBlock Causes(string heading, IEnumerable<WaitCause> causes, PortClock clock)
    {
        // A misfit says why an empty berth is of no use, and accounts for no part of the wait.
        var rows = causes.Select(
            cause => new[] { cause.Kind == WaitKind.Misfit ? "and" : clock.Span(cause.Time), cause.Description });
        return new TableBlock([Number(heading), "Because"], [.. rows]);
    }

    private static IEnumerable<ReportBlock> Unserved(ExplainPlanResponse answer, InstanceNames names) =>
        answer.Unserved.Select(ship =>
            new TextBlock($"{names.Ship(ship.ShipId)} is unserved: {ship.Reason}.", Tone.Alarm));
}
