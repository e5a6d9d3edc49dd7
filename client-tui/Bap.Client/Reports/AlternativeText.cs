using Bap.Client.Text;
using Bap.V1;

namespace Bap.Client.Reports;

/// <summary>What another place or another crane would change for a ship, or why it cannot have one.</summary>
internal static class AlternativeText
{
    public static string NextBest(Explanation explanation, InstanceNames names)
    {
        if (explanation.NextBest is not { } nextBest)
            return WhyNoNextBest(explanation).Sentence;

        var start = names.Clock.Moment(nextBest.Start);
        var place = nextBest.Visit is { } visit
            ? $"Its next best place is {names.Where(visit)}, from {start} to {names.Clock.Moment(visit.End)}."
            : $"Its next best berth is {names.Berth(nextBest.BerthId)}, from {start}.";
        return $"{place} There the whole plan would cost {Effect(nextBest)}.";
    }

    public static string BriefNextBest(Explanation explanation, InstanceNames names) => explanation.NextBest switch
    {
        null => WhyNoNextBest(explanation).Brief,
        { Visit: { } visit } => names.BriefPlace(visit),
        var other => names.Berth(other.BerthId),
    };

    /// <summary>Null if its berth has no cranes.</summary>
    public static string? MoreCranes(Explanation explanation, InstanceNames names)
    {
        if (explanation.MoreCranes is not { } more)
            return WhyNoMoreCranes(explanation).Sentence;

        var clock = names.Clock;
        var planned = explanation.Visit;
        var cranes = more.Visit.Cranes == planned.Cranes + 1 ? "one more crane" : $"{more.Visit.Cranes} cranes";
        var waits = more.Start == planned.Start ? "" : $" berth at {clock.Moment(more.Start)} and";
        var sails = more.Visit.End == planned.End
            ? "sail no sooner"
            : $"sail {Shifts.Of(planned.End, more.Visit.End, clock)}, at {clock.Moment(more.Visit.End)}";
        return $"With {cranes} it would{waits} {sails}. The whole plan would cost {Effect(more)}.";
    }

    /// <summary>What it adds to the plan's cost, or a word for why it cannot have one.</summary>
    public static string BriefMoreCranes(Explanation explanation) =>
        explanation.MoreCranes is { } more ? Numbers.Cost(more.ExtraCost) : WhyNoMoreCranes(explanation).Brief;

    public static (string Brief, string Sentence) WhyNoNextBest(Explanation ship) => ship.NoNextBest switch
    {
        NoNextBest.NoOtherBerth when ship.Visit.HasPosition =>
            ("none", "No other berth can serve it, and no other stretch of this quay."),
        NoNextBest.NoOtherBerth => ("none", "No other berth can serve it."),
        NoNextBest.Berthed => ("berthed", "It has berthed, so it stays where it is."),
        NoNextBest.Pinned when ship.Visit.HasPosition => ("pinned", "It is pinned, and that leaves it no other place."),
        NoNextBest.Pinned => ("pinned", "It is pinned to this berth, so no other is priced."),
        NoNextBest.BreaksRules => ("", "Its next best berth can be priced once the plan breaks no rule."),
        _ => ("", "It has no next best berth."),
    };

    private static (string Brief, string? Sentence) WhyNoMoreCranes(Explanation ship) => ship.NoMoreCranes switch
    {
        NoMoreCranes.Berthed => ("berthed", "It keeps the cranes that it has."),
        NoMoreCranes.BreaksRules => ("", "One more crane can be priced once the plan breaks no rule."),
        NoMoreCranes.FixedHandling => ("no use", "Another crane would not help: its handling time is fixed."),
        NoMoreCranes.HasAll => ("has all", "It cannot have another crane: it has all that the berth has."),
        NoMoreCranes.ShipLimit =>
            ("at max", $"It cannot have another crane: it takes at most {ship.Visit.Cranes} here."),
        NoMoreCranes.Pinned => ("pinned", "It cannot have another crane at its pinned start."),
        _ => ("", null),
    };

    /// <summary>Such as <c>120.00 more, with 2 other ships later</c>.</summary>
    private static string Effect(Alternative alternative)
    {
        var difference = alternative.ExtraCost switch
        {
            > 0 => $"{Numbers.Cost(alternative.ExtraCost)} more",
            < 0 => $"{Numbers.Cost(-alternative.ExtraCost)} less",
            _ => "the same",
        };
        (int Count, string How)[] moves =
        [
            (alternative.DelayedCount, "later"),
            (alternative.AdvancedCount, "earlier"),
            (alternative.ShiftedCount, "elsewhere along the quay"),
        ];
        var others = moves.Where(move => move.Count > 0).Select((move, index) =>
            index == 0 ? $"with {Numbers.Count(move.Count, "other ship")} {move.How}" : $"{move.Count:N0} {move.How}");
        return string.Join(", ", others.Prepend(difference));
    }
}
