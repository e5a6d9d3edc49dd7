using Bap.Planning.Costs;
using Bap.Planning.Model;
using Bap.Solver.Quay.Construction;
using Bap.Solver.Quay.Lagrangian;
using Bap.Solver.Quay.Model;
using NodaTime;

namespace Bap.Solver.Tests.Quay;

public sealed class CellDualTests
{
    private static readonly CellDualParameters Brief = new() { Levels = 4, FirstIterations = 25, Refinement = 2.5 };

    [Fact]
    public void The_bound_is_never_above_brute_force() => Seeds.ForEach(40, 300, seed =>
    {
        var random = new QuayCase(seed, mostShips: 3);

        var bound = random.Compiler.ToTotal(BoundOf(random.First, VariedBy(seed)));

        var first = random.Compiler.ToTotal(random.First.Cost);
        Assert.InRange(bound.Ticks, 0, (random.BruteForceUpTo(random.First) ?? first).Ticks);
    });

    [Fact]
    public void The_bound_is_never_above_the_exact_optimum() => Seeds.ForEach(100, 2000, seed =>
    {
        var first = new QuayCase(seed, mostShips: 6).First;

        Assert.InRange(BoundOf(first, VariedBy(seed)), 0, QuayExactTests.Solved(first).Best.Cost);
    });

    [Fact]
    public void The_bound_around_fixed_visits_is_never_above_their_plan() => Seeds.ForEach(40, 1500, seed =>
    {
        var whole = FirstSolution.From(new QuayCompiler(RandomQuays.Make(seed, mostShips: 9)), []);
        var isFree = whole.Visits.ToLookup(visit => (visit.Ship.Number + seed) % 3 == 0);
        var part = whole.Problem.Only(isFree[true].Select(visit => visit.Ship), isFree[false]);
        var known = new QuaySolution(part, [.. isFree[true]]);

        Assert.InRange(BoundOf(known, Brief), 0, known.Cost);
    });

    [Theory]
    [InlineData(Layout.Continuous, 1)]
    [InlineData(Layout.Continuous, 0.01)]
    [InlineData(Layout.Discrete, 1)]
    public void Ships_that_cannot_lie_side_by_side_are_proven_to_queue(Layout layout, decimal spacing)
    {
        var berth = new Berth { Id = "1", Name = "Quay", Layout = layout, Length = 500, BollardSpacing = spacing };

        // Shortest first, they leave after 2, 5 and 10 hours.
        Assert.Equal(17 * 60m, BoundAt(berth, [Ship(5, 300), Ship(3, 300), Ship(2, 300)]));
    }

    [Fact]
    public void Ships_that_each_need_most_cranes_are_proven_to_queue()
    {
        var berth = new Berth { Id = "1", Name = "Quay", Layout = Layout.Continuous, Length = 900, Cranes = 5 };
        Ship[] ships = [Ship(5, 200), Ship(3, 200), Ship(2, 200)];

        Assert.Equal(17 * 60m, BoundAt(berth, [.. ships.Select(ship => ship with { MinCranes = 3 })]));
    }

    [Fact]
    public void The_same_work_gives_the_same_bound_however_it_is_split()
    {
        var first = FirstSolution.From(new QuayCompiler(RandomQuays.Make(seed: 5, mostShips: 12)), []);
        var atOnce = TestThreads.Unlimited();
        var inParts = TestThreads.Unlimited();
        var one = new CellDual(first.Problem, first);
        var other = new CellDual(first.Problem, first);

        one.Advance(atOnce, 5_000_000);
        while (inParts.Work < atOnce.Work)
            other.Advance(inParts, 1);

        Assert.False(one.IsDone);
        Assert.Equal((atOnce.Work, one.Bound), (inParts.Work, other.Bound));
    }

    /// <summary>Some quays get fewer cells than bollards, and some grids and columns are cut down to size.</summary>
    private static CellDualParameters VariedBy(int seed) => Brief with
    {
        FirstCellsPerQuay = seed % 5 == 0 ? 3 : 256,
        MostMultipliers = seed % 7 == 0 ? 200 : 100_000,
        MostColumns = seed % 11 == 0 ? 1 : 1000,
    };

    private static long BoundOf(QuaySolution known, CellDualParameters parameters)
    {
        var dual = new CellDual(known.Problem, known, parameters);
        dual.Advance(TestThreads.Unlimited(), long.MaxValue);
        Assert.True(dual.IsDone);
        return dual.Bound;
    }

    private static decimal BoundAt(Berth berth, Ship[] ships)
    {
        var compiler = new QuayCompiler(new Instance(ships, [berth], new Settings()));
        var bound = BoundOf(FirstSolution.From(compiler, []), Brief);
        return (decimal)compiler.ToTotal(bound).Ticks / Money.TicksPerUnit;
    }

    private static Ship Ship(int hours, decimal length) => new()
    {
        Id = $"{hours}",
        Name = $"Ship {hours}",
        Arrival = Instant.FromUtc(2026, 3, 5, 0, 0),
        Handling = Duration.FromHours(hours),
        Length = length,
    };
}
