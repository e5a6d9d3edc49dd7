using Bap.Planning.Model;
using Bap.Solver.Quay.Exact;
using Bap.Solver.Quay.Model;
using NodaTime;

namespace Bap.Solver.Tests.Quay;

public sealed class QuayExactTests
{
    [Fact]
    public void Branch_and_bound_finds_the_optimum_of_brute_force() => Seeds.ForEach(40, 400, seed =>
    {
        var random = new QuayCase(seed, mostShips: 4);

        var search = Solved(random.First);

        random.Verify(search.Best);
        var cost = random.Compiler.ToTotal(search.Best.Cost);
        var bruteForce = random.BruteForceUpTo(search.Best);
        if (random.MayWaitForEver)
        {
            Assert.InRange(random.Compiler.ToTotal(search.Bound).Ticks, 0, (bruteForce ?? cost).Ticks);
        }
        else
        {
            Assert.Equal(cost, bruteForce);
            Assert.Equal(search.Best.Cost, search.Bound);
        }
    });

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    [InlineData(int.MaxValue)]
    public void An_unfinished_search_has_a_valid_bound(int mostQueued) => Seeds.ForEach(40, 600, seed =>
    {
        var random = new QuayCase(seed, mostShips: 6);
        var first = random.First;
        var optimum = Solved(first).Best.Cost;
        var search = new QuayBranchAndBound(first, new long[first.Visits.Length], mostQueued);

        while (!search.IsDone)
        {
            Assert.InRange(search.Bound, 0, optimum);
            search.Advance(moreWork: 1);
        }

        Assert.True(random.MayWaitForEver || search.Best.Cost == optimum);
    });

    [Fact]
    public void Ships_in_a_given_order_get_the_cheapest_positions_that_keep_it() => Seeds.ForEach(100, 1500, seed =>
    {
        var random = new Random(seed);
        var quay = new Berth { Id = "Q", Name = "Q", Layout = Layout.Continuous, Length = 90, BollardSpacing = 10 };
        Ship[] ships = [.. Enumerable.Range(1, 6).Select(id => ShipWithWish(id, random))];
        var problem = new QuayCompiler(new Instance(ships, [quay], new Settings { Weights = new(0, 0, 0) })).Problem;
        var order = Enumerable.Range(0, ships.Length).OrderBy(_ => random.Next()).ToArray();
        var pairs = order.SelectMany((left, rank) => order[(rank + 1)..].Select(right => (Left: left, Right: right)))
            .Where(_ => random.Next(3) == 0)
            .ToList();
        var node = new Relaxation(problem, Array.ConvertAll(problem.Ships, Domain.ChoicesOf));

        // Solving after each pair also covers positions that are kept from the node before.
        var fits = pairs.TrueForAll(pair =>
            node.Add(new(ConstraintKind.LeftOf, pair.Left, pair.Right)) && node.Solve());
        var cost = fits ? node.Evaluate(new long[ships.Length]).Cost : (long?)null;

        Assert.Equal(Cheapest(new int[ships.Length], rank: 0), cost);

        long? Cheapest(int[] positions, int rank)
        {
            if (rank == order.Length)
                return 0;

            var option = problem.Ships[order[rank]].Options[0];
            var first = pairs.Where(pair => pair.Right == order[rank])
                .Select(pair => positions[pair.Left] + problem.Ships[pair.Left].Options[0].Width)
                .Append(0)
                .Max();
            long? best = null;
            for (var position = first; position <= option.Ranges[0].Last; position++)
            {
                positions[order[rank]] = position;
                if (option.DistanceCost(position) + Cheapest(positions, rank + 1) is { } cost && !(cost >= best))
                    best = cost;
            }

            return best;
        }
    });

    [Fact]
    public void Making_room_for_a_later_ship_is_not_added_to_the_bound_on_the_later_ships()
    {
        var quay = new Berth { Id = "Q", Name = "Q", Layout = Layout.Continuous, Length = 1000 };
        var cheap = ShipWithWish(1, new Random(1)) with { Length = 100, PreferredPosition = 300, CostPerMetre = 1 };
        Ship[] ships = [cheap, cheap with { Id = "2", CostPerMetre = 5 }];
        var problem = new QuayCompiler(new Instance(ships, [quay], new Settings { Weights = new(0, 0, 0) })).Problem;
        var node = new Relaxation(problem, Array.ConvertAll(problem.Ships, Domain.ChoicesOf));
        Assert.True(node.Add(new(ConstraintKind.LeftOf, 0, 1)) && node.Solve());

        // If other ships drive the second one to 400 m, the first can have its wish.
        var secondMoved = problem.Ships[1].Options[0].DistanceCost(400);
        var (cost, bound) = node.Evaluate([0, secondMoved]);

        Assert.Equal(problem.Ships[0].Options[0].DistanceCost(200), cost);
        Assert.Equal(secondMoved, bound);
    }

    internal static QuayBranchAndBound Solved(QuaySolution first)
    {
        var search = new QuayBranchAndBound(first, new long[first.Visits.Length]);
        search.Advance(long.MaxValue);
        return search;
    }

    private static Ship ShipWithWish(int id, Random random) => new()
    {
        Id = $"{id}",
        Name = $"Ship {id}",
        Arrival = NodaConstants.UnixEpoch,
        Handling = Duration.FromHours(1),
        Length = random.Next(5, 35),
        PreferredPosition = random.Next(10, 60),
        CostPerMetre = random.Next(0, 6),
    };
}
