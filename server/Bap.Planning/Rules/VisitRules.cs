using Bap.Planning.Model;
using Bap.Planning.Timing;
using NodaTime;

namespace Bap.Planning.Rules;

/// <summary>The rules that one visit must keep, whatever the other ships do.</summary>
internal static class VisitRules
{
    public static IEnumerable<BrokenRule> BrokenBy(ShipVisit stay, Instance instance)
    {
        var (ship, berth, visit) = stay;
        var zone = instance.Settings.Zone;
        var due = VisitTiming.TryVisitAt(ship, berth, visit.Placement, instance);
        if (ship.HasBerthed)
        {
            // The only rule for a ship that has berthed is to record it as it happened.
            if (!ship.HasBerthedAs(visit.Placement, berth) || visit != due)
            {
                yield return stay.Breaks(
                    RuleKind.ContradictsFact, "has berthed, but not there and then", ship.ActualStart);
            }
            else if (PlaceRules.LeftOpen(stay) is { } open)
            {
                yield return open;
            }

            yield break;
        }

        if (visit.Start < instance.Now)
            yield return stay.Breaks(RuleKind.InThePast, "berths in the past", instance.Now);
        if (BerthFit.MisfitOf(berth, ship, instance) is { } misfit)
        {
            var fault = $"cannot be served at berth {berth.Name}: {BerthFit.WhyNot(berth, ship, instance)}";
            yield return stay.Breaks(RuleKind.Misfit, fault) with { Misfit = misfit };
        }
        else
        {
            foreach (var rule in PlaceRules.BrokenBy(stay))
                yield return rule;
        }

        var arrival = ship.EffectiveArrival(zone);
        if (visit.Start < arrival)
        {
            var fault = ship.Status == ShipStatus.Rejected
                ? "is rejected, but berths before the next day"
                : "berths before it arrives";
            yield return stay.Breaks(RuleKind.BeforeArrival, fault, arrival);
        }

        if (ship.PinnedStart is { } pinned && pinned != visit.Start)
            yield return stay.Breaks(RuleKind.NotAtPinnedStart, "does not berth at its pinned start", pinned);
        if (visit.Start < berth.From)
        {
            yield return stay.Breaks(
                RuleKind.BeforeAvailable, $"berths before berth {berth.Name} is available", berth.From);
        }

        if (!berth.Hours.IsOpenAt(visit.Start, zone))
            yield return stay.Breaks(RuleKind.OutsideHours, $"berths while berth {berth.Name} is closed");
        if (due is not null && BarredFromBerthing(stay, instance) is { } barred)
            yield return barred;
        if (due is not null && visit != due)
            yield return stay.Breaks(RuleKind.WrongDeparture, FaultOfTimes(visit, due), due.Departure);

        if (InClosure(stay) is { } closure)
            yield return closure;
    }

    /// <summary>Where a ship that depends on the tide moves at a moment that the table does not cover.</summary>
    public static IEnumerable<BrokenRule> WarningsOf(ShipVisit stay, Channel channel)
    {
        var (ship, _, visit) = stay;
        if (!ship.HasBerthed && IsUnchecked(Movement.Berthing, visit.Start))
            yield return Warning("berths", visit.Start);
        else if (ship.ActualEnd is null && IsUnchecked(Movement.Sailing, visit.Departure))
            yield return Warning("sails", visit.Departure);

        bool IsUnchecked(Movement movement, Instant moment) =>
            channel.Restricts(ship.DraftWhen(movement)) && channel.DraftAt(moment) is null;

        BrokenRule Warning(string verb, Instant moment) => stay.Breaks(
            RuleKind.OutsideTideTable, $"depends on the tide, but {verb} at a time that the tide table lacks", moment);
    }

    /// <summary>
    /// For a ship that has berthed: what is physically impossible, and so shows that its record is wrong.
    /// </summary>
    public static IEnumerable<BrokenRule> ClashesOf(ShipVisit stay)
    {
        if (BerthFit.MisfitBySize(stay.Berth, stay.Ship) is { } misfit)
        {
            var fault = $"is too large for berth {stay.Berth.Name}";
            yield return stay.Breaks(RuleKind.Misfit, fault) with { Misfit = misfit };
        }
        else
        {
            foreach (var clash in PlaceRules.ClashesOf(stay))
                yield return clash;
        }

        if (InClosure(stay) is { } closure)
            yield return closure;
    }

    private static string FaultOfTimes(Visit visit, Visit due)
    {
        if (visit.Departure == due.Departure)
            return "does not end its work when its handling ends";
        return due.WorkEnd == due.Departure
            ? "does not leave when its handling ends"
            : "does not leave at the first moment at which it may sail";
    }

    private static BrokenRule? BarredFromBerthing(ShipVisit stay, Instance instance)
    {
        var (ship, _, visit) = stay;
        return Movements.BarTo(ship, Movement.Berthing, visit.Start, instance) switch
        {
            MovementBar.NoMovements => stay.Breaks(RuleKind.NoMovements, "berths while no ship may move"),
            MovementBar.ManoeuvreHours =>
                stay.Breaks(RuleKind.OutsideManoeuvreHours, "berths outside its manoeuvre hours"),
            MovementBar.Tide => stay.Breaks(
                RuleKind.Tide,
                $"needs {ship.DraftWhen(Movement.Berthing):0.##} m to berth, but the tide then gives "
                + $"{RoundedDown(Channel.Of(instance)!.DraftAt(visit.Start)!.Value):0.##} m"),
            _ => null,
        };
    }

    /// <summary>Rounding up could show as much water as the ship needs.</summary>
    private static decimal RoundedDown(double metres) =>
        Math.Round((decimal)metres, 2, MidpointRounding.ToNegativeInfinity);

    /// <summary>Of the closures that the ship lies in, the one that ends last.</summary>
    private static BrokenRule? InClosure(ShipVisit stay)
    {
        var (ship, berth, visit) = stay;
        if (berth is { Closures.Count: 0, StretchClosures.Count: 0 })
            return null;

        var ofTheBerth = berth.Closures.Where(visit.Overlaps).Select(period => (period.End, Part: ""));
        var ofItsStretch =
            from closure in berth.StretchClosures
            where visit.Overlaps(closure.Period)
            where visit.Placement.Position is { } position && closure.Stretch.Overlaps(ship.StretchAt(position))
            select (closure.Period.End, Part: $"{closure.Stretch} m of ");
        return ofTheBerth.Concat(ofItsStretch)
            .Select(closure => stay.Breaks(
                RuleKind.Closure, $"is alongside during a closure of {closure.Part}berth {berth.Name}", closure.End))
            .MaxBy(rule => rule.Moment);
    }
}
