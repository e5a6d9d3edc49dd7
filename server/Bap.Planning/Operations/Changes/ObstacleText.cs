using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Planning.Timing;
using NodaTime;

namespace Bap.Planning.Operations.Changes;

/// <summary>Words the rules that a ship's old visit breaks in a later revision, as reasons for its move.</summary>
/// <param name="oldShip">The ship as the earlier revision had it.</param>
internal sealed class ObstacleText(PlanOnRevision later, Ship oldShip, Visit visit)
{
    private readonly Ship ship = later.ShipWith(visit.ShipId)!;
    private readonly Berth? berth = later.BerthWith(visit.BerthId);

    private Settings Settings => later.Instance.Settings;

    public static string Arrival(Ship ship, Ship oldShip, Settings settings) => ship switch
    {
        { Status: ShipStatus.Rejected } =>
            $"rejected until {settings.Text(ship.EffectiveArrival(settings.Zone))}",
        { HasArrived: true } => $"arrived {settings.Text(ship.Arrival)}",
        _ when ship.Arrival == oldShip.Arrival => $"ETA {settings.Text(ship.Arrival)}",
        _ => $"new ETA {settings.Text(ship.Arrival)}",
    };

    public static string Outage(CraneOutage outage) => outage.FirstCrane == outage.LastCrane
        ? $"crane {outage.FirstCrane} is out"
        : $"cranes {outage.FirstCrane}-{outage.LastCrane} are out";

    /// <summary>Null if the ship may move then.</summary>
    public static string? Bar(Ship ship, Movement movement, Instant moment, Instance instance)
    {
        var verb = movement == Movement.Berthing ? "berth" : "sail";
        var settings = instance.Settings;
        return Movements.BarTo(ship, movement, moment, instance) switch
        {
            MovementBar.NoMovements =>
                $"no movements until {settings.Text(settings.Stops.CoveredUntil(moment)!.Value)}",
            MovementBar.Tide => $"needs the tide to {verb}",
            MovementBar.ManoeuvreHours => $"may {verb} only in its manoeuvre hours",
            _ => null,
        };
    }

    public static string? LiftedBar(MovementBar? bar) => bar switch
    {
        MovementBar.NoMovements => "the stop to movements is lifted",
        MovementBar.Tide => "the tide now allows it",
        MovementBar.ManoeuvreHours => "new manoeuvre hours",
        _ => null,
    };

    /// <summary>For a rule that the new visit would have broken in the earlier revision.</summary>
    public static string? Lifted(BrokenRule rule, Berth berth) => rule.Kind switch
    {
        RuleKind.UnknownBerth => $"berth {berth.Name} is new",
        RuleKind.Closure => $"a closure of berth {berth.Name} is lifted",
        RuleKind.BeforeAvailable or RuleKind.OutsideHours => $"berth {berth.Name} is now open then",
        RuleKind.CraneOutage => "a crane is back in service",
        RuleKind.NotAtPinnedStart => "no longer pinned to its old time",
        RuleKind.Misfit when rule.Misfit == Misfit.PinnedElsewhere => "no longer pinned to its old berth",
        RuleKind.Misfit => $"berth {berth.Name} can now serve it",
        RuleKind.NoMovements => LiftedBar(MovementBar.NoMovements),
        RuleKind.Tide => LiftedBar(MovementBar.Tide),
        RuleKind.OutsideManoeuvreHours => LiftedBar(MovementBar.ManoeuvreHours),
        _ => null,
    };

    /// <summary>Null for a rule that the same placement could keep with another departure.</summary>
    public string? Of(BrokenRule rule) => berth is null ? "its berth no longer exists" : Of(rule, berth);

    private string? Of(BrokenRule rule, Berth at) => rule.Kind switch
    {
        RuleKind.BeforeArrival => Arrival(ship, oldShip, Settings),
        RuleKind.NotAtPinnedStart => $"pinned to {Settings.Text(rule.Moment!.Value)}",
        RuleKind.Misfit => BerthFit.WhyNot(at, ship, later.Instance),
        RuleKind.WrongPosition when ship.IsPinnedAlongQuay => "pinned to another place",
        RuleKind.WrongPosition => $"no longer fits at {at.PlaceOf(ship, visit.Placement.Position)}",
        RuleKind.WrongCranes => "can no longer have the same cranes",
        RuleKind.CraneOutage => Outage(OutageEnding(rule.Moment, at)),
        RuleKind.BeforeAvailable => $"berth {at.Name} is closed until {Settings.Text(rule.Moment!.Value)}",
        RuleKind.Closure => $"{ClosedPart(rule.Moment, at)} is closed until {Settings.Text(rule.Moment!.Value)}",
        RuleKind.OutsideHours => $"berth {at.Name} is closed at {Settings.Text(visit.Start)}",
        RuleKind.NoMovements or RuleKind.Tide or RuleKind.OutsideManoeuvreHours =>
            Bar(ship, Movement.Berthing, visit.Start, later.Instance),
        _ => null,
    };

    // The rule gives only the end of the outage or the closure that the visit lies in.
    private CraneOutage OutageEnding(Instant? end, Berth at) => at.CraneOutages.First(outage =>
        outage.Period.End == end
        && outage.FirstCrane <= visit.Placement.LastCrane
        && visit.Placement.FirstCrane <= outage.LastCrane);

    private string ClosedPart(Instant? end, Berth at)
    {
        if (at.Closures.Any(closure => closure.End == end && visit.Overlaps(closure)))
            return $"berth {at.Name}";

        var covered = ship.StretchAt(visit.Placement.Position!.Value);
        var closed = at.StretchClosures.First(one => one.Period.End == end && one.Stretch.Overlaps(covered));
        return $"{at.Name} {closed.Stretch} m";
    }
}
