using Bap.Planning.Costs;
using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Solver.Discrete.Model;
using Bap.Solver.Search;
using NodaTime;

namespace Bap.Solver;

/// <summary>One day's ships as an instance of their own.</summary>
/// <param name="KeptPlaces">For its pinned ships, the places that the other days have left free.</param>
/// <param name="CostOfOthers">Of the other days' ships that the instance has as facts.</param>
internal sealed record DayInstance(Instance Instance, List<Assignment> KeptPlaces, Cost CostOfOthers)
{
    /// <summary>Where the day's search starts, given where the user has the whole search start.</summary>
    public IReadOnlyList<Assignment>? StartWith(IReadOnlyList<Assignment>? given) =>
        KeptPlaces.Count == 0 ? given : [.. KeptPlaces.UnionBy(given ?? [], assignment => assignment.ShipId)];
}

/// <summary>
/// What a day's ships must keep clear of: the visits of the earlier days, and the later days' pins and facts.
/// A discrete berth is busy until the earlier ships have left it. On a quay they hold only their metres and cranes.
/// </summary>
internal sealed class OtherDays
{
    private readonly Instance instance;

    // With plain berths a visit is no more than a closure. Otherwise it has metres, cranes or a choice of its end.
    private readonly bool hasPlainBerths;

    // By ship id. A pin that leaves its place open has one that fits, until its own day chooses.
    private readonly Dictionary<string, Visit> visits;
    private readonly Dictionary<string, Instant> lastDepartureByBerth = [];

    public OtherDays(Instance instance)
    {
        this.instance = instance.Complete([]);
        hasPlainBerths = ProblemCompiler.Rules.IsSupersetOf(RuleUsage.Of(instance));
        visits = Pins.Arrange(this.instance).ToDictionary(visit => visit.ShipId);
    }

    /// <summary>With a position and cranes for each that has berthed.</summary>
    public IEnumerable<Ship> Ships => instance.CallingShips;

    public DayInstance InstanceOf(List<Ship> ships)
    {
        var others = visits.Values.ExceptBy(ships.Select(ship => ship.Id), visit => visit.ShipId);
        var day = instance with { Ships = ships, Berths = [.. instance.Berths.Select(AfterEarlierDays)] };
        return hasPlainBerths ? WithClosures(day, others) : WithFacts(day, others);
    }

    /// <summary>Adds the visits that a day has got.</summary>
    public void Add(List<Ship> ships, IEnumerable<Visit> planned)
    {
        var fixedIds = ships.Where(ship => ship.FixedStart is not null).Select(ship => ship.Id).ToHashSet();
        foreach (var visit in planned)
        {
            if (!hasPlainBerths)
                visits[visit.ShipId] = visit;
            if (fixedIds.Contains(visit.ShipId))
                continue;

            var last = lastDepartureByBerth.GetValueOrDefault(visit.BerthId, Instant.MinValue);
            lastDepartureByBerth[visit.BerthId] = Instant.Max(last, visit.Departure);
        }
    }

    private DayInstance WithClosures(Instance day, IEnumerable<Visit> others)
    {
        var gap = instance.Settings.Gap;
        var closures = others.ToLookup(
            visit => visit.BerthId, visit => new Interval(visit.Start - gap, visit.Departure + gap));
        var berths = day.Berths.Select(berth => berth with { Closures = [.. berth.Closures, .. closures[berth.Id]] });
        return new DayInstance(day with { Berths = [.. berths] }, KeptPlaces: [], CostOfOthers: default);
    }

    private DayInstance WithFacts(Instance day, IEnumerable<Visit> others)
    {
        var settings = instance.Settings;
        var firstArrival = day.Ships.Min(ship => (Instant?)ship.EffectiveArrival(settings.Zone));
        var inTheWay = others.Where(visit => visit.Departure + settings.Gap > firstArrival).ToList();
        List<Ship> facts =
        [
            .. from visit in inTheWay
               join ship in instance.Ships on visit.ShipId equals ship.Id
               select ship.BerthedAt(visit.Placement),
        ];
        var kept = day.Ships.Select(ship => visits.GetValueOrDefault(ship.Id)).OfType<Visit>().Select(Assignment.Of);
        var cost = Verifier.Verify(day with { Ships = facts }, inTheWay).Cost;
        return new DayInstance(day with { Ships = [.. day.Ships, .. facts] }, [.. kept], cost);
    }

    private Berth AfterEarlierDays(Berth berth)
    {
        if (!lastDepartureByBerth.TryGetValue(berth.Id, out var departure))
            return berth;

        // The earlier days have paid for the time past "until" up to their last departure.
        var until = berth.Until < departure ? departure : berth.Until;
        return berth with { From = berth.IsContinuous ? berth.From : departure + instance.Settings.Gap, Until = until };
    }
}
