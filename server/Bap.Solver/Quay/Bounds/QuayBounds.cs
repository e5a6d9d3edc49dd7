using Bap.Solver.Quay.Model;
using Bap.Solver.Search;

namespace Bap.Solver.Quay.Bounds;

/// <summary>
/// Hands out the work on the lower bound in short tasks, and offers their results to the incumbent. The work is the
/// exact search of short groups, the dual of the whole problem, and later the duals of long busy periods. Its members
/// are for use under the lock of the <see cref="TaskDispatcher"/>.
/// </summary>
internal sealed class QuayBounds
{
    private readonly QuayIncumbent incumbent;
    private readonly QuayBoundParameters parameters;
    private readonly GroupSearch groups;

    // The first is that of the whole problem.
    private List<GroupDual> duals;
    private long dualWork;

    // These change only under the lock, while the search's own figures change as a thread works on it.
    private long groupWork;
    private bool areGroupsTaken;
    private bool areGroupsDone;
    private bool isSolved;

    public QuayBounds(QuayIncumbent incumbent, QuayBoundParameters? parameters = null)
    {
        this.incumbent = incumbent;
        this.parameters = parameters ?? new QuayBoundParameters();
        groups = new GroupSearch(incumbent.Problem);
        duals = [new GroupDual(new Group(0, incumbent.Problem.Ships.Length), memoryShare: 1)];
        areGroupsDone = groups.IsDone;
        incumbent.OfferBound(groups.Bound);
    }

    /// <summary>Whether there is nothing more to try, however long the run.</summary>
    public bool IsDone => isSolved || incumbent.Bound >= incumbent.Best.Cost || (areGroupsDone && duals[0].IsDone);

    private long EarlyDualWork =>
        parameters.EarlyDualWorkPerShip * Math.Max(0, incumbent.Problem.Ships.Length - parameters.FewestShipsForDual);

    /// <summary>Null if it is done, or other threads have all the work that there is now.</summary>
    public ISearchTask? NextTask(SearchThread thread)
    {
        if (IsDone)
            return null;

        var dual = duals.Where(one => !one.IsDone && !one.IsTaken).MinBy(one => one.Work / one.Group.Count);
        var dualShare = Math.Min(
            parameters.EarlyDualRatio * groupWork, EarlyDualWork + (parameters.LateDualRatio * groupWork));
        if (!areGroupsDone && !areGroupsTaken && (dual is null || dualWork >= dualShare))
        {
            areGroupsTaken = true;
            return new GroupTask(this, thread);
        }

        if (dual is null)
            return null;

        dual.IsTaken = true;
        return new DualTask(this, dual, thread);
    }

    private void CommitGroups()
    {
        if (groups.Solution is { } solution)
            incumbent.Offer(solution);
        incumbent.OfferBound(groups.Bound);
        groupWork = groups.Work;
        areGroupsDone = groups.IsDone;
        isSolved = groups.Solution is not null;
        areGroupsTaken = false;
        if (duals[0].IsDone || duals[0].Work >= EarlyDualWork)
            duals = [duals[0], .. PeriodDuals()];
    }

    /// <summary>The dual of a period that is no longer one is dropped. The exact search keeps its last bound.</summary>
    private IEnumerable<GroupDual> PeriodDuals()
    {
        var whole = duals[0].Group;
        var periods = groups.Periods
            .Where(period => !areGroupsDone && period != whole && period.Count >= parameters.FewestShipsForDual)
            .OrderByDescending(period => period.Count)
            .Take(parameters.MostPeriodDuals);
        return periods.Select(period => duals.Find(dual => dual.Group == period)
            ?? new GroupDual(period, parameters.PeriodMemoryShare * period.Count / whole.Count));
    }

    private void CommitDual(GroupDual dual, long work)
    {
        dual.Release(work);
        dualWork += work;
        if (dual == duals[0])
            incumbent.OfferBound(dual.Bound);
    }

    private sealed class GroupTask(QuayBounds bounds, SearchThread thread) : ISearchTask
    {
        private readonly QuaySolution best = bounds.incumbent.Best;
        private readonly List<(Group, long)> periodBounds =
            [.. bounds.duals.Skip(1).Select(dual => (dual.Group, dual.Bound))];

        public long MaxMoves => 0;

        public void Execute()
        {
            thread.Phase = Phase.Proving;
            var before = bounds.groups.Work;
            foreach (var (period, bound) in periodBounds)
                bounds.groups.AddBound(period, bound);
            bounds.groups.Advance(best, bounds.parameters.WorkPerTask);
            thread.Work += bounds.groups.Work - before;
        }

        public void Commit() => bounds.CommitGroups();
    }

    private sealed class DualTask(QuayBounds bounds, GroupDual dual, SearchThread thread) : ISearchTask
    {
        private readonly QuaySolution best = bounds.incumbent.Best;
        private readonly long workBefore = thread.Work;

        public long MaxMoves => 0;

        public void Execute()
        {
            thread.Phase = Phase.Pricing;
            dual.Advance(thread, best, bounds.parameters.WorkPerTask);
        }

        public void Commit() => bounds.CommitDual(dual, thread.Work - workBefore);
    }
}
