using Bap.Planning;
using Bap.Planning.Calendars;
using Bap.Planning.Costs;
using Bap.Planning.Plans;
using NodaTime;

namespace Bap.Solver.Model;

/// <summary>Turns an instance into a <see cref="Model.Problem"/>, and the search's answers back into visits and money.</summary>
internal sealed class Translation
{
    private const long CalendarMargin = 60L * NodaConstants.SecondsPerDay;

    private readonly Instance instance;
    private readonly Ship[] freeShips;
    private readonly Instant origin;
    private readonly Visit[] pinnedVisits;
    private readonly Cost pinnedCost;
    private readonly Dictionary<OpeningHours, OpenTime> openTimes = [];

    public Translation(Instance instance)
    {
        this.instance = instance;
        var zone = instance.Settings.Zone;
        var served = instance.CallingShips.Where(ship => instance.Berths.Any(berth => berth.CanServe(ship))).ToList();
        freeShips = [.. served.Where(ship => ship.PinnedStart is null).OrderBy(ship => ship.EffectiveArrival(zone))];
        origin = freeShips.FirstOrDefault()?.EffectiveArrival(zone) ?? default;

        var pinned = served.Where(ship => ship.PinnedStart is not null).ToList();
        pinnedVisits = [.. pinned.Select(PinnedVisit)];
        pinnedCost = Verifier.Verify(instance with { Ships = pinned }, pinnedVisits).Cost;

        var tariff = new Tariff(instance.Settings.Weights);
        var unit = tariff.CommonDivisor(instance.CallingShips);
        Call[] calls =
        [
            .. freeShips.Select(ship => new Call(
                Seconds(ship.EffectiveArrival(zone)), Seconds(ship.EffectiveDeadline) ?? Problem.Never,
                tariff.ServiceRate(ship) / unit)),
        ];
        Problem = new Problem(
            calls, [.. instance.Berths.Select(berth => ToQuay(berth, calls, tariff, unit))], unit, Beat.Of(instance, origin));
    }

    public Problem Problem { get; }

    /// <summary>The cost of the whole plan, with the pinned ships.</summary>
    public Cost ToCost(Terms terms) =>
        pinnedCost + new Cost(ToMoney(terms.Service), ToMoney(terms.Lateness), ToMoney(terms.Overtime));

    /// <summary>The same for a bound.</summary>
    public Money ToTotal(long units) => pinnedCost.Total + ToMoney(units);

    /// <summary>The visits of the whole plan, with the pinned ships.</summary>
    public IReadOnlyList<Visit> ToVisits(Layout layout) =>
    [
        .. pinnedVisits,
        .. instance.Berths.SelectMany((berth, index) => layout.Queues[index].Zip(layout.Stays[index], (job, stay) =>
            new Visit(freeShips[job.Ship].Id, berth.Id, Moment(stay.Start), Moment(stay.End)))),
    ];

    private Visit PinnedVisit(Ship ship)
    {
        var (berth, start) = (instance.Berths.Single(berth => berth.Id == ship.PinnedBerthId), ship.PinnedStart!.Value);
        return new Visit(ship.Id, berth.Id, start, berth.Work(start, ship.HandlingAt(berth)!.Value, instance.Settings.Zone).End);
    }

    private Quay ToQuay(Berth berth, Call[] calls, Tariff tariff, long unit)
    {
        var gap = (long)instance.Settings.Gap.TotalSeconds;
        var pins = pinnedVisits.Where(visit => visit.BerthId == berth.Id)
            .Select(visit => (Start: Seconds(visit.Start), End: Seconds(visit.End))).ToList();
        var blocks = berth.Closures.Select(closure => (Seconds(closure.Start), Seconds(closure.End)))
            .Concat(pins.Select(pin => (pin.Start - gap, pin.End + gap)))
            .ToList();
        var hours = berth.Hours.IsAlwaysOpen || berth.Hours.IsNeverOpen ? null : OpenTimeOf(berth.Hours, calls);

        return new Quay
        {
            Ships = calls,
            Handling = [.. freeShips.Select(ship => berth.CanServe(ship) ? (int)ship.HandlingAt(berth)!.Value.TotalSeconds : 0)],
            From = Seconds(berth.From) ?? -Problem.Never,

            // The pinned ships have paid for the time up to their own last end.
            Until = pins.Select(pin => pin.End).Append(Seconds(berth.Until) ?? Problem.Never).Max(),
            Gap = gap,
            LatenessRate = tariff.LatenessRate / unit,
            OvertimeRate = tariff.OvertimeRate / unit,
            Calendar = hours is null && blocks.Count == 0
                ? null
                : new Calendar(hours, berth.WhenClosed == WhenClosed.Pause, blocks),
        };
    }

    private OpenTime OpenTimeOf(OpeningHours hours, Call[] calls)
    {
        if (!openTimes.TryGetValue(hours, out var openTime))
        {
            openTimes[hours] = openTime =
                new OpenTime(hours, instance.Settings.Zone, origin, calls.LastOrDefault().Arrival + CalendarMargin);
        }

        return openTime;
    }

    private Money ToMoney(long units) => new((Int128)units * Problem.TicksPerUnit);

    private long Seconds(Instant moment) => moment.ToUnixTimeSeconds() - origin.ToUnixTimeSeconds();

    private long? Seconds(Instant? moment) => moment is { } value ? Seconds(value) : null;

    private Instant Moment(long seconds) => origin + Duration.FromSeconds(seconds);
}
