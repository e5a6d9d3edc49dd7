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
    public void TheBoundAroundFixedVisitsIsNeverAboveThePlanThatTheyComeFrom() => Seeds.ForEach(40, 1500, seed =>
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
    public void ShipsThatCannotLieSideBySideAreProvenToQueue(Layout layout, decimal spacing)
    {
        var berth = new Berth { Id = "1", Name = "Quay", Layout = layout, Length = 500, BollardSpacing = spacing };

        // Shortest first, they leave after 2, 5 and 10 hours.
        Assert.Equal(17 * 60m, BoundAt(berth, [Ship(5, 300), Ship(3, 300), Ship(2, 300)]));
    }

    [Fact]
    public void ShipsThatEachNeedMostCranesAreProvenToQueue()
    {
        var berth = new Berth { Id = "1", Name = "Quay", Layout = Layout.Continuous, Length = 900, Cranes = 5 };
        Ship[] ships = [Ship(5, 200), Ship(3, 200), Ship(2, 200)];

        Assert.Equal(17 * 60m, BoundAt(berth, [.. ships.Select(ship => ship with { MinCranes = 3 })]));
    }

    [Fact]
    public void TheSameWorkGivesTheSameBoundHoweverItIsSplit()
    {
        var first = FirstSolution.From(new QuayCompiler(RandomQuays.Make(seed: 5, mostShips: 12)), []);
        var (atOnce, inParts) = (TestThreads.Unlimited(), TestThreads.Unlimited());
        var (one, other) = (new CellDual(first.Problem, first), new CellDual(first.Problem, first));

        one.Advance(atOnce, 5_000_000);
        while (inParts.Work < atOnce.Work)
            other.Advance(inParts, 1);

        Assert.False(one.IsDone);
        Assert.Equal((atOnce.Work, one.Bound), (inParts.Work, other.Bound));
    }

    /// <summary>Every third instance has an earlier plan whose ships cost something to move.</summary>
    internal static (QuayCompiler Compiler, IReadOnlyList<Visit> Earlier, Money ChangeCost) Replanned(
        int seed, int mostShips)
    {
        var compiler = new QuayCompiler(RandomQuays.Make(seed, mostShips));
        if (seed % 3 != 0)
            return (compiler, [], default);

        const int changeCost = 180;
        var shuffled = FirstSolution.Shuffled(FirstSolution.From(compiler, []), 3, new SplitMix64(seed));
        var earlier = compiler.ToVisits(shuffled);
        var replanner = new QuayCompiler(compiler.Instance, [.. earlier.Select(Assignment.Of)], changeCost);
        return (replanner, earlier, new Money(changeCost * Money.TicksPerUnit));
    }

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
