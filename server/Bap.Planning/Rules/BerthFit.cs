using Bap.Planning.Model;
using Bap.Planning.Timing;

namespace Bap.Planning.Rules;

/// <summary>Why a berth cannot serve a ship.</summary>
public enum Misfit
{
    /// <summary>It has berthed at another berth.</summary>
    BerthedElsewhere,

    /// <summary>It is pinned to another berth.</summary>
    PinnedElsewhere,

    /// <summary>The berth never opens, or not within the ship's manoeuvre hours.</summary>
    NeverOpen,

    /// <summary>It is longer than the berth.</summary>
    TooLong,

    /// <summary>Its draft is deeper than the berth.</summary>
    TooDeep,

    /// <summary>It has no handling time there.</summary>
    Barred,

    /// <summary>It has no length, and the berth is continuous.</summary>
    NoLength,

    /// <summary>It needs more cranes than the berth has.</summary>
    TooFewCranes,

    /// <summary>It is pinned to a position or a mark at which it may not lie.</summary>
    PinnedOutOfPlace,

    /// <summary>The highest water of the tide table does not float it.</summary>
    TooDeepForChannel,
}

/// <summary>Which berths can serve which ships, whatever the time.</summary>
public static class BerthFit
{
    /// <summary>Whether the ship can reach the berth, and the berth can serve it.</summary>
    public static bool CanServe(this Instance instance, Berth berth, Ship ship) =>
        MisfitOf(berth, ship, instance) is null;

    /// <summary>The same, whatever the tide.</summary>
    public static bool CanServe(this Berth berth, Ship ship) => MisfitOf(berth, ship) is null;

    /// <summary>Null if the ship can reach the berth, and the berth can serve it.</summary>
    public static Misfit? MisfitOf(Berth berth, Ship ship, Instance instance) =>
        WhyChannelBars(ship, instance) is null ? MisfitOf(berth, ship) : Misfit.TooDeepForChannel;

    /// <summary>Null if the ship is small enough for the berth.</summary>
    public static Misfit? MisfitBySize(Berth berth, Ship ship)
    {
        if (ship.Length > berth.Length)
            return Misfit.TooLong;
        if (ship.Draft > berth.Depth || ship.DepartureDraft > berth.Depth)
            return Misfit.TooDeep;
        if (berth.DepthStretches.Count == 0 || ship.DeepestDraft is null)
            return null;

        var floats = berth.IsContinuous && ship.Length is not null
            ? Positions.Of(ship.Unpinned, berth).Count > 0
            : !berth.DepthStretches.Any(stretch => ship.DeepestDraft > stretch.Depth);
        return floats ? null : Misfit.TooDeep;
    }

    /// <summary>Why the berth cannot serve the ship, in words, or null if it can.</summary>
    public static string? WhyNot(Berth berth, Ship ship, Instance instance) =>
        WhyChannelBars(ship, instance)
        ?? (MisfitOf(berth, ship) is { } misfit ? Describe(misfit, [berth], ship) : null);

    /// <summary>Why no berth can serve the ship, or null if one can.</summary>
    public static string? WhyUnserved(Ship ship, Instance instance)
    {
        var berths = instance.Berths;
        if (WhyChannelBars(ship, instance) is { } aground)
            return aground;
        if (berths.Any(berth => berth.CanServe(ship)))
            return null;
        if (berths.FirstOrDefault(berth => berth.Id == ship.PinnedBerthId) is { } pinned)
            return $"it is pinned to berth {pinned.Name}, but {WhyNot(pinned, ship, instance)}";
        if (berths.Count == 0)
            return "there are no berths";

        var byMisfit = berths.GroupBy(berth => MisfitOf(berth, ship)!.Value);
        return string.Join("; ", byMisfit.Select(alike => Describe(alike.Key, [.. alike], ship)));
    }

    private static Misfit? MisfitOf(Berth berth, Ship ship)
    {
        if (ship.ActualBerthId is { } actual)
            return actual == berth.Id ? null : Misfit.BerthedElsewhere;
        if (ship.PinnedBerthId is { } pinned && pinned != berth.Id)
            return Misfit.PinnedElsewhere;
        if (berth.Hours.IsNeverOpen || NeverMeet(berth, ship))
            return Misfit.NeverOpen;
        if (berth.IsContinuous && ship.Length is null)
            return Misfit.NoLength;
        if (MisfitBySize(berth, ship) is { } bySize)
            return bySize;
        if (berth.IsContinuous && ship.IsPinnedAlongQuay && Positions.Of(ship, berth).Count == 0)
            return Misfit.PinnedOutOfPlace;
        if (berth.Cranes == 0)
            return ship.HandlingAt(berth) is null ? Misfit.Barred : null;
        if (HandlingModes.FewestCranes(ship, berth) is not { } fewest)
            return Misfit.Barred;
        return fewest > berth.Cranes ? Misfit.TooFewCranes : null;
    }

    /// <summary>Dated rules may still allow a start, but only a pin makes sure of it.</summary>
    private static bool NeverMeet(Berth berth, Ship ship) =>
        !berth.Hours.IsAlwaysOpen
        && !ship.ManoeuvreHours.IsAlwaysOpen
        && ship.PinnedStart is null
        && !berth.Hours.Week.Meets(ship.ManoeuvreHours.Week);

    private static string? WhyChannelBars(Ship ship, Instance instance)
    {
        if (ship.HasBerthed || Channel.Of(instance) is not { } channel)
            return null;

        var draft = ship.DeepestDraft ?? 0;
        return draft > channel.DraftAtHighestWater
            ? $"it needs {draft:0.##} m; the highest water gives {channel.DraftAtHighestWater:0.###} m"
            : null;
    }

    private static string Describe(Misfit misfit, Berth[] berths, Ship ship)
    {
        var place = berths is [var only] ? $"berth {only.Name}" : $"{berths.Length} berths";
        return misfit switch
        {
            Misfit.BerthedElsewhere => "it has berthed at another berth",
            Misfit.PinnedElsewhere => "it is pinned to another berth",
            Misfit.NeverOpen =>
                $"{place} never open{(berths.Length == 1 ? "s" : "")}"
                + (berths.All(berth => berth.Hours.IsNeverOpen) ? "" : " within its weekly manoeuvre hours"),
            Misfit.TooLong =>
                $"at {ship.Length:0.##} m it is too long for {place} "
                + $"(at most {berths.Max(berth => berth.Length):0.##} m)",
            Misfit.TooDeep =>
                $"its draft of {ship.DeepestDraft:0.##} m is too deep for {place} "
                + $"(at most {berths.Max(berth => DeepestDraft(berth, ship)):0.##} m)",
            Misfit.NoLength => $"it has no length, which it needs to lie along {place}",
            Misfit.TooFewCranes =>
                $"it needs {berths.Min(berth => HandlingModes.FewestCranes(ship, berth))} cranes, too many for {place} "
                + $"(at most {berths.Max(berth => berth.Cranes)})",
            Misfit.PinnedOutOfPlace => DescribePin(berths[0], ship),
            _ when ship.UsualHandling is not null && ship is { Handling: null, BerthHandlings.Count: 0 } =>
                $"its handling depends on cranes, and there are none at {place}",
            _ => $"it has no handling time at {place}",
        };
    }

    private static decimal? DeepestDraft(Berth berth, Ship ship) => berth.IsContinuous
        ? Positions.DeepestDraft(ship.Length!.Value, berth)
        : berth.DepthStretches.Select(stretch => (decimal?)stretch.Depth).Append(berth.Depth).Min();

    private static string DescribePin(Berth berth, Ship ship) => ship.PinnedPosition is { } position
        ? $"its pinned position is {position:0.##} m, {Positions.WhyNot(ship, berth, position)}"
        : $"it fits nowhere with its middle in {ship.PinnedMark}";
}
