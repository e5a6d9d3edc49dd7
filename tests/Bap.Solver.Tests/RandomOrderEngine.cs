using Bap.Planning.Costs;
using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Solver.Search;
using NodaTime;

namespace Bap.Solver.Tests;

/// <summary>
/// A trivial engine with no optional rule. It tries random orders of the ships at the first berth, and its bound is
/// their handling alone. Every ship must cost 1 a minute.
/// </summary>
/// <param name="fails">Whether the tasks of the second thread throw.</param>
internal sealed class RandomOrderEngine(bool fails = false) : ISearchEngine
{
    public IReadOnlySet<PlanningRule> Rules { get; } = new HashSet<PlanningRule>();

    public IReadOnlySet<Method> Methods { get; } = new HashSet<Method> { Method.Anneal };

    public StopReason Run(Instance instance, SearchOptions options, Budget budget, Scoreboard board)
    {
        board.Begin(PlanOf(instance, instance.Ships), fixedCost: default);
        var handlingMinutes = (long)instance.Ships.Sum(ship => ship.Handling!.Value.TotalMinutes);
        board.OfferBound(new Money((Int128)handlingMinutes * Money.TicksPerUnit));

        var random = new SplitMix64(options.Seed);
        var threads = board.CreateThreads(options.Threads, budget, [MoveKind.Reorder]);
        return new TaskDispatcher(threads, budget, MainLoop).Run();

        IEnumerable<ISearchTask> MainLoop(SearchThread thread)
        {
            while (true)
            {
                List<Ship> order = [.. instance.Ships.OrderBy(_ => random.Fraction())];
                yield return new OrderTask(instance, order, thread, board, fails && thread.Number == 1);
            }
        }
    }

    private static OfferedPlan PlanOf(Instance instance, IEnumerable<Ship> order)
    {
        List<Visit> visits = [];
        var free = Instant.MinValue;
        foreach (var ship in order)
        {
            var start = Instant.Max(free, ship.Arrival);
            free = start + ship.Handling!.Value;
            visits.Add(new Visit(ship.Id, instance.Berths[0].Id, start, free));
        }

        return new OfferedPlan(Verifier.Verify(instance, visits).Cost, ChangeCost: default, () => visits);
    }

    private sealed class OrderTask(
        Instance instance, List<Ship> order, SearchThread thread, Scoreboard board, bool fails) : ISearchTask
    {
        public long MaxMoves => 1;

        public void Execute()
        {
            if (fails)
                throw new InvalidDataException("This task was told to fail.");
            thread.Tally.CountTried(MoveKind.Reorder);
            thread.Current = PlanOf(instance, order);
        }

        public void Commit() => board.OfferPlan(thread.Current!);
    }
}
