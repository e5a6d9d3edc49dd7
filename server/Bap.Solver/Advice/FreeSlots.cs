using Bap.Planning.Costs;
using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Planning.Timing;
using NodaTime;

namespace Bap.Solver.Advice;

/// <summary>Finds the first few different visits that one more ship can have while no other ship moves.</summary>
internal sealed class FreeSlots(Instance instance, Plan plan, Ship ship)
{
    private const int MostSlots = 5;

    // Time is searched in periods that double from this, since most answers lie in the first.
    private static readonly Duration FirstPeriod = Duration.FromDays(2);

    // No slot is of interest that starts so long after the first.
    private static readonly Duration LongestSpread = Duration.FromDays(31);

    // A later start in the same gap is another choice if more cranes let the ship sail this much sooner.
    private static readonly Duration LeastGain = Duration.FromHours(1);

    private static readonly Instant LastStart = Instant.FromUtc(Limits.LastYear, 12, 31, 23, 59, 59);

    private readonly Space space = new(instance);

    public Instant EarliestStart => Instant.Max(ship.Arrival, instance.Now ?? Instant.MinValue);

    /// <summary>By start, and then by departure. Their cranes are not numbered.</summary>
    /// <param name="latestStart">Null for no limit.</param>
    public List<Visit> Find(Instant? latestStart)
    {
        var finder = new PlaceFinder(instance, ship, plan.Visits);
        var last = latestStart ?? LastStart;
        var from = EarliestStart;
        List<Visit> slots = [];
        for (var period = FirstPeriod; from <= last && slots.Count < MostSlots; period *= 2)
        {
            var until = Instant.Min(from + period - Duration.FromSeconds(1), last);
            foreach (var visit in FirstVisits(finder, from, until))
            {
                if (slots.Count == MostSlots || visit.Start > last)
                    break;
                if (!slots.Exists(earlier => IsSameChoice(earlier, visit)))
                    slots.Add(visit);
                last = Instant.Min(last, slots[0].Start + LongestSpread);
            }

            from += period;
        }

        return slots;
    }

    /// <summary>The first visit of each free area, as near to the ship's preferred position as it can be.</summary>
    private IEnumerable<Visit> FirstVisits(PlaceFinder finder, Instant first, Instant last) =>
        from berth in instance.Berths
        from mode in HandlingModes.Of(ship, berth)
        from area in finder.Find(berth, mode.Cranes, first, last)
        let placement = area.Nearest(area.EarliestStart, ship.PreferredPositionAt(berth) ?? 0)
        let visit = VisitTiming.VisitAt(ship, berth, placement, instance)
        orderby visit.Start, visit.Departure, CostRates.PositionCharge(ship, berth, placement.Position).Ticks
        select visit;

    /// <summary>Whether the two are in one gap, and less than half the ship's length apart.</summary>
    private bool IsSameChoice(Visit earlier, Visit later)
    {
        if (earlier.BerthId != later.BerthId || later.Departure + LeastGain <= earlier.Departure)
            return false;
        if (earlier.Placement.Position is { } position
            && 2 * Math.Abs(position - later.Placement.Position!.Value) >= ship.Length)
        {
            return false;
        }

        var closures = instance.Berths.First(berth => berth.Id == earlier.BerthId).Closures;
        return !closures.Any(closure => IsBetween(closure.Start))
            && !plan.Proposed.Any(other => IsBetween(other.Start) && space.IsShared(other, earlier));

        bool IsBetween(Instant moment) => earlier.Start < moment && moment < later.Start;
    }
}
