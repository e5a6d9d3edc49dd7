using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Solver.Quay.Construction;
using Bap.Solver.Quay.Model;

namespace Bap.Solver.Tests.Quay;

public sealed class QuayModelTests
{
    [Fact]
    public void First_come_first_served_keeps_the_rules_at_its_claimed_cost() => Seeds.ForEach(100, 2000, seed =>
    {
        var compiler = new QuayCompiler(RandomQuays.Make(seed, mostShips: 9));

        VerifiedPlan(compiler, FirstSolution.From(compiler, []));
    });

    [Fact]
    public void A_valid_start_is_kept() => Seeds.ForEach(60, 1000, seed =>
    {
        var instance = RandomQuays.Make(seed, mostShips: 9);
        var maker = new QuayCompiler(instance);
        var visits = maker.ToVisits(FirstSolution.Shuffled(FirstSolution.From(maker, []), 4, new SplitMix64(seed)));
        List<Assignment> start = [.. visits.Select(Assignment.Of)];
        var compiler = new QuayCompiler(instance, start, changeCost: 100);

        var kept = FirstSolution.From(compiler, start);

        Assert.Equal(visits.ToHashSet(), [.. VerifiedPlan(compiler, kept).Proposed]);
        Assert.All(kept.Visits, visit => Assert.Equal(0, visit.ChangeCost));
    });

    internal static Plan VerifiedPlan(QuayCompiler compiler, QuaySolution solution)
    {
        var plan = Verifier.Verify(compiler.Instance, compiler.ToVisits(solution));
        Assert.Empty(plan.BrokenRules);
        Assert.Equal(plan.Cost, compiler.ToCost(solution));
        Assert.Equal(plan.Cost.Total, compiler.ToTotal(solution.Cost - solution.Visits.Sum(visit => visit.ChangeCost)));
        return plan;
    }
}
