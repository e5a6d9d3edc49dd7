using Bap.Solver.Quay.Beam;
using Bap.Solver.Search;

namespace Bap.Solver.Quay.Windows;

/// <summary>
/// Chooses each thread's windows: a sweep of large ones, a sweep of small ones, and both again with a wider beam.
/// </summary>
internal sealed class WindowSchedule(
    QuayIncumbent incumbent, QuayParameters parameters, int threadCount, SplitMix64 random)
{
    private int Ships => incumbent.Problem.Ships.Length;

    /// <summary>It never ends. Each search is cut from the best solution when it is asked for.</summary>
    public IEnumerable<WindowSearch> SearchesOf(SearchThread thread)
    {
        // The threads differ in their widths, and begin far apart so that their results do not clash.
        var share = (double)thread.Number / threadCount;
        var width = parameters.FirstWidth * Math.Pow(parameters.WidthGrowth, share);
        var isPlannedWhole = Ships <= 2 * parameters.LargeWindow;
        var largeSize = isPlannedWhole ? Ships : parameters.LargeWindow;
        var first = isPlannedWhole ? 0 : (int)(share * Ships);
        while (true)
        {
            foreach (var window in WindowSweep.Windows(incumbent, largeSize, first))
                yield return SearchOf(window, width, thread);

            var size = parameters.SmallestWindow
                + random.Below(parameters.LargestSmallWindow - parameters.SmallestWindow + 1);
            if (!WindowSweep.IsOneWindow(Ships, size))
            {
                foreach (var window in WindowSweep.Windows(incumbent, size, first: random.Below(Ships)))
                    yield return SearchOf(window, width * parameters.SmallWindowFactor, thread);
            }

            width = Math.Min(parameters.WidestBeam, width * parameters.WidthGrowth);
        }
    }

    private WindowSearch SearchOf(Window window, double width, SearchThread thread)
    {
        // A beam can find a pinned ship a better place, but may also leave it none. So half of the time it stays.
        var unpinned = Array.FindAll(window.Visits, visit => visit.Ship.PinnedStart is null);
        if (unpinned.Length > 0 && random.Below(2) == 0)
            window = window with { Visits = unpinned };

        var affordable = parameters.BytesForBeams / threadCount / BeamSearch.BytesPerWidth(incumbent.Problem);
        var allowed = Math.Clamp(Math.Min(width, affordable), 1, parameters.WidestBeam);
        return new WindowSearch(window, (int)allowed, incumbent, parameters, thread, random.Fork());
    }
}
