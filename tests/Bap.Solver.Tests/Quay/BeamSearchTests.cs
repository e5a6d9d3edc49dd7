using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Solver.Quay.Beam;
using Bap.Solver.Quay.Construction;
using Bap.Solver.Quay.Guidance;
using Bap.Solver.Quay.Model;
using Bap.Solver.Quay.Windows;
using NodaTime;

namespace Bap.Solver.Tests.Quay;

public sealed class BeamSearchTests
{
    [Fact]
    public void Each_placement_keeps_the_rules_and_is_priced_as_the_verifier_does() => Seeds.ForEach(60, 2000, seed =>
    {
        var compiler = new QuayCompiler(RandomQuays.Make(seed, mostShips: 8));
        foreach (var node in NodesOfEachLevel(compiler, width: 3))
        {
            var visits = compiler.ToVisits(node.ToSolution(compiler.Problem));
            var ships = compiler.Instance.Ships.IntersectBy(visits.Select(visit => visit.ShipId), ship => ship.Id);

            var plan = Verifier.Verify(compiler.Instance with { Ships = [.. ships] }, visits);

            Assert.Empty(plan.BrokenRules);
            Assert.Equal(plan.Cost.Total, compiler.ToTotal(node.Cost));
        }
    });

    [Fact]
    public void Merging_the_visits_of_two_solutions_keeps_the_rules_and_is_as_cheap_as_both()
    {
        var cheaperThanBoth = 0;
        Seeds.ForEach(60, 1000, seed =>
        {
            var compiler = new QuayCompiler(RandomQuays.Make(seed, mostShips: 14));
            var first = FirstSolution.From(compiler, []);
            var one = FirstSolution.Shuffled(first, 4, new SplitMix64(seed));
            var other = FirstSolution.Shuffled(first, 4, new SplitMix64(-seed));

            var merged = ClosureMerge.Of(one, other.Visits);
            var partlyMerged = ClosureMerge.Of(one, other.Visits.Take(other.Visits.Length / 2));

            QuayModelTests.VerifiedPlan(compiler, merged);
            QuayModelTests.VerifiedPlan(compiler, partlyMerged);
            Assert.InRange(merged.Cost, 0, Math.Min(one.Cost, other.Cost));
            Assert.InRange(partlyMerged.Cost, 0, one.Cost);
            cheaperThanBoth += merged.Cost < Math.Min(one.Cost, other.Cost) ? 1 : 0;
        });

        Assert.NotEqual(0, cheaperThanBoth);
    }

    [Fact]
    public void Ships_slide_aside_for_one_that_comes_later()
    {
        // Alone, each would lie at 100 m. The last is dear to move, so the first two must have left it the middle.
        Ship[] ships = [ShipOf("1", 0, perMetre: 1), ShipOf("2", 10, perMetre: 1), ShipOf("3", 20, perMetre: 5)];
        var quay = new Berth { Id = "Q", Name = "Q", Layout = Layout.Continuous, Length = 400, Clearance = 7 };
        var compiler = new QuayCompiler(new Instance(ships, [quay], new Settings()));

        var complete = NodesOfEachLevel(compiler, width: 10).Where(node => node.FirstUnplaced == ships.Length);

        var best = complete.MinBy(node => node.Cost)!;
        var positions = compiler.ToVisits(best.ToSolution(compiler.Problem)).Select(visit => visit.Placement.Position);
        Assert.Equal([3m, 100m, 197m], positions.Order());
        Assert.Equal((3 * 600) + 97 + 97, compiler.ToTotal(best.Cost).ToDouble());

        static Ship ShipOf(string id, int arrival, decimal perMetre) => new()
        {
            Id = id,
            Name = id,
            Arrival = TestInstances.Minute(arrival),
            Handling = Duration.FromMinutes(600),
            Length = 90,
            PreferredPosition = 100,
            CostPerMetre = perMetre,
        };
    }

    private static IEnumerable<BeamNode> NodesOfEachLevel(QuayCompiler compiler, int width)
    {
        if (compiler.Problem.Ships.Length == 0)
            yield break;

        var thread = TestThreads.Unlimited();
        var dual = new CumulativeDual(FirstSolution.From(compiler, []), from: 0, spaceShare: 1, craneShare: 1);
        while (dual.Iterations < 20)
            dual.Iterate(thread);

        var guide = dual.ToGuide(new Surcharges(OnCost: 0.05, OnWaiting: 0.1), thread);
        var beam = new BeamSearch(compiler.Problem, guide, new(width, Candidates: 8, ComparesRoom: true));
        while (!beam.IsDone)
        {
            var first = beam.Nodes[0];
            while (!beam.IsDone && beam.Nodes[0] == first)
                beam.Step(thread);
            foreach (var node in beam.Nodes)
                yield return node;
        }
    }
}
