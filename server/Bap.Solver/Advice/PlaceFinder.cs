using Bap.Planning.Costs;
using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Solver.Quay.Model;
using Bap.Solver.Time;
using NodaTime;

namespace Bap.Solver.Advice;

/// <summary>
/// Finds, to the second and the bollard, where one ship may go while the others stay as they are. Only their cranes
/// may be numbered again. They may break rules, and the ship need not have a visit.
/// </summary>
public sealed class PlaceFinder
{
    private readonly Instance instance;
    private readonly Ship ship;
    private readonly List<CostedVisit> others;
    private readonly QuayCalendars calendars;
    private readonly QuayProblem problem;
    private readonly FreePlaces places = new();
    private readonly Dictionary<string, CraneRail> rails = [];

    /// <param name="visits">The ship's own is ignored.</param>
    public PlaceFinder(Instance instance, Ship ship, IEnumerable<CostedVisit> visits)
    {
        this.instance = instance;
        this.ship = ship;
        others = [.. visits.Where(visit => visit.Ship.Id != ship.Id)];
        calendars = new QuayCalendars(instance, [ship.EffectiveArrival(instance.Settings.Zone)]);

        // The others' cranes are left to the rails, which know how far their numbers can give way.
        var withoutCranes = others.Select(other => other with
        {
            Visit = other.Visit with { Placement = other.Visit.Placement with { Cranes = 0 } },
        });
        var ticksPerUnit = new CostRates(instance.Settings.Weights).CommonDivisor(instance);
        Ship[] toPlace = ship.HasBerthed || ship.Status == ShipStatus.Cancelled ? [] : [ship];
        problem = new QuayProblemBuilder(instance, calendars, ticksPerUnit).Build(toPlace, withoutCranes, [], 0);
    }

    /// <summary>
    /// The areas for starts from one moment to another, both included. They come by start and then by position, and do
    /// not overlap. There are none for a number of cranes that the ship does not accept.
    /// </summary>
    public List<FreeArea> Find(Berth berth, int cranes, Instant from, Instant until)
    {
        var mode = problem.Ships.SelectMany(model => model.Options).SelectMany(option => option.Modes)
            .FirstOrDefault(mode => instance.Berths[mode.Option.Berth.Number].Id == berth.Id && mode.Cranes == cranes);
        if (mode is null || !MayBerthAtItsPin(mode.Option))
            return [];

        var steps = new StartSteps(mode, problem.Obstacles[mode.Option.Berth.Number]);
        var last = Math.Min(calendars.Seconds(until), mode.Option.Ship.PinnedStart ?? SolverTime.Never);
        List<FreeArea> areas = [];
        Dictionary<PositionRange, int> newestByRange = [];
        var start = mode.Option.FirstStart(calendars.Seconds(from));
        while (start <= last)
        {
            var latest = steps.LastAlike(start, last);
            foreach (var range in FreeRanges(berth, mode, mode.StayAt(start)))
            {
                var departure = calendars.ToInstant(mode.StayAt(latest).Departure);
                Add(new(berth, cranes, range, calendars.ToInstant(start), calendars.ToInstant(latest), departure));
            }

            start = mode.Option.FirstStart(latest + 1);
        }

        return areas;

        void Add(FreeArea area)
        {
            if (newestByRange.TryGetValue(area.Positions, out var index)
                && areas[index].LatestStart + Duration.FromSeconds(1) == area.EarliestStart)
            {
                areas[index] = areas[index] with
                {
                    LatestStart = area.LatestStart,
                    LatestDeparture = Instant.Max(areas[index].LatestDeparture, area.LatestDeparture),
                };
                return;
            }

            newestByRange[area.Positions] = areas.Count;
            areas.Add(area);
        }
    }

    /// <summary>The model takes a pinned start on trust, but an instance that is being edited may have any.</summary>
    private bool MayBerthAtItsPin(BerthOption option) =>
        option.Ship.PinnedStart is not { } pin
        || (pin >= Math.Max(option.Ship.Arrival, option.Ready)
            && pin >= (calendars.Seconds(instance.Now) ?? pin)
            && pin == (option.Berth.Hours?.FirstOpen(pin) ?? pin)
            && pin == (option.Ship.Berthing?.FirstAllowed(pin) ?? pin));

    private IEnumerable<PositionRange> FreeRanges(Berth berth, Mode mode, Stay stay)
    {
        places.Find(mode, stay, problem.Obstacles[mode.Option.Berth.Number]);
        var spacing = berth.IsContinuous ? berth.BollardSpacing : 0;

        // An outage gives a range once for the cranes on each side of it.
        return places.All.ToArray()
            .Select(place => new PositionRange(place.First * spacing, place.Last * spacing))
            .Distinct()
            .Where(range => mode.Cranes == 0 || RailOf(berth).HasCranesFor(VisitAt(range.First)))
            .OrderBy(range => range.First);

        // Throughout a range, the ship has the same neighbours on each side.
        Visit VisitAt(decimal position) => new(
            ship.Id,
            new Placement(berth.Id, calendars.ToInstant(stay.Start)) { Position = position, Cranes = mode.Cranes },
            calendars.ToInstant(stay.WorkEnd),
            calendars.ToInstant(stay.Departure));
    }

    private CraneRail RailOf(Berth berth)
    {
        if (!rails.ContainsKey(berth.Id))
            rails.Add(berth.Id, new CraneRail(berth, others, new Space(instance)));
        return rails[berth.Id];
    }
}
