using Bap.Planning.Costs;
using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Planning.Timing;
using NodaTime;

namespace Bap.Planning.Arranging;

/// <summary>Works out what may be chosen for a visit, whatever the other ships do.</summary>
internal sealed class OpenVisits(Instance instance)
{
    // So high that a wish comes before any saving.
    private const double RateOfAWish = 1e15;

    private readonly CostRates rates = new(instance.Settings.Weights);

    public OpenVisit Of(Ship ship, Berth berth, Assignment assignment, decimal? wish)
    {
        var given = WithFactsAndPins(assignment.Placement!, ship, berth);
        var positions = PositionsOf(ship, berth, given);
        var options = Timings(ship, berth, given, assignment.Visit)
            .Select(visit => OptionOf(new ShipVisit(ship, berth, visit), positions))
            .ToList();
        var fewestFaults = options.Min(option => option.Faults);
        var best = options.Where(option => option.Faults == fewestFaults).Select(option => option.Option);

        // Where no number of cranes gives the stated times, those that come nearest are best.
        var hasTimes = assignment.Visit is not null || (ship.ActualEnd ?? ship.ForecastEnd) is not null;
        if (hasTimes && best.Any(option => Mismatch(ship, berth, option.Visit) > 0))
            best = best.Select(option => option with { Cost = Mismatch(ship, berth, option.Visit) });
        return new OpenVisit(ship, berth, given, [.. best.OrderBy(option => option.Cost)])
        {
            HasWish = wish is not null,
            Target = OpenVisit.Centimetres(wish ?? ship.PreferredPositionAt(berth) ?? 0),
            DistanceRate = wish is null ? CostRates.DistanceRate(ship, berth) : RateOfAWish,
        };
    }

    /// <summary>
    /// Whether the rules give these times. A visit that states only its departure has that as the end of its work.
    /// </summary>
    public static bool Explains(Visit due, Visit given) =>
        due.Departure == given.Departure && (given.WorkEnd == given.Departure || given.WorkEnd == due.WorkEnd);

    private static Placement WithFactsAndPins(Placement placement, Ship ship, Berth berth)
    {
        if (ship.FixedBerthId != berth.Id)
            return placement;

        var known = ship.FixedPlacementAt(berth, placement.Start);
        return placement with
        {
            Position = placement.Position ?? known.Position,
            Cranes = placement.Cranes != 0 ? placement.Cranes : known.Cranes,
            FirstCrane = placement.FirstCrane != 0 ? placement.FirstCrane : known.FirstCrane,
        };
    }

    /// <summary>Never empty: a ship that may lie nowhere still gets a position.</summary>
    private static Domain PositionsOf(Ship ship, Berth berth, Placement given)
    {
        if (!berth.IsContinuous)
            return Domain.Only(0);
        if (given.Position is { } position)
            return Domain.Only(OpenVisit.Centimetres(position));

        var spacing = OpenVisit.Centimetres(berth.BollardSpacing);
        var ranges = Positions.Of(ship.PinnedBerthId == berth.Id ? ship : ship.Unpinned, berth);
        if (ranges.Count == 0)
            ranges = Positions.Of(ship.Unpinned with { Draft = null, DepartureDraft = null }, berth);
        if (ranges.Count == 0)
            return Domain.Only(0);
        return new(
            ranges.Select(range => (OpenVisit.Centimetres(range.First), OpenVisit.Centimetres(range.Last))), spacing);
    }

    private static Domain ClearOfClosures(Domain positions, ShipVisit stay)
    {
        var length = OpenVisit.Centimetres(stay.Ship.Length ?? 0);
        foreach (var (period, stretch) in stay.Berth.StretchClosures)
        {
            if (stay.Visit.Overlaps(period))
            {
                positions = positions.Without(
                    OpenVisit.Centimetres(stretch.From) - length + 1, OpenVisit.Centimetres(stretch.To) - 1);
            }
        }

        return positions;
    }

    private static Domain ClearOfOutages(Domain firstCranes, ShipVisit stay, int cranes)
    {
        foreach (var outage in stay.Berth.CraneOutages)
        {
            if (cranes > 0 && stay.Visit.IsWorkedIn(outage.Period))
                firstCranes = firstCranes.Without(outage.FirstCrane - cranes + 1, outage.LastCrane);
        }

        return firstCranes;
    }

    /// <summary>A visit for each number of cranes that is possible.</summary>
    private List<Visit> Timings(Ship ship, Berth berth, Placement given, Visit? stated)
    {
        var counts = given.Cranes != 0 || berth.Cranes == 0
            ? [given.Cranes]
            : HandlingModes.Of(ship, berth).Select(mode => mode.Cranes).DefaultIfEmpty();
        var due = counts.Select(cranes => VisitTiming.VisitAt(ship, berth, given with { Cranes = cranes }, instance))
            .ToList();
        if (stated is null)
            return due;

        var matching = due.FindAll(visit => Explains(visit, stated));
        return matching.Count > 0 ? matching : due.ConvertAll(visit => stated with { Placement = visit.Placement });
    }

    /// <summary>A rule that leaves no value is dropped, and counts as a fault.</summary>
    private (VisitOption Option, int Faults) OptionOf(ShipVisit stay, Domain positions)
    {
        var (_, berth, visit) = stay;
        var placement = visit.Placement;
        var cranes = Math.Clamp(placement.Cranes, 0, berth.Cranes);
        var firstCranes = cranes == 0 || placement.FirstCrane != 0
            ? Domain.Only(placement.FirstCrane)
            : new([(1, berth.Cranes - cranes + 1)]);
        var openPositions = ClearOfClosures(positions, stay);
        var workingCranes = ClearOfOutages(firstCranes, stay, cranes);
        bool[] faults =
        [
            openPositions.IsEmpty || berth.Closures.Any(visit.Overlaps),
            workingCranes.IsEmpty,
            placement.LastCrane > berth.Cranes,
        ];
        var option = new VisitOption(
            visit,
            cranes,
            Release: (visit.Departure + instance.Settings.Gap).ToUnixTimeSeconds(),
            openPositions.IsEmpty ? positions : openPositions,
            workingCranes.IsEmpty ? firstCranes : workingCranes,
            Cost: (double)VisitCosts.Of(stay, rates, instance.Settings.Zone, isLastAtBerth: true).Cost.Total.Ticks);
        return (option, faults.Count(fault => fault));
    }

    /// <summary>In seconds: how far the visit's time of work is from its handling with its cranes.</summary>
    private double Mismatch(Ship ship, Berth berth, Visit visit)
    {
        var handling = HandlingModes.HandlingWith(ship, berth, visit.Placement.Cranes) ?? Duration.Zero;
        var worked = VisitTiming.WorkingTime(berth, visit.Start, visit.WorkEnd, instance.Settings.Zone);
        return Math.Abs((worked - handling).TotalSeconds);
    }
}
