using Bap.Solver.Quay.Beam;
using Bap.Solver.Quay.Model;
using Bap.Solver.Search;

namespace Bap.Solver.Quay.Windows;

/// <summary>
/// Chooses each thread's windows: a sweep of large ones, a sweep of small ones, and both again with a wider beam.
/// </summary>
internal sealed class WindowSchedule(
    QuayIncumbent incumbent, QuayParameters parameters, int threadCount, SplitMix64 random)
{
    private int Ships => incumbent.Problem.Ships.Length;

    /// <summary>It never ends. A search must be done before the next is asked for.</summary>
    public IEnumerable<WindowSearch> SearchesOf(SearchThread thread)
    {
        // The threads differ in their widths, and begin far apart so that their results do not clash.
        var share = (double)thread.Number / threadCount;
        var width = parameters.FirstWidth * Math.Pow(parameters.WidthGrowth, share);
        while (true)
        {
            var first = WindowSweep.IsOneWindow(Ships, parameters.LargeWindow) ? 0 : (int)(share * Ships);
            var searches = RollingHorizon(first, Ships, width, thread)
                .Concat(RollingHorizon(0, first, width, thread))
                .Concat(SmallWindows(width * parameters.SmallWindowFactor, thread));
            foreach (var search in searches)
                yield return search;
            width = Math.Min(parameters.WidestBeam, width * parameters.WidthGrowth);
        }
    }

    /// <summary>
    /// Plans a part anew, in large open-ended windows. What a window's followers lose is won back when their turn
    /// comes, so it builds on its own results even while they cost more than the best.
    /// </summary>
    private IEnumerable<WindowSearch> RollingHorizon(int from, int until, double width, SearchThread thread)
    {
        var sweep = new WindowSweep(from, until, parameters.LargeWindow);
        QuaySolution? unmerged = null;
        while (!sweep.IsDone)
        {
            var search = SearchOf(sweep.NextOpenEnded(unmerged ?? incumbent.Best), width, thread);
            yield return search;
            unmerged = search.IsMergedWhole ? null : search.Result ?? unmerged;
        }
    }

    private IEnumerable<WindowSearch> SmallWindows(double width, SearchThread thread)
    {
        var size = parameters.SmallestWindow + random.Below(parameters.LargestSmallWindow - parameters.SmallestWindow);
        if (WindowSweep.IsOneWindow(Ships, size))
            yield break;

        var first = random.Below(Ships);
        foreach (var sweep in new WindowSweep[] { new(first, Ships, size), new(0, first, size) })
        {
            while (!sweep.IsDone)
                yield return SearchOf(sweep.NextClosed(incumbent.Best), width, thread);
        }
    }

    private WindowSearch SearchOf(Window window, double width, SearchThread thread)
    {
        // A beam can find a pinned ship a better place, but may also leave it none. So sometimes they stay.
        var unpinned = Array.FindAll(window.Visits, visit => visit.Ship.PinnedStart is null);
        if (unpinned.Length > 0 && random.Fraction() < parameters.ShareKeepingPins)
            window = window with { Visits = unpinned };

        var affordable = parameters.BytesForBeams / threadCount / BeamSearch.BytesPerWidth(incumbent.Problem);
        var allowed = Math.Clamp(Math.Min(width, affordable), 1, parameters.WidestBeam);
        return new WindowSearch(window, (int)allowed, incumbent, parameters, thread, random.Fork());
    }
}
