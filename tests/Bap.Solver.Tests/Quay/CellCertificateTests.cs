using Bap.Solver.Quay.Lagrangian;
using Bap.Solver.Quay.Model;

namespace Bap.Solver.Tests.Quay;

/// <summary>Checks the trusted part of the quay's bound with random multipliers, which no ascent would find.</summary>
public sealed class CellCertificateTests
{
    [Fact]
    public void All_is_linear_between_the_starts_of_a_walk() => Seeds.ForEach(100, 2000, seed =>
    {
        if (Setup(seed) is not var (problem, grid))
            return;

        var random = new Random(seed);
        var walk = new StartWalk(problem, grid);
        foreach (var mode in problem.Ships.SelectMany(ModesOf))
        {
            walk.Begin(mode);
            while (!walk.IsUnpriced && walk.Stay is var before && walk.MoveNext())
            {
                var after = walk.Stay.Start;
                long[] between = [before.Start + 1, random.NextInt64(before.Start, after) + 1, after - 1];
                var starts = between.Select(mode.Option.FirstStart);
                foreach (var start in starts.Where(start => before.Start < start && start < after))
                    AssertLinear(problem, grid, mode, before, Relaxed(mode, start), walk.Stay);
            }
        }
    });

    [Fact]
    public void It_equals_a_plain_sum_over_cells() => Seeds.ForEach(40, 1000, seed =>
    {
        if (Setup(seed) is not var (problem, grid))
            return;

        // Small enough for the bound to stay above 0.
        var random = new Random(seed);
        var cost = problem.Ships.Sum(ship => new ShipColumns(ship).BaseCost);
        var most = (float)cost / grid.Steps / grid.Tracks.Sum(track => track.Cells);
        var multipliers = Array.ConvertAll(grid.Tracks, track =>
            Enumerable.Range(0, grid.Steps * track.RowLength).Select(_ => most * random.Next(5) / 4).ToArray());
        var certificate = new CellCertificate(grid, new StartWalk(problem, grid), largest: 1e9 + cost);
        var plain = 0.0;
        for (var track = 0; track < multipliers.Length; track++)
        {
            certificate.AddTrack(track, multipliers[track]);
            plain -= Price(track, 0, grid.Tracks[track].Cells, grid.Lines[0], grid.Horizon);
        }

        foreach (var ship in problem.Ships)
        {
            certificate.AddShip(ship);
            plain += ModesOf(ship).SelectMany(CostsOf).Min();
        }

        Assert.InRange(certificate.Bound - Math.Max(0, plain), -0.5, 1.5);

        IEnumerable<double> CostsOf(Mode mode)
        {
            var walk = new StartWalk(problem, grid);
            var berth = mode.Option.Berth;
            walk.Begin(mode);
            do
            {
                var stay = walk.Stay;
                if (walk.IsUnpriced)
                    yield return walk.LeastCostFromHere;
                foreach (var (position, crane) in walk.IsUnpriced ? [] : PlacesOf(problem, mode, stay))
                {
                    var visit = new QuayVisit(mode, stay, position, crane);
                    yield return visit.Cost
                        + Price(CellGrid.QuayOf(berth), position, mode.Option.Width, stay.Start, visit.Release)
                        + Price(CellGrid.RailOf(berth), crane - 1, mode.Cranes, stay.Start, stay.WorkEnd);
                }
            }
            while (!walk.IsUnpriced && walk.MoveNext());
        }

        double Price(int track, int firstCell, int cells, long from, long until)
        {
            var price = 0.0;
            for (var step = grid.StepAt(from); step + 1 < grid.Steps && grid.Lines[step] < until; step++)
            {
                double seconds = Math.Min(until, grid.Lines[step + 1]) - Math.Max(from, grid.Lines[step]);
                var row = step * grid.Tracks[track].RowLength;
                for (var cell = firstCell; cell < firstCell + cells; cell++)
                    price += multipliers[track][row + cell] * seconds / grid.LengthOf(step);
            }

            return price;
        }
    });

    private static (QuayProblem Problem, CellGrid Grid)? Setup(int seed)
    {
        var known = new QuayCase(seed, mostShips: 5).First;
        return known.Visits.Length == 0
            ? null
            : (known.Problem, new GridBuilder(known, quantum: 1).Build(stepsPerStay: 1.5, 256, mostMultipliers: 1000));
    }

    private static void AssertLinear(QuayProblem problem, CellGrid grid, Mode mode, Stay from, Stay between, Stay to)
    {
        List<Func<Stay, long>> quantities =
        [
            stay => stay.WorkEnd,
            stay => stay.Departure,
            stay => mode.CostOf(stay),
        ];

        // The time that each moment has spent in the step where it was at first.
        foreach (var moment in MomentsOf(mode))
            quantities.Add(stay => Math.Min(moment(stay), grid.Lines[grid.StepAt(moment(from)) + 1]));
        foreach (var quantity in quantities)
        {
            var slope = (quantity(to) - quantity(from)) / (to.Start - from.Start);
            Assert.Equal(quantity(from) + (slope * (between.Start - from.Start)), quantity(between));
        }

        var places = PlacesOf(problem, mode, between);
        Assert.True(places.IsSubsetOf(PlacesOf(problem, mode, from)) && places.IsSubsetOf(PlacesOf(problem, mode, to)));
        Assert.False(from.Start < mode.Unchanged?.Start && mode.Unchanged?.Start < to.Start);
    }

    private static IEnumerable<Func<Stay, long>> MomentsOf(Mode mode)
    {
        yield return stay => stay.Start;
        yield return stay => stay.Departure + mode.Option.Berth.Gap;
        if (mode.Cranes > 0)
            yield return stay => stay.WorkEnd;
    }

    private static Stay Relaxed(Mode mode, long start)
    {
        var stay = mode.StayAt(start);
        return stay with { Departure = mode.Option.Ship.Sailing?.FirstAllowed(stay.WorkEnd) ?? stay.WorkEnd };
    }

    private static IEnumerable<Mode> ModesOf(QuayShip ship) => ship.Options.SelectMany(option => option.Modes);

    private static HashSet<(int Position, int Crane)> PlacesOf(QuayProblem problem, Mode mode, Stay stay)
    {
        var places = new FreePlaces();
        places.Find(mode, stay, problem.Obstacles[mode.Option.Berth.Number]);
        return
        [
            .. from place in places.All.ToArray()
               from position in Enumerable.Range(place.First, place.Last - place.First + 1)
               from crane in Enumerable.Range(place.LowestCrane, place.HighestCrane - place.LowestCrane + 1)
               select (position, crane),
        ];
    }
}
