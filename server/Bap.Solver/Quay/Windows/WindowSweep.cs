using Bap.Solver.Quay.Model;

namespace Bap.Solver.Quay.Windows;

/// <summary>Cuts a solution into windows of ships that start one after another, going forward in time.</summary>
internal static class WindowSweep
{
    /// <summary>
    /// The ships of each window, taken from the solution as it then is. A window ends where few ships are in port, so
    /// that the ships after it are little in its way.
    /// </summary>
    /// <param name="size">About how many ships a window has.</param>
    /// <param name="first">How many ships to pass over at first. They come at the end.</param>
    public static IEnumerable<Window> Windows(QuayIncumbent incumbent, int size, int first)
    {
        var count = incumbent.Problem.Ships.Length;
        return Between(first, count).Concat(Between(0, first));

        IEnumerable<Window> Between(int from, int until)
        {
            while (from < until)
            {
                var solution = incumbent.Best;
                var byStart = solution.Visits.OrderBy(visit => visit.Stay.Start).ToArray();
                var isLast = IsOneWindow(until - from, size);
                var end = isLast ? until : Quietest(byStart, from + (size * 2 / 3), from + (size * 4 / 3));
                yield return new Window(solution, byStart[from..end]);
                from = end;
            }
        }
    }

    /// <summary>Whether so many ships are too few to cut.</summary>
    public static bool IsOneWindow(int ships, int size) => ships < size * 3 / 2;

    /// <summary>The visit in a range at whose start the fewest other ships are in port.</summary>
    private static int Quietest(QuayVisit[] byStart, int from, int until)
    {
        long[] arrivals = [.. byStart.Select(visit => visit.Ship.EarliestStart).Order()];
        long[] releases = [.. byStart.Select(visit => visit.Release).Order()];
        return Enumerable.Range(from, until - from).MinBy(index =>
            CountBefore(arrivals, byStart[index].Stay.Start) - CountBefore(releases, byStart[index].Stay.Start));

        static int CountBefore(long[] rising, long moment)
        {
            var found = Array.BinarySearch(rising, moment);
            return found < 0 ? ~found : found;
        }
    }
}
