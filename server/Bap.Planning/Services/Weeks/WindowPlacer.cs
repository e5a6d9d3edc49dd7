using Bap.Planning.Model;
using Bap.Planning.Rules;

namespace Bap.Planning.Services.Weeks;

/// <summary>
/// Gives each service's window a place. Those that leave it open are placed one by one where they disturb least. Any
/// that then overlap or lack cranes go first in the next round, and the best round counts.
/// </summary>
internal sealed class WindowPlacer(Instance instance)
{
    private const int MostRounds = 40;

    // A round compares every two windows, so a long list of services gets fewer rounds.
    private const int MostPairs = 150_000;

    private readonly long gap = WeekSpan.SecondsOf(instance.Settings.Gap);

    /// <summary>By opening. A service that no berth can serve is left out.</summary>
    public List<WeekWindow> Place()
    {
        var demands = instance.Services.Select(DemandOf).Where(demand => demand.Berths.Count > 0).ToList();
        List<WeekWindow> given = [.. demands.Select(GivenWindow).OfType<WeekWindow>()];
        var order = demands.Where(demand => GivenWindow(demand) is null)
            .OrderBy(demand => demand.Berths.Count)
            .ThenBy(demand => demand.Time.Start)
            .ToList();

        var rounds = Math.Clamp(MostPairs / Math.Max(1, demands.Count * demands.Count), 1, MostRounds);
        var best = PlaceInOrder(order, given);
        var last = best;
        for (var round = 1; round < rounds && last.Troubled.Count > 0; round++)
        {
            order = [.. last.Troubled, .. order.Except(last.Troubled)];
            last = PlaceInOrder(order, given);
            if (last.Cost.CompareTo(best.Cost) < 0)
                best = last;
        }

        return [.. best.Windows.OrderBy(window => window.Time.Start)];
    }

    /// <summary>Null if the service leaves its berth or its position open.</summary>
    private static WeekWindow? GivenWindow(Demand demand)
    {
        var ship = demand.Ship;
        if (demand.Berths is not [var (berth, work)])
            return null;

        if (berth.IsContinuous && ship.PinnedPosition is { } pinned)
            return At(new(berth, ship.StretchAt(pinned)), PlaceSource.Pinned);
        if (berth.IsContinuous)
            return WeekPlace.Preferred(ship, berth) is { } place ? At(place, PlaceSource.Preferred) : null;
        if (berth.Id == ship.PinnedBerthId)
            return At(new(berth, null), PlaceSource.Pinned);
        return berth.Id == ship.PreferredBerthId ? At(new(berth, null), PlaceSource.Preferred) : null;

        WeekWindow At(WeekPlace place, PlaceSource source) => new(demand.Service, place, source, work.Mode.Cranes);
    }

    private Demand DemandOf(Service service)
    {
        var ship = Workload.ShipOf(service.Values);
        var time = WeekSpan.Of(service);
        var berths = instance.Berths.Where(berth => instance.CanServe(berth, ship)).ToList();
        if (berths.Find(berth => berth.Id == ship.PreferredBerthId) is { } preferred)
            berths = [preferred];
        return new(service, ship, time, berths.ConvertAll(berth => (berth, Workload.Of(ship, berth, time))));
    }

    private Round PlaceInOrder(List<Demand> order, List<WeekWindow> given)
    {
        List<WeekWindow> windows = [.. given];
        List<Demand> troubled = [];
        var overlapSeconds = 0L;
        var lackingCranes = 0;
        foreach (var demand in order)
        {
            var choice = ChoicesFor(demand, windows).MinBy(one => one.Rank)!;
            windows.Add(new(demand.Service, choice.Place, PlaceSource.Assumed, choice.Work.Mode.Cranes));
            overlapSeconds += choice.OverlapSeconds;
            lackingCranes += choice.LackingCranes;
            if (choice.OverlapSeconds > 0 || choice.LackingCranes > 0)
                troubled.Add(demand);
        }

        return new(windows, troubled, (overlapSeconds, lackingCranes));
    }

    private IEnumerable<Choice> ChoicesFor(Demand demand, List<WeekWindow> placed)
    {
        var byBerth = placed.ToLookup(window => window.Place.Berth.Id);
        foreach (var (berth, work) in demand.Berths)
        {
            var others = new ConcurrentWindows(byBerth[berth.Id], demand.Time, gap);
            var cranes = work.Mode.Cranes;
            var free = berth.Cranes - new CraneLoad(others.Windows).PeakIn(demand.Time);
            var place = WeekPlace.Preferred(demand.Ship, berth) ?? others.BestPlace(demand.Ship, berth);
            yield return new(place, work, others.OverlapSeconds(place), Math.Clamp(cranes - free, 0, cranes));
        }
    }

    /// <param name="Berths">Its preferred berth if that can serve it, or else all that can.</param>
    private sealed record Demand(Service Service, Ship Ship, WeekSpan Time, List<(Berth Berth, Workload Work)> Berths);

    private sealed record Choice(WeekPlace Place, Workload Work, long OverlapSeconds, int LackingCranes)
    {
        public (long, bool, int, bool) Rank => (OverlapSeconds, Work.IsTooLong, LackingCranes, Work.BreaksHours);
    }

    private sealed record Round(
        List<WeekWindow> Windows, List<Demand> Troubled, (long OverlapSeconds, int LackingCranes) Cost);
}
