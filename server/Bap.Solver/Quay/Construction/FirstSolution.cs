using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Solver.Arranging;
using Bap.Solver.Quay.Model;

namespace Bap.Solver.Quay.Construction;

/// <summary>Makes the solution that a search starts from.</summary>
internal static class FirstSolution
{
    /// <summary>
    /// Keeps the given placements that keep the rules, so a valid plan stays as it is. The other ships follow first
    /// come, first served, each at its given berth if it has one.
    /// </summary>
    public static QuaySolution From(QuayCompiler compiler, IReadOnlyList<Assignment> given)
    {
        var problem = compiler.Problem;
        var usable = given.Where(one => compiler.OptionOf(one.ShipId, one.BerthId) is not null).ToList();
        var proposed = ToQuayVisits(compiler, Completed(compiler.Instance, usable));

        var pinned = ThoseThatFit(problem, proposed.Where(visit => visit.Ship.PinnedStart is not null));
        if (pinned.Count < problem.Ships.Count(ship => ship.PinnedStart is not null))
            pinned = ToQuayVisits(compiler, Pins.Arrange(compiler.Instance));

        var aroundPins = problem.Only(problem.Ships, pinned);
        var kept = ThoseThatFit(aroundPins, proposed.Where(visit => visit.Ship.PinnedStart is null));
        var givenOptions = usable.Select(one => compiler.OptionOf(one.ShipId, one.BerthId)!)
            .ToDictionary(option => option.Ship);
        return Around(problem, pinned.Concat(kept), OptionsOf);

        IEnumerable<BerthOption> OptionsOf(QuayShip ship) =>
            givenOptions.TryGetValue(ship, out var option) ? [option] : ship.Options;
    }

    /// <summary>The solution after so many random ships, other than pinned ones, have gone to random berths.</summary>
    public static QuaySolution Shuffled(QuaySolution start, int count, SplitMix64 random)
    {
        var movable = Array.FindAll(start.Problem.Ships, ship => ship.PinnedStart is null);
        Dictionary<QuayShip, BerthOption> moved = [];
        for (var made = 0; made < count && movable.Length > 0; made++)
        {
            var ship = random.Pick<QuayShip>(movable);
            moved[ship] = random.Pick<BerthOption>(ship.Options);
        }

        var kept = start.Visits.Where(visit => !moved.ContainsKey(visit.Ship));
        return Around(start.Problem, kept, ship => [moved[ship]]);
    }

    /// <summary>Adds the ships of a whole problem that have no visit yet, by arrival.</summary>
    public static QuaySolution Around(
        QuayProblem problem, IEnumerable<QuayVisit> given, Func<QuayShip, IEnumerable<BerthOption>> optionsOf)
    {
        var visits = new QuayVisit[problem.Ships.Length];
        foreach (var visit in given)
            visits[visit.Ship.Number] = visit;

        var missing = problem.Ships.Where(ship => visits[ship.Number].Mode is null);
        var rest = problem.Only(missing, visits.Where(visit => visit.Mode is not null));
        var scheduler = new ListScheduler(rest);
        foreach (var ship in rest.Ships)
            visits[ship.Number] = scheduler.AddFirstToLeave(optionsOf(ship), ship.EarliestStart);
        return new QuaySolution(problem, visits);
    }

    /// <summary>With positions and cranes, which must fit beside the ships that have berthed too.</summary>
    private static IReadOnlyList<Visit> Completed(Instance instance, List<Assignment> given)
    {
        var timed = given.FindAll(assignment => assignment.Placement is not null);
        if (timed.Count == 0)
            return [];

        var berthed = instance with { Ships = [.. instance.CallingShips.Where(ship => ship.HasBerthed)] };
        var facts = Pins.Arrange(berthed).Select(Assignment.Of);
        var visits = BestArrangement.Complete(instance, [.. facts, .. timed]);
        if (CraneFaults(visits) == 0)
            return visits;

        // A crane that is gone or out may need no more than other numbers, which are no change.
        var renumbered = Arrangement.Complete(instance, [.. visits.Select(WithoutCraneNumbers)]);
        return CraneFaults(renumbered) < CraneFaults(visits) ? renumbered : visits;

        int CraneFaults(IReadOnlyList<Visit> plan) => instance.Berths.Any(berth => berth.Cranes > 0)
            ? Verifier.Verify(instance, plan).BrokenRules.Count(IsOfCranes)
            : 0;
    }

    private static bool IsOfCranes(BrokenRule rule) =>
        rule.Kind is RuleKind.WrongCranes or RuleKind.CraneOutage or RuleKind.CranesCross;

    /// <summary>A ship that has berthed gets its own numbers back from its facts.</summary>
    private static Assignment WithoutCraneNumbers(Visit visit) =>
        Assignment.Of(visit with { Placement = visit.Placement with { FirstCrane = 0 } });

    private static List<QuayVisit> ToQuayVisits(QuayCompiler compiler, IEnumerable<Visit> visits) =>
        [.. visits.Select(visit => compiler.ToQuayVisit(visit.ShipId, visit.Placement)).OfType<QuayVisit>()];

    private static List<QuayVisit> ThoseThatFit(QuayProblem problem, IEnumerable<QuayVisit> visits)
    {
        var scheduler = new ListScheduler(problem);
        List<QuayVisit> fitting = [];
        foreach (var visit in visits.OrderBy(visit => visit.Stay.Start))
        {
            if (scheduler.TryAdd(visit))
                fitting.Add(visit);
        }

        return fitting;
    }
}
