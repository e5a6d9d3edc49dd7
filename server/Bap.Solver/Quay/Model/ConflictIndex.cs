using System.Runtime.CompilerServices;
using Bap.Solver.Time;

namespace Bap.Solver.Quay.Model;

/// <summary>Visits sorted by start, so that those in the way of another are found quickly.</summary>
internal sealed class ConflictIndex
{
    private readonly QuayVisit[] byStart;

    // For each visit, the latest release up to it.
    private readonly long[] latestReleases;

    public ConflictIndex(IEnumerable<QuayVisit> visits)
    {
        byStart = [.. visits.OrderBy(visit => visit.Stay.Start)];
        latestReleases = [.. byStart.Select(visit => visit.Release), long.MaxValue / 2];
        for (var index = 1; index < byStart.Length; index++)
            latestReleases[index] = Math.Max(latestReleases[index], latestReleases[index - 1]);
    }

    /// <summary>The visits of other ships that conflict with this one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<QuayVisit> ConflictsOf(QuayVisit visit)
    {
        List<QuayVisit> conflicts = [];
        var first = Sorted.FirstAbove(latestReleases, visit.Stay.Start);
        for (var index = first; index < byStart.Length && byStart[index].Stay.Start < visit.Release; index++)
        {
            if (byStart[index].Ship != visit.Ship && byStart[index].ConflictsWith(visit))
                conflicts.Add(byStart[index]);
        }

        return conflicts;
    }
}
