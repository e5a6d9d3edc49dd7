using Bap.Solver.Quay.Model;

namespace Bap.Solver.Quay.Windows;

/// <summary>Cuts solutions into windows of ships that start one after another, going forward in time.</summary>
/// <param name="from">With <paramref name="until"/>, the part to cut, counted in ships by start.</param>
/// <param name="size">About how many ships a window has.</param>
internal sealed class WindowSweep(int from, int until, int size)
{
    // An open-ended window plans its last ships blind to those that follow. So this share comes again in the next.
    private const double Overlap = 0.2;

    private int next = from;

    // For open-ended windows: all ships in the order of the sweep, and how many of them have been in a window.
    private QuayShip[]? order;
    private int planned;

    public bool IsDone => next >= until;

    /// <summary>Whether so many ships are too few to cut.</summary>
    public static bool IsOneWindow(int ships, int size) => ships < size * 3 / 2;

    /// <summary>
    /// All other ships stay. It ends where few ships are in port, so that those after it hinder little.
    /// </summary>
    public Window NextClosed(QuaySolution solution)
    {
        var byStart = ByStart(solution);
        var first = next;
        next = IsOneWindow(until - first, size)
            ? until
            : Quietest(byStart, first + (size * 2 / 3), first + (size * 4 / 3));
        return new Window(solution, byStart[first..next], FloorOf(byStart, first));
    }

    /// <summary>The later ships make way for it, unless they are pinned.</summary>
    public Window NextOpenEnded(QuaySolution solution)
    {
        // The ships that were planned are taken by their new starts. Followers keep their turns, even if they have
        // made way and start much later now.
        var inOrder = order is null ? ByStart(solution) : Array.ConvertAll(order, ship => solution.Visits[ship.Number]);
        inOrder = [.. inOrder[..planned].OrderBy(visit => visit.Stay.Start), .. inOrder[planned..]];
        order = Array.ConvertAll(inOrder, visit => visit.Ship);

        var first = next;
        var overlap = (int)(Overlap * size);
        next = IsOneWindow(until - first, size) ? until : first + size - overlap;
        planned = Math.Min(inOrder.Length, next + overlap);
        return new Window(solution, inOrder[first..planned], FloorOf(inOrder, first))
        {
            Followers = Array.FindAll(inOrder[planned..], visit => visit.Ship.PinnedStart is null),
        };
    }

    private static QuayVisit[] ByStart(QuaySolution solution) =>
        [.. solution.Visits.OrderBy(visit => visit.Stay.Start)];

    private long FloorOf(QuayVisit[] visits, int first) =>
        first < size ? 0 : visits.Skip(first - size).Min(visit => visit.Stay.Start);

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
