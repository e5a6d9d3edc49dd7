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

    /// <summary>It never ends. A search must be done before the next is asked for.</summary>
    public IEnumerable<WindowSearch> SearchesOf(SearchThread thread)
    {
        // The threads differ in their widths, and begin far apart so that their results do not clash.
        var share = (double)thread.Number / threadCount;
        var width = parameters.FirstWidth * Math.Pow(parameters.WidthGrowth, share);
        while (true)
        {
            var size = Between(parameters.LargeWindows);
            var first = WindowSweep.IsOneWindow(Ships, size) ? 0 : (int)(share * Ships);
            var searches = RollingHorizon(new WindowSweep(first, Ships, size), width, thread)
                .Concat(RollingHorizon(new WindowSweep(0, first, size), width, thread))
                .Concat(SmallWindows(width, thread));
            foreach (var search in searches)
                yield return search;
            width = Math.Min(parameters.WidestBeam, width * parameters.WidthGrowth);
        }
    }

    /// <summary>
    /// Plans a part anew, in large open-ended windows. What a window's followers lose is won back when their turn
    /// comes, so it builds on its own results even while they cost more than the best.
    /// </summary>
    private IEnumerable<WindowSearch> RollingHorizon(WindowSweep sweep, double width, SearchThread thread)
    {
        var source = incumbent.Best;
        var own = source;
        while (!sweep.IsDone)
        {
            var window = sweep.NextOpenEnded(own) with { Source = source };
            var search = SearchOf(window, width, thread);
            yield return search;

            // The beam found no solution, which most likely means that it left a pinned ship no room.
            if (search.Result is null && window.WithoutPins() != window)
            {
                search = SearchOf(window.WithoutPins(), width, thread);
                yield return search;
            }

            if (search.IsMergedWhole)
                source = incumbent.Best;
            own = search.IsMergedWhole ? source : search.Result ?? own;
        }
    }

    private IEnumerable<WindowSearch> SmallWindows(double width, SearchThread thread)
    {
        var size = Math.Max(Between(parameters.SmallWindows), Ships / parameters.MostWindowsInSweep);
        if (WindowSweep.IsOneWindow(Ships, size))
            yield break;

        var first = random.Below(Ships);
        foreach (var sweep in new WindowSweep[] { new(first, Ships, size), new(0, first, size) })
        {
            while (!sweep.IsDone)
                yield return SearchOf(sweep.NextClosed(incumbent.Best), width, thread);
        }
    }

    private int Between((int Least, int Most) range) => range.Least + random.Below(range.Most - range.Least + 1);

    private WindowSearch SearchOf(Window window, double width, SearchThread thread)
    {
        // A beam can find a pinned ship a better place, but may also leave it none. So sometimes they stay.
        if (random.Fraction() < parameters.ShareKeepingPins)
            window = window.WithoutPins();

        var affordable = parameters.BytesForBeams / threadCount / BeamSearch.BytesPerWidth(incumbent.Problem);
        var allowed = Math.Clamp(Math.Min(width, affordable), 1, parameters.WidestBeam);
        return new WindowSearch(window, (int)allowed, incumbent, parameters, thread, random.Fork());
    }
}
