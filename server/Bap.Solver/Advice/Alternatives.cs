using Bap.Planning.Advice;
using Bap.Planning.Model;
using Bap.Solver.Discrete.Model;
using NodaTime;

namespace Bap.Solver.Advice;

/// <summary>What else could be done with one ship of a plan for plain discrete berths.</summary>
public sealed class Alternatives : IAlternatives
{
    private readonly Instance instance;
    private readonly ProblemCompiler compiler;
    private readonly QueueSolution solution;

    /// <exception cref="NotSupportedException">The instance uses a rule that the discrete model lacks.</exception>
    public Alternatives(Instance instance, Plan plan)
    {
        this.instance = instance;
        compiler = new ProblemCompiler(instance);
        var berthings = compiler.ToBerthings(plan.Proposed.Select(Assignment.Of));
        solution = QueueSolution.FromBerthings(compiler.Problem, berthings);
    }

    /// <summary>
    /// The cheapest way to serve the ship at another berth, while the other ships keep their berths and their order.
    /// Null if no other berth can.
    /// </summary>
    public Alternative? NextBest(CostedVisit visit)
    {
        if (compiler.NumberOf(visit.Ship.Id) is not { } ship)
            return null;

        var ownBerth = compiler.NumberOf(visit.Berth);
        var best = Insertion.None;
        foreach (var berth in solution.Problem.BerthsFor[ship].Where(berth => berth != ownBerth))
            best = CheapestInsertion(ship, berth, best);
        if (best == Insertion.None)
            return null;

        var extraCost = compiler.ToMoney(best.Cost - SavingOfRemoval(ship, ownBerth));
        return new Alternative(instance.Berths[best.Berth], compiler.ToPlacement(best.Berth, best.Start), extraCost);
    }

    /// <summary>These berths have no cranes.</summary>
    public Alternative? MoreCranes(CostedVisit visit) => null;

    /// <inheritdoc/>
    public WindowAdvice Advise(CostedVisit visit) =>
        new(visit, Duration.Max(Duration.Zero, EarliestDeparture(visit) - visit.Ship.Deadline!.Value));

    private Instant EarliestDeparture(CostedVisit visit)
    {
        if (compiler.NumberOf(visit.Ship.Id) is not { } ship)
            return compiler.FixedVisitOf(visit.Ship.Id)?.Departure ?? visit.Departure;

        var berthModels = solution.Problem.BerthsFor[ship].Select(berth => solution.Problem.Berths[berth]);
        return compiler.ToInstant(berthModels.Min(berthModel => berthModel.Place(new Job(ship), berthModel.From).End));
    }

    /// <summary>The cheapest insertion into the berth's queue, or <paramref name="best"/> if none beats that.</summary>
    private Insertion CheapestInsertion(int ship, int berth, Insertion best)
    {
        var berthModel = solution.Problem.Berths[berth];
        var length = solution.Queues[berth].Length;
        for (var index = 0; index <= length; index++)
        {
            var free = solution.FreeBefore(berth, index);
            if (berthModel.LeastCost(ship, free) >= best.Cost)
                break;

            // There is no point in going before a job that is done when the ship arrives.
            if (index < length && solution.FreeBefore(berth, index + 1) <= berthModel.Ships[ship].Arrival)
                continue;

            var service = berthModel.Place(new Job(ship), free);
            do
            {
                var knockOn = solution.CostOfShift(berth, index, service.End + berthModel.Gap);
                var cost = berthModel.TermsOf(ship, service).Total + knockOn;
                if (cost < best.Cost)
                    best = new Insertion(berth, service.Start, cost);
            }
            while (berthModel.TryCheaperStart(ship, ref service));
        }

        return best;
    }

    private long SavingOfRemoval(int ship, int berth)
    {
        var index = Array.FindIndex(solution.Queues[berth], job => job.Ship == ship);
        if (index < 0)
            return 0;
        var knockOn = solution.CostOfShift(berth, index + 1, solution.FreeBefore(berth, index));
        return solution.CostAt(berth, index) - knockOn;
    }

    /// <param name="Cost">The ship's own, and what it adds for the ships behind it.</param>
    private readonly record struct Insertion(int Berth, long Start, long Cost)
    {
        public static Insertion None => new(Berth: -1, Start: 0, long.MaxValue);
    }
}
