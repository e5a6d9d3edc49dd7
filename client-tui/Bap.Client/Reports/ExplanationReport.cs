using Bap.Client.Plans;
using Bap.Client.Text;
using Bap.V1;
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
        var rows = answer.Explanations.Select(explanation => OverviewRow(explanation, names));
        return [new TableBlock(OverviewHeadings, [.. rows]), .. Unserved(answer, names)];
    }

    /// <summary>All that there is to say about each ship.</summary>
    public static IEnumerable<ReportBlock> InFull(ExplainPlanResponse answer, InstanceNames names) =>
        answer.Explanations.SelectMany(explanation => InFull(explanation, names)).Concat(Unserved(answer, names));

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
            nextBest is null ? WhyNoNextBest(explanation).Brief : names.Berth(nextBest.BerthId),
            nextBest is null ? "" : Numbers.Cost(nextBest.ExtraCost),
            explanation.Causes.FirstOrDefault()?.Description ?? "",
        ];
    }

    private static IEnumerable<ReportBlock> InFull(Explanation explanation, InstanceNames names)
    {
        var visit = explanation.Visit;
        var clock = names.Clock;
        var placeSentence = $"{names.Ship(visit.ShipId)} is at berth {names.Where(visit)} "
            + $"from {clock.Moment(visit.Start)} to {clock.Moment(visit.End)}.";
        return
        [
            new TextBlock(placeSentence, Tone.Strong),
            new TextBlock(CostSentence(explanation)),
            Causes(explanation, clock),
            new TextBlock(NextBestSentences(explanation, names)),
        ];
    }

    private static string CostSentence(Explanation explanation)
    {
        var cost = explanation.Visit.Cost;
        var terms = CostTerms.Of(cost).ConvertAll(term => $"{Numbers.Cost(term.AmountIn(cost))} for {term.Name}");
        return $"It costs {Numbers.Cost(cost.Total)}, or {Numbers.Share(explanation.CostShare, 1)} of the plan: "
            + $"{string.Join(", ", terms[..^1])} and {terms[^1]}.";
    }

    private static ReportBlock Causes(Explanation explanation, PortClock clock)
    {
        if (explanation.Causes.Count == 0)
            return new TextBlock("It does not wait.");

        // A misfit says why an empty berth is of no use, and accounts for no part of the wait.
        var rows = explanation.Causes.Select(
            cause => new[] { cause.Kind == WaitKind.Misfit ? "and" : clock.Span(cause.Time), cause.Description });
        return new TableBlock([Number("Waits"), "Because"], [.. rows]);
    }

    private static string NextBestSentences(Explanation explanation, InstanceNames names)
    {
        if (explanation.NextBest is not { } nextBest)
            return WhyNoNextBest(explanation).Sentence;

        var difference = nextBest.ExtraCost switch
        {
            > 0 => $"{Numbers.Cost(nextBest.ExtraCost)} more",
            < 0 => $"{Numbers.Cost(-nextBest.ExtraCost)} less",
            _ => "the same",
        };
        return $"Its next best berth is {names.Berth(nextBest.BerthId)}, from {names.Clock.Moment(nextBest.Start)}. "
            + $"There the whole plan would cost {difference}.";
    }

    private static (string Brief, string Sentence) WhyNoNextBest(Explanation ship) => ship.NoNextBest switch
    {
        NoNextBest.NoOtherBerth => ("none", "No other berth can serve it."),
        NoNextBest.Berthed => ("berthed", "It has berthed, so it stays where it is."),
        NoNextBest.Pinned => ("pinned", "It is pinned to this berth, so no other is priced."),
        NoNextBest.BreaksRules => ("", "Its next best berth can be priced once the plan breaks no rule."),
        NoNextBest.NotPriced => ("", "Other places are not priced on an instance with the rules of a quay."),
        _ => ("", "It has no next best berth."),
    };

    private static IEnumerable<ReportBlock> Unserved(ExplainPlanResponse answer, InstanceNames names) =>
        answer.Unserved.Select(ship =>
            new TextBlock($"{names.Ship(ship.ShipId)} is unserved: {ship.Reason}.", Tone.Alarm));
}
