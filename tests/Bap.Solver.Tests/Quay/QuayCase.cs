using Bap.Planning.Costs;
using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Solver.Quay.Construction;
using Bap.Solver.Quay.Model;

namespace Bap.Solver.Tests.Quay;

/// <summary>
/// A random instance, compiled. With every third seed, moving a ship from an earlier plan has a cost.
/// </summary>
internal sealed class QuayCase
{
    private static readonly decimal[] ChangeCosts = [30, 300, 3000];

    private readonly IReadOnlyList<Visit> earlier = [];

    public QuayCase(int seed, int mostShips)
    {
        var instance = RandomQuays.Make(seed, mostShips);
        Compiler = new QuayCompiler(instance);
        if (seed % 3 == 0)
        {
            var shuffled = FirstSolution.Shuffled(FirstSolution.From(Compiler, []), count: 3, new SplitMix64(seed));
            earlier = Compiler.ToVisits(shuffled);
            Compiler = new QuayCompiler(instance, [.. earlier.Select(Assignment.Of)], ChangeCosts[seed / 3 % 3]);
        }

        First = FirstSolution.From(Compiler, []);
    }

    public QuayCompiler Compiler { get; }

    public QuaySolution First { get; }

    /// <summary>Whether a ship pays so little for time that it might wait for months to save overtime.</summary>
    public bool MayWaitForEver => Compiler.Problem.Ships.Any(ship => ship.Options.Any(option =>
        option.Berth is { Hours: not null, Pauses: false } && option.Berth.OvertimeRate > 20 * ship.ServiceRate));

    /// <summary>Checks that a solution keeps the rules, at the cost that it claims.</summary>
    public void Verify(QuaySolution solution)
    {
        var plan = QuayModelTests.VerifiedPlan(Compiler, solution);

        // The plan's cranes are numbered anew, so the solution's own numbers need a check too.
        var facts = plan.Visits.Where(visit => visit.Ship.HasBerthed).Select(visit => visit.Visit);
        var asNumbered = Verifier.Verify(Compiler.Instance, facts.Concat(solution.Visits.Select(Compiler.ToVisit)));
        Assert.Empty(asNumbered.BrokenRules);
    }

    /// <summary>
    /// The least cost of a plan and its changes. Null if brute force finds none as cheap as a solution.
    /// </summary>
    public Money? BruteForceUpTo(QuaySolution solution)
    {
        var changeCost = Compiler.Problem.Ships.Select(ship => ship.ChangeCost).DefaultIfEmpty().Max();
        return QuayBruteForce.Optimum(
            Compiler.Instance, Compiler.ToTotal(solution.Cost), earlier, Compiler.ToMoney(changeCost));
    }
}
