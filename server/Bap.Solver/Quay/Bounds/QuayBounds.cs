using Bap.Solver.Search;

namespace Bap.Solver.Quay.Bounds;

/// <summary>
/// Hands out the work on the lower bound in short tasks, and offers their results to the incumbent. Its members are
/// for use under the lock of the <see cref="TaskDispatcher"/>.
/// </summary>
internal sealed class QuayBounds
{
    // About 10 ms.
    private const long WorkPerTask = 8_000_000;

    private readonly QuayIncumbent incumbent;
    private readonly GroupSearch groups;
    private bool areGroupsTaken;

    public QuayBounds(QuayIncumbent incumbent)
    {
        this.incumbent = incumbent;
        groups = new GroupSearch(incumbent.Problem);
        incumbent.OfferBound(groups.Bound);
        IsDone = groups.IsDone;
    }

    /// <summary>Whether there is nothing more to try, however long the run.</summary>
    public bool IsDone { get; private set; }

    /// <summary>Null if it is done, or other threads have all the work that there is now.</summary>
    public ISearchTask? NextTask(SearchThread thread)
    {
        if (IsDone || areGroupsTaken)
            return null;

        areGroupsTaken = true;
        return new GroupTask(this, thread);
    }

    private sealed class GroupTask(QuayBounds bounds, SearchThread thread) : ISearchTask
    {
        private readonly Model.QuaySolution best = bounds.incumbent.Best;

        public long MaxMoves => 0;

        public void Execute()
        {
            thread.Phase = Phase.Proving;
            var before = bounds.groups.Work;
            bounds.groups.Advance(best, WorkPerTask);
            thread.Work += bounds.groups.Work - before;
        }

        public void Commit()
        {
            if (bounds.groups.Solution is { } solution)
                bounds.incumbent.Offer(solution);
            bounds.incumbent.OfferBound(bounds.groups.Bound);
            bounds.areGroupsTaken = false;
            bounds.IsDone = bounds.groups.IsDone;
        }
    }
}
