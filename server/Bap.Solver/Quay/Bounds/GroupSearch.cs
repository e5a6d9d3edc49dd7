using Bap.Solver.Quay.Exact;
using Bap.Solver.Quay.Model;

namespace Bap.Solver.Quay.Bounds;

/// <summary>
/// Solves ever longer groups of ships exactly, wherever the best partition's groups conflict. Once none do, their
/// solutions together are an optimal one. One thread at a time may use it.
/// </summary>
internal sealed class GroupSearch
{
    // The work that a group may take at first. It grows whenever no group can be solved with it.
    private const long FirstAllowance = 200_000;
    private const int AllowanceGrowth = 6;

    // About 50 MB.
    private const long MostStoredVisits = 1_000_000;

    // About the nanoseconds that a ship takes in a round's plan, or in a group that is begun.
    private const int WorkPerShip = 1_500;

    private readonly QuayProblem problem;
    private readonly GroupTable table;
    private readonly Queue<Group> round = new();
    private long allowance = FirstAllowance;
    private QuayBranchAndBound? search;
    private Group searched;

    public GroupSearch(QuayProblem problem)
    {
        this.problem = problem;
        table = new GroupTable(problem);
        Bound = table.SuffixBounds(All)[0];
        IsDone = problem.Ships.Length == 0;
        for (var ship = 0; ship < problem.Ships.Length; ship++)
            round.Enqueue(new Group(ship, ship + 1));
    }

    /// <summary>The busy periods whose groups' solutions did not fit together when it last looked.</summary>
    public List<Group> Periods { get; private set; } = [];

    public long Bound { get; private set; }

    /// <summary>Null until the groups' solutions fit together.</summary>
    public QuaySolution? Solution { get; private set; }

    public bool IsDone { get; private set; }

    /// <summary>All that it has done, in the units of a thread's work.</summary>
    public long Work { get; private set; }

    private Group All => new(0, table.Ships);

    /// <summary>Counts a bound that was found elsewhere, from the next <see cref="Advance"/> on.</summary>
    public void AddBound(Group group, long bound) => table.AddBound(group, bound);

    /// <param name="incumbent">The best solution so far.</param>
    public void Advance(QuaySolution incumbent, long moreWork)
    {
        var limit = Work + moreWork;
        search?.Offer(searched.PartOf(incumbent));
        while (!IsDone && Work < limit)
        {
            if (search is not null)
                Continue(search, limit - Work);
            else if (round.TryDequeue(out var group))
                Begin(group, incumbent);
            else
                PlanRound(incumbent);
        }

        Bound = table.SuffixBounds(All)[0];
    }

    private void Begin(Group group, QuaySolution incumbent)
    {
        var known = group.PartOf(incumbent);
        var suffixBounds = table.SuffixBounds(group);
        Work += WorkPerShip * group.Count;
        if (known.Cost == suffixBounds[0])
        {
            table.Record(group, new(known.Cost, known.Visits, Work: 0));
            return;
        }

        searched = group;
        search = new QuayBranchAndBound(known, suffixBounds);
        Work += search.Work;
    }

    private void Continue(QuayBranchAndBound running, long mostWork)
    {
        // A single ship is always solved, since a partition needs it.
        var allowed = searched.Count == 1 ? long.MaxValue : allowance;
        var before = running.Work;
        running.Advance(Math.Min(mostWork, allowed - before));
        Work += running.Work - before;
        table.Record(searched, new(running.Bound, running.IsDone ? running.Best.Visits : null, running.Work));
        if (running.IsDone || running.Work >= allowed)
            search = null;
    }

    private void PlanRound(QuaySolution incumbent)
    {
        Work += WorkPerShip * table.Ships;
        var partition = table.BestPartition();
        QuayVisit[] visits = [.. partition.SelectMany(group => VisitsOf(group, incumbent))];
        Periods = BusyPeriods.Find(problem, partition, visits);
        if (Periods.Count == 0)
            Solution = new QuaySolution(problem, visits);

        var unsolved = Periods.SelectMany(ShortestUnsolved).ToList();
        IsDone = unsolved.Count == 0 || table.StoredVisits > MostStoredVisits;
        while (!IsDone && !unsolved.Exists(IsWorthTrying))
            allowance *= AllowanceGrowth;
        foreach (var group in unsolved.Where(IsWorthTrying))
            round.Enqueue(group);
    }

    private bool IsWorthTrying(Group group) => (table.Find(group)?.Work ?? 0) < allowance;

    /// <summary>Where the incumbent is as good it is kept, since its visits fit their neighbours.</summary>
    private QuayVisit[] VisitsOf(Group group, QuaySolution incumbent)
    {
        var solved = table.Find(group)!;
        var known = group.PartOf(incumbent);
        return known.Cost <= solved.Bound ? known.Visits : solved.Visits!;
    }

    /// <summary>The groups within a period that are solved without their first ship, and without their last.</summary>
    private IEnumerable<Group> ShortestUnsolved(Group period) =>
        from first in Enumerable.Range(period.First, period.Count)
        let next = new Group(first, table.SolvedEnd(first) + 1)
        where next.End <= Math.Min(period.End, table.SolvedEnd(first + 1)) && next.Count <= QuayBranchAndBound.MostShips
        select next;
}
