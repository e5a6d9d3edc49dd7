using Bap.Planning.Model;
using Bap.Planning.Timing;
using NodaTime;

namespace Bap.Planning.Advice;

/// <summary>Why a ship waits at some moment. All the phrases for that are here.</summary>
/// <param name="ShipId">The ship that is in the way, if one is.</param>
internal sealed record WaitReason(WaitKind Kind, string Description, string? ShipId = null)
{
    public static WaitReason Past { get; } = new(WaitKind.Past, "that time had passed when the plan was made");

    public static WaitReason Gap { get; } = new(WaitKind.Gap, "the gap between two ships");

    public static WaitReason Overtime { get; } = new(WaitKind.Choice, "an earlier start would run into overtime");

    public static WaitReason SameDeparture { get; } =
        new(WaitKind.Choice, "it could berth, but would not sail any sooner");

    public static WaitReason SailsLater { get; } = new(WaitKind.Choice, "it may sail, but the plan has it stay");

    public static WaitReason Fixed(Ship ship) =>
        new(WaitKind.Fixed, ship.HasBerthed ? "it has berthed, and that is when" : "it is pinned to this start");

    public static WaitReason NotYetAvailable(Berth berth) =>
        new(WaitKind.NotYetAvailable, $"berth {berth.Name} is not available yet");

    public static WaitReason ClosedHours(Berth berth) =>
        new(WaitKind.ClosedHours, $"berth {berth.Name} is outside its opening hours");

    public static WaitReason Closure(Berth berth, Stretch? stretch = null) => new(
        WaitKind.Closure, $"berth {berth.Name} has a closure{(stretch is null ? "" : $" at {stretch} m")}");

    public static WaitReason Queue(Berth berth) =>
        new(WaitKind.Queue, $"it queues behind earlier ships at berth {berth.Name}");

    public static WaitReason AtBerth(Ship other, Berth berth) =>
        new(WaitKind.Ship, $"{other.Name} is at berth {berth.Name}", other.Id);

    public static WaitReason InTheWay(Ship other, decimal position) =>
        new(WaitKind.Ship, $"{other.Name} is in its way, at {other.StretchAt(position)} m", other.Id);

    /// <param name="due">Null if a closure is due.</param>
    public static WaitReason KeptFree(Berth berth, Ship? due) => new(
        WaitKind.KeptFree,
        $"{PlaceAt(berth)} is free, but not for long enough before {due?.Name ?? "a closure"}",
        due?.Id);

    public static WaitReason Choice(Berth berth) =>
        new(WaitKind.Choice, $"{PlaceAt(berth)} is free, but the plan has it start later");

    public static WaitReason Of(MovementBar bar) => bar switch
    {
        MovementBar.Tide => new(WaitKind.Tide, "the tide is too low"),
        MovementBar.NoMovements => new(WaitKind.NoMovements, "the port has stopped all movements, as in fog"),
        _ => new(WaitKind.ManoeuvreHours, "it is outside its manoeuvre hours, such as daylight"),
    };

    /// <param name="isDue">Whether the other ship has yet to berth.</param>
    public static WaitReason CranesTaken(CostedVisit other, bool isDue)
    {
        var cranes = Cranes(other.Visit.Placement.FirstCrane, other.Visit.Placement.LastCrane);
        var holding = $"{other.Ship.Name} {(isDue ? "is due to get" : "has")} {cranes}";
        return new(WaitKind.Cranes, $"too few cranes can reach it: {holding}", other.Ship.Id);
    }

    /// <param name="isDue">Whether the outage has yet to begin.</param>
    public static WaitReason CranesOut(CraneOutage outage, bool isDue)
    {
        var verb = outage.FirstCrane == outage.LastCrane ? "is" : "are";
        var cranes = Cranes(outage.FirstCrane, outage.LastCrane);
        return new(WaitKind.CraneOutage, $"{cranes} {verb} {(isDue ? "due to be out" : "out")}");
    }

    /// <param name="holder">The ship that keeps it from its own place, if a ship does.</param>
    public static WaitReason TooShallow(Ship ship, Ship? holder) => new(
        WaitKind.Depth,
        $"the quay has room, but too shallow for its {ship.DeepestDraft:0.##} m"
        + (holder is null ? "" : $", and {holder.Name} is in its way"),
        holder?.Id);

    /// <summary>The same, for a ship that is too far ahead to be named.</summary>
    public WaitReason WithoutShip(CostedVisit waiting) => Kind switch
    {
        WaitKind.Cranes => new(Kind, "too few cranes can reach it: earlier ships have them"),
        WaitKind.Depth => TooShallow(waiting.Ship, holder: null),
        _ => Queue(waiting.Berth),
    };

    public WaitCause ToCause(Berth berth, Duration time) =>
        new(Kind, Description) { Time = time, ShipId = ShipId, BerthId = berth.Id };

    private static string PlaceAt(Berth berth) => berth.IsContinuous ? "its place" : $"berth {berth.Name}";

    private static string Cranes(int first, int last) => first == last ? $"crane {first}" : $"cranes {first}-{last}";
}
