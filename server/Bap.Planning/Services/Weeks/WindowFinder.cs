using Bap.Planning.Model;
using Bap.Planning.Rules;

namespace Bap.Planning.Services.Weeks;

/// <summary>
/// Ranks the windows for a new service by the lesser of their two rooms for delay, and then by the sum of both. The
/// windows that are sold stay where they are.
/// </summary>
public sealed class WindowFinder(StandardWeek week, WindowRequest request)
{
    private const int MostCandidates = 5;

    private readonly Ship ship = Workload.ShipOf(request.Values);
    private readonly TideAllowance tide = TideAllowance.Of(request.Values, week.Instance);

    public WindowOffer Find()
    {
        if (BerthFit.WhyUnserved(ship, week.Instance) is { } misfit)
            return new([], []) { Reason = $"No berth can serve it: {misfit}." };

        List<WindowTimes> berths =
        [
            .. from berth in week.Instance.Berths
               where berth.CanServe(ship)
               select new WindowTimes(week, berth, request, tide),
        ];
        List<string> notes = [.. Notes()];
        if (Choose(berths, withOvertime: false) is { Count: > 0 } inHours)
            return new(inHours, notes);
        if (Choose(berths, withOvertime: true) is { Count: > 0 } late)
            return new(late, ["No window lies wholly in a berth's opening hours, so these need overtime.", .. notes]);
        return new([], notes) { Reason = WhyNone(berths), NearMisses = NearMisses.Of(berths, ship, week.Gap) };
    }

    private List<WindowCandidate> Choose(List<WindowTimes> berths, bool withOvertime)
    {
        var ranked = berths.SelectMany(berth => CandidatesAt(berth, withOvertime))
            .OrderByDescending(candidate => candidate.Room)
            .ThenByDescending(candidate => candidate.RoomBefore + candidate.RoomAfter)
            .ThenByDescending(candidate => candidate.Place.Berth.Id == ship.PreferredBerthId)
            .ThenBy(candidate => MetresFromWish(candidate.Place));
        List<WindowCandidate> chosen = [];
        foreach (var candidate in ranked)
        {
            if (chosen.Count < MostCandidates && !chosen.Exists(better => LiesInRoomOf(better, candidate)))
                chosen.Add(candidate);
        }

        return chosen;
    }

    /// <summary>Such a candidate is the better one over again, a little earlier, later or further along.</summary>
    private static bool LiesInRoomOf(WindowCandidate better, WindowCandidate candidate)
    {
        var free = WeekSpan.Between(better.Time.Start - better.RoomBefore, better.Time.End + better.RoomAfter);
        return better.Place.SharesSpace(candidate.Place) && free.Overlaps(candidate.Time);
    }

    private decimal MetresFromWish(WeekPlace place) =>
        Math.Abs((place.Metres?.From - ship.PreferredPositionAt(place.Berth)) ?? 0);

    /// <summary>The best window of each free time of each place.</summary>
    private IEnumerable<WindowCandidate> CandidatesAt(WindowTimes berth, bool withOvertime)
    {
        var times = berth.Times.FindAll(time => time.LackingCranes == 0 && (withOvertime || !time.HasOvertime));
        if (times.Count == 0)
            return [];

        return WeekPlace.Beside(berth.Others.Select(other => other.Place), ship, berth.Berth).SelectMany(place =>
        {
            var neighbours = berth.Others.FindAll(other => other.Place.SharesSpace(place));
            return neighbours.Count == 0
                ? [Alone(place, times.MinBy(one => one.Time.Seconds)!)]
                : FreeTimes(neighbours).Select(free => BestIn(free, place, times)).OfType<WindowCandidate>();
        });
    }

    /// <summary>The next window in its place is its own, a week later.</summary>
    private WindowCandidate Alone(WeekPlace place, WindowTime time)
    {
        var room = WeekSpan.Week - time.Time.Seconds - week.Gap;
        return new(place, time.Time, time.Cranes, room, room);
    }

    /// <summary>From the gap after one window to the gap before the next, wherever no other is open.</summary>
    private IEnumerable<FreeTime> FreeTimes(List<WeekWindow> neighbours)
    {
        foreach (var previous in neighbours.DistinctBy(window => WeekSpan.Wrap(window.Time.End)))
        {
            var closes = previous.Time.End;
            if (neighbours.Exists(other => other.Time.Contains(closes)))
                continue;

            var next = neighbours.MinBy(other => WeekSpan.Wrap(other.Time.Start - closes))!;
            var opens = closes + WeekSpan.Wrap(next.Time.Start - closes);
            yield return new(WeekSpan.Between(closes + week.Gap, opens - week.Gap), previous.Service, next.Service);
        }
    }

    private static WindowCandidate? BestIn(FreeTime free, WeekPlace place, List<WindowTime> times)
    {
        var best = times.Where(one => After(one) >= 0)
            .MaxBy(one => (Math.Min(Before(one), After(one)), Before(one) + After(one), After(one)));
        if (best is null)
            return null;

        var candidate = new WindowCandidate(place, best.Time, best.Cranes, Before(best), After(best));
        return candidate with { Previous = free.Previous, Next = free.Next };

        long Before(WindowTime one) => WeekSpan.Wrap(one.Time.Start - free.Time.Start);

        long After(WindowTime one) => free.Time.Seconds - Before(one) - one.Time.Seconds;
    }

    private string WhyNone(List<WindowTimes> berths)
    {
        if (berths.Min(berth => berth.ShortestStay) is not { } shortest)
            return "At no time at which the window may open are both a berth and the ship's own hours open.";

        var needs = $"It needs at least {WeekSpan.HoursText(shortest)}";
        if (shortest > request.Seconds)
            return $"{needs}, which is more than the window of {WeekSpan.HoursText(request.Seconds.Value)}.";
        if (berths.TrueForAll(berth => berth.Times.Count == 0))
            return $"{needs}. Its window and the gap after it would not end before the next week's opens.";
        return $"No place and cranes are free for {WeekSpan.HoursText(request.Seconds ?? shortest)} on end"
            + (request.Openings is { } openings ? $", opening from {openings}." : ".");
    }

    private IEnumerable<string> Notes()
    {
        if (tide.IsNeeded)
        {
            yield return "It depends on the tide, which does not repeat weekly. Its window allows for the longest "
                + $"waits for water in the tide table: {WeekSpan.HoursText(tide.Berthing)} to berth, "
                + $"and {WeekSpan.HoursText(tide.Sailing)} to sail.";
        }

        var assumed = week.Windows.Where(one => one.Source == PlaceSource.Assumed).Select(one => one.Service).ToList();
        if (assumed.Count > 0)
            yield return $"Places are only assumed for {WeekProblems.Names(assumed)}. Others may leave more room.";
        if (week.Unplaced.Count > 0)
            yield return $"Left out, for lack of a place in the standard week: {WeekProblems.Names(week.Unplaced)}.";
    }

    private sealed record FreeTime(WeekSpan Time, Service Previous, Service Next);
}
