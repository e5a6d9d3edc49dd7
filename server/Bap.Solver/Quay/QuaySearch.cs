using Bap.Solver.Quay.Bounds;
using Bap.Solver.Quay.Windows;
using Bap.Solver.Search;

namespace Bap.Solver.Quay;

/// <summary>
/// The default method on a quay: a large-neighbourhood search on one solution that all threads share. Each thread
/// sweeps through time and plans windows of ships again, with an ever wider beam. In between, it raises the bound.
/// </summary>
internal sealed class QuaySearch(
    int threadCount, QuayParameters parameters, Budget budget, QuayIncumbent incumbent, SplitMix64 random)
{
    private readonly WindowSchedule schedule = new(incumbent, parameters, threadCount, random);
    private readonly QuayBounds bounds = new(incumbent);
    private long totalWork;
    private long boundWork;
    private long workAtImprovement;

    public StopReason Run()
    {
        var threads = incumbent.Board.CreateThreads(threadCount, budget, [MoveKind.Place]);
        return new TaskDispatcher(threads, budget, MainLoop).Run();
    }

    /// <summary>
    /// What each thread does. At a <c>yield return</c> the dispatcher executes the task, commits its result and checks
    /// the stop rules. Only one thread at a time is in this method.
    /// </summary>
    private IEnumerable<ISearchTask> MainLoop(SearchThread thread)
    {
        using var searches = schedule.SearchesOf(thread).GetEnumerator();
        searches.MoveNext();
        while (!ShouldGiveUp())
        {
            var workBefore = thread.Work;
            var costBefore = incumbent.Best.Cost;
            var boundTask = IsBoundDue() ? bounds.NextTask(thread) : null;
            yield return boundTask ?? searches.Current;

            totalWork += thread.Work - workBefore;
            boundWork += boundTask is null ? 0 : thread.Work - workBefore;
            if (incumbent.Best.Cost < costBefore || workAtImprovement == 0)
                workAtImprovement = totalWork;
            if (searches.Current.IsDone)
                searches.MoveNext();
        }
    }

    private bool IsBoundDue()
    {
        var hasStalled = totalWork > parameters.StallFactor * workAtImprovement;
        return boundWork < totalWork * (hasStalled ? parameters.ShareOfBoundsWhenStalled : parameters.ShareOfBounds);
    }

    /// <summary>Only a run that was given no stop rule gives up early.</summary>
    private bool ShouldGiveUp()
    {
        var patience = parameters.BasePatience + (parameters.PatiencePerShip * incumbent.Problem.Ships.Length);
        return budget.IsDefault && totalWork - workAtImprovement > patience;
    }
}
