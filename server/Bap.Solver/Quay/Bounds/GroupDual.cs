using Bap.Solver.Quay.Lagrangian;
using Bap.Solver.Quay.Model;
using Bap.Solver.Search;

namespace Bap.Solver.Quay.Bounds;

/// <summary>
/// The Lagrangian bound of a group. A thread advances it outside the lock, so its figures are those of the last
/// <see cref="Release"/>.
/// </summary>
/// <param name="memoryShare">Of the most that one dual may take.</param>
internal sealed class GroupDual(Group group, double memoryShare)
{
    private CellDual? dual;

    public Group Group => group;

    public long Bound { get; private set; }

    public long Work { get; private set; }

    public bool IsDone { get; private set; }

    /// <summary>Whether a thread has it now.</summary>
    public bool IsTaken { get; set; }

    /// <param name="incumbent">The best solution of the whole problem.</param>
    public void Advance(SearchThread thread, QuaySolution incumbent, long work)
    {
        var known = group.PartOf(incumbent);
        dual ??= new CellDual(known.Problem, known, Parameters());
        dual.OfferCost(known.Cost);
        dual.Advance(thread, work);
    }

    /// <param name="work">What the thread has done on it.</param>
    public void Release(long work)
    {
        Work += work;
        Bound = dual!.Bound;
        IsDone = dual.IsDone;
        IsTaken = false;
        if (IsDone)
            dual = null;
    }

    private CellDualParameters Parameters()
    {
        var usual = new CellDualParameters();
        return usual with
        {
            MostMultipliers = (long)(memoryShare * usual.MostMultipliers),
            MostColumns = (int)(memoryShare * usual.MostColumns),
        };
    }
}
