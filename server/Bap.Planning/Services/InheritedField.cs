using Bap.Planning.Model;
using Bap.Planning.Timing;

namespace Bap.Planning.Services;

/// <summary>A value that a ship may have from its service.</summary>
/// <param name="Column">Its name in files.</param>
/// <param name="Copy">The first ship, with this value from the second.</param>
public sealed record InheritedField(string Column, Func<Ship, Ship, bool> AreEqual, Func<Ship, Ship, Ship> Copy)
{
    /// <summary>It comes from the window, and not from the service's values.</summary>
    public static InheritedField Deadline { get; } =
        Of("deadline", ship => ship.Deadline, (ship, value) => ship with { Deadline = value });

    /// <summary>Those that a service may give a value for.</summary>
    public static IReadOnlyList<InheritedField> OfValues { get; } =
    [
        Of("line", ship => ship.Line, (ship, value) => ship with { Line = value }),
        Of("agent", ship => ship.Agent, (ship, value) => ship with { Agent = value }),
        Of("remarks", ship => ship.Remarks, (ship, value) => ship with { Remarks = value }),
        Of("length", ship => ship.Length, (ship, value) => ship with { Length = value }),
        Of("draft", ship => ship.Draft, (ship, value) => ship with { Draft = value }),
        Of("departure_draft", ship => ship.DepartureDraft, (ship, value) => ship with { DepartureDraft = value }),
        Of("handling", ship => ship.Handling, (ship, value) => ship with { Handling = value }),
        ByKey("handling@", ship => ship.BerthHandlings, (ship, value) => ship with { BerthHandlings = value }),
        Of("moves", ship => ship.Moves, (ship, value) => ship with { Moves = value }),
        ByKey("crane_times", ship => ship.CraneTimes, (ship, value) => ship with { CraneTimes = value }),
        Of("min_cranes", ship => ship.MinCranes, (ship, value) => ship with { MinCranes = value }),
        Of("max_cranes", ship => ship.MaxCranes, (ship, value) => ship with { MaxCranes = value }),
        Of<OpeningHours>(
            "manoeuvre_hours", ship => ship.ManoeuvreHours, (ship, value) => ship with { ManoeuvreHours = value }),
        Of("preferred_berth", ship => ship.PreferredBerthId, (ship, value) => ship with { PreferredBerthId = value }),
        Of(
            "preferred_position", ship => ship.PreferredPosition,
            (ship, value) => ship with { PreferredPosition = value }),
        ByKey(
            "preferred_position@", ship => ship.BerthPreferredPositions,
            (ship, value) => ship with { BerthPreferredPositions = value }),
        Of("pinned_berth", ship => ship.PinnedBerthId, (ship, value) => ship with { PinnedBerthId = value }),
        Of("pinned_mark", ship => ship.PinnedMark, (ship, value) => ship with { PinnedMark = value }),
        Of("pinned_position", ship => ship.PinnedPosition, (ship, value) => ship with { PinnedPosition = value }),
        Cost("cost_per_minute", ship => ship.CostPerMinute, (ship, value) => ship with { CostPerMinute = value }),
        Cost(
            "cost_per_waiting_minute", ship => ship.CostPerWaitingMinute,
            (ship, value) => ship with { CostPerWaitingMinute = value }),
        Cost("cost_per_metre", ship => ship.CostPerMetre, (ship, value) => ship with { CostPerMetre = value }),
        Cost("cost_elsewhere", ship => ship.CostElsewhere, (ship, value) => ship with { CostElsewhere = value }),
    ];

    public static IReadOnlyList<InheritedField> All { get; } = [.. OfValues, Deadline];

    /// <summary>Whether its default is a value that a ship may also state.</summary>
    public bool HasDefault { get; private init; }

    public bool IsSetIn(Ship ship) => !AreEqual(ship, Ship.Blank);

    /// <summary>Whether the ship still has the value that its service gave.</summary>
    public bool IsInheritedBy(Ship ship) =>
        ship.Terms?.Inherited is { } inherited && IsSetIn(inherited) && AreEqual(ship, inherited);

    private static InheritedField Of<T>(string column, Func<Ship, T> get, Func<Ship, T, Ship> set) =>
        new(column, (one, other) => Equals(get(one), get(other)), (target, source) => set(target, get(source)));

    private static InheritedField Cost(string column, Func<Ship, decimal> get, Func<Ship, decimal, Ship> set) =>
        Of(column, get, set) with { HasDefault = true };

    private static InheritedField ByKey<TKey, TValue>(
        string column,
        Func<Ship, IReadOnlyDictionary<TKey, TValue>> get,
        Func<Ship, IReadOnlyDictionary<TKey, TValue>, Ship> set) =>
        Of(column, get, set) with
        {
            AreEqual = (one, other) => get(one).Count == get(other).Count && get(one).All(get(other).Contains),
        };
}
