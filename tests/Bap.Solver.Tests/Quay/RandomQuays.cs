using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Planning.Timing;
using Bap.Planning.Validation;
using NodaTime;

namespace Bap.Solver.Tests.Quay;

/// <summary>
/// Small instances that mix quays, cranes and tides with every other rule. Quays have few bollards, so that brute
/// force can try them all. The seed fixes each.
/// </summary>
internal sealed class RandomQuays
{
    private static readonly (string Zone, LocalDate FirstDay)[] Places =
    [
        ("UTC", new(2026, 3, 5)),
        ("America/Sao_Paulo", new(2011, 10, 15)),
        ("Europe/Lisbon", new(2026, 10, 24)),
    ];

    private readonly Random random;
    private readonly DateTimeZone zone;
    private readonly Instant firstMidnight;
    private readonly int grain;

    // Scales the chance of each rule, so that some instances are plain and others have nearly all.
    private readonly double richness;

    private RandomQuays(int seed)
    {
        random = new Random(seed);
        var (zoneId, firstDay) = Pick(Places);
        zone = DateTimeZoneProviders.Tzdb[zoneId];
        firstMidnight = zone.AtStartOfDay(firstDay).ToInstant();
        grain = Pick(1, 1, 60, 900, 3600);
        richness = Pick(0.2, 0.6, 1, 1, 1.5);
    }

    public static Instance Make(int seed, int mostShips)
    {
        var maker = new RandomQuays(seed);
        while (true)
        {
            var instance = maker.Instance(mostShips);
            if (InstanceRules.Check(instance).Count == 0 && Pins.Check(instance).Count == 0)
                return instance;
        }
    }

    private Instance Instance(int mostShips)
    {
        List<Berth> berths = [Berth(1, isContinuous: Chance(0.9))];
        for (var others = Pick(0, 0, 0, 1, 1, 2); others > 0; others--)
        {
            var id = berths.Count + 1;
            berths.Add(Chance(0.25) ? berths[^1] with { Id = $"{id}", Name = $"Berth {id}" } : Berth(id, Chance(0.4)));
        }

        var shipCount = random.Next((mostShips + 1) / 2, mostShips + 1);
        var hours = Pick(0.3, 1, 2, 4, 9) * shipCount / berths.Count;
        var now = Sometimes(0.2) ? Moment(Math.Min(hours, 12)) : (Instant?)null;
        var hasTides = Sometimes(0.4);
        var settings = new Settings
        {
            Zone = zone,
            Gap = Sometimes(0.4) ? Hours(0.1, 1.5) : Duration.Zero,
            Weights = Pick<Weights>(
                new(1, 10, 10), new(1, 10, 10), new(1, 3, 25), new(0.37m, 2.01m, 0.5m), new(2, 0, 0), new(0, 1, 4)),
            ChannelDepth = hasTides ? Pick(11.5m, 12, 13) : null,
            UnderKeel = hasTides ? Pick(0, 0.5m) : 0,
            TideDatum = hasTides ? Pick(0, 0, 0.3m) : 0,
            NoMovements = NoMovements(),
        };
        var ships = Enumerable.Range(1, shipCount).Select(id => PinnedOrBerthed(Ship(id, berths, hours), berths, now));
        return new Instance([.. ships], berths, settings) { Now = now, Tides = hasTides ? Tides() : TideTable.Empty };
    }

    private List<Interval> NoMovements()
    {
        var stops = Some(0.3, () => Period(24, longest: 8));

        // A window of a few seconds, which only work that ends within it can use.
        if (stops.Count > 0 && grain == 1 && Chance(0.3))
            stops.Add(new(stops[0].End + Duration.FromSeconds(random.Next(1, 50)), stops[0].End + Hours(1, 4)));
        return stops;
    }

    private TideTable Tides()
    {
        var isSeries = Chance(0.3);
        var end = firstMidnight + Duration.FromHours(Pick(20, 60, 200));
        List<TidePoint> points = [];
        var time = firstMidnight + Hours(0, 8) - Duration.FromHours(6);
        for (; time < end; time += isSeries ? Duration.FromHours(1) : Duration.FromMinutes(random.Next(350, 390)))
        {
            var wave = Math.Cos(Math.PI * points.Count / (isSeries ? 6.2 : 1));
            points.Add(new TidePoint(time, Math.Round((decimal)(1.5 + (wave * (1 + (random.NextDouble() / 3)))), 2)));
        }

        return new TideTable(points);
    }

    private Berth Berth(int id, bool isContinuous)
    {
        var cranes = Chance(0.6) ? random.Next(2, 7) : 0;
        var berth = new Berth
        {
            Id = $"{id}",
            Name = $"Berth {id}",
            Length = Pick<decimal?>(null, null, 200),
            Depth = Sometimes(0.1) ? 13 : null,
            From = Sometimes(0.15) ? Moment(8) : null,
            Until = Sometimes(0.3) ? firstMidnight + Hours(8, 40) : null,
            Hours = Sometimes(0.35) ? BerthHours() : OpeningHours.Always,
            WhenClosed = Pick(WhenClosed.Overtime, WhenClosed.Overtime, WhenClosed.Pause),
            Closures = Some(0.2, () => Period(30, longest: 8)),
        };
        if (cranes > 0)
            berth = WithCranes(berth, cranes);
        return isContinuous ? AsQuay(berth) : berth;
    }

    private Berth WithCranes(Berth berth, int cranes)
    {
        return berth with
        {
            Cranes = cranes,
            CraneRate = Pick(25, 31.5m),
            CraneExponent = Pick(1, 0.9m, 0.6m),
            Setup = Sometimes(0.3) ? Hours(0, 1) : Duration.Zero,
            CraneCostPerMinute = Sometimes(0.3) ? Pick(0.1m, 0.75m, 3) : 0,
            CraneOutages = Some(0.3, Outage),
        };

        CraneOutage Outage()
        {
            var first = random.Next(1, cranes + 1);
            return new CraneOutage(Period(20, longest: 14), first, Math.Min(cranes, first + Pick(0, 0, 1)));
        }
    }

    private Berth AsQuay(Berth berth)
    {
        var length = Pick(300, 350, 400, 437.5m, 500);
        var middle = Pick(150, 200, 212.5m);
        return berth with
        {
            Layout = Layout.Continuous,
            Length = length,
            BollardSpacing = Pick(30, 37.5m, 50, 50),
            Clearance = Sometimes(0.5) ? Pick(10, 20.25m, 50) : 0,
            DepthStretches = Some(0.25, () => new DepthStretch(Pick(11, 13), Stretch())),
            StretchClosures = Some(0.3, () => new StretchClosure(Period(20, longest: 14), Stretch())),
            Marks = Chance(0.5) ? [new("B1", new(0, middle)), new("B2", new(middle, length))] : [],
        };

        Stretch Stretch()
        {
            var from = 10 * random.Next(0, 25);
            return new Stretch(from, Math.Min(length, from + Pick(15.5m, 50, 120)));
        }
    }

    /// <summary>All of them meet each of the ships' manoeuvre hours every week.</summary>
    private OpeningHours BerthHours() => Chance(0.03) ? OpeningHours.Never : new(Pick<HoursRule[]>(
        [Rule((6, 22))],
        [Rule((22, 10))],
        [Rule((2, 5), (4, 9), (13, 24))],
        [Rule((0, 4), (6, 10), (12, 16), (18, 22))],
        [Rule((0, 24)), Rule((8, 12)) with { Days = new(IsoDayOfWeek.Friday, IsoDayOfWeek.Sunday) }]));

    private static HoursRule Rule(params (double Opens, double Closes)[] hours) => new(
        null, Weekdays.All, [.. hours.Select(span => new OpenSpan(Seconds(span.Opens), Seconds(span.Closes)))]);

    private static int Seconds(double hours) => (int)(NodaConstants.SecondsPerHour * hours);

    private Ship Ship(int id, List<Berth> berths, double hours)
    {
        var arrival = Moment(hours);
        var fewestCranes = Pick<int?>(null, 1, 2, 2, 3);
        var ship = new Ship
        {
            Id = $"{id}",
            Name = $"Ship {id}",
            Arrival = arrival,
            Handling = Chance(0.05) ? Duration.FromSeconds(grain) : Hours(1, 12),
            BerthHandlings = berths.Where(_ => Sometimes(0.12))
                .ToDictionary(berth => berth.Id, _ => Chance(0.3) ? (Duration?)null : Hours(1, 12)),
            MinCranes = fewestCranes,
            MaxCranes = Chance(0.6) ? (fewestCranes ?? 1) + random.Next(0, 3) : null,
            Deadline = Chance(0.5) ? arrival + Hours(4, 20) : null,
            Length = Chance(0.03) ? null : Pick(90, 100, 120.5m, 150, 150, 190, 240),
            Draft = Pick<decimal?>(null, 10, 10, 12.5m, 13.4m),
            DepartureDraft = Sometimes(0.3) ? Pick(9, 12.8m, 13.6m) : null,
            ManoeuvreHours = Sometimes(0.15) ? new([Pick(Rule((6, 18.5)), Rule((20, 9)))]) : OpeningHours.Always,
            CostPerMinute = Pick(1, 1, 4, 2.5m, 0.75m, 0.13m, 1, 2, 0),
            CostPerWaitingMinute = Sometimes(0.3) ? Pick(0.5m, 3) : 0,
            PreferredPosition = Sometimes(0.5) ? Pick(0, 60, 100, 133.33m, 175, 250, 600) : null,
            BerthPreferredPositions = berths.Where(berth => berth.IsContinuous && Sometimes(0.1))
                .ToDictionary(berth => berth.Id, _ => Pick<decimal>(0, 75, 200)),
            CostPerMetre = Pick(1, 1, 0.25m, 6, 0),
            PreferredBerthId = Sometimes(0.25) ? Pick([.. berths]).Id : null,
            CostElsewhere = Pick(60, 60, 500, 7.77m),
            Status = Sometimes(0.08) ? Pick(ShipStatus.Rejected, ShipStatus.Cancelled) : ShipStatus.Expected,
        };
        var craneCounts = Enumerable.Range(fewestCranes ?? 1, 2);
        return random.Next(5) switch
        {
            0 or 1 => ship with { Moves = random.Next(40, 450), Handling = Chance(0.8) ? ship.Handling : null },
            2 => ship with { CraneTimes = craneCounts.ToDictionary(cranes => cranes, _ => Hours(1, 12)) },
            _ => ship,
        };
    }

    private Ship PinnedOrBerthed(Ship ship, List<Berth> berths, Instant? now)
    {
        var berth = Pick([.. berths]);
        if (ship.Status == ShipStatus.Expected && (now is null ? Sometimes(0.04) : ship.Arrival < now && Chance(0.6)))
            return Berthed(ship, berth, now);
        if (!Sometimes(0.2))
            return ship;

        var hasPosition = berth.IsContinuous && Chance(0.3);
        return ship with
        {
            PinnedBerthId = berth.Id,
            PinnedPosition = hasPosition ? berth.BollardSpacing * random.Next(0, 5) : null,
            PinnedMark = !hasPosition && berth.Marks.Count > 0 && Chance(0.5) ? Pick([.. berth.Marks]).Name : null,
            PinnedStart = Chance(0.5) ? ship.Arrival + Hours(0, 12) : null,
        };
    }

    private Ship Berthed(Ship ship, Berth berth, Instant? now)
    {
        var start = Instant.Min(ship.Arrival + Hours(0, 2), now ?? Instant.MaxValue);
        var cranes = berth.Cranes > 0 && Chance(0.6) ? random.Next(1, Math.Min(3, berth.Cranes) + 1) : (int?)null;
        return ship with
        {
            ActualBerthId = berth.Id,
            ActualStart = start,
            ActualEnd = Chance(0.3) ? start + Hours(1, 9) : null,
            ActualPosition = berth.IsContinuous ? Pick<decimal?>(null, 0, 50, 17.3m, 101) : null,
            ActualCranes = cranes,
            ActualFirstCrane = cranes is { } count && Chance(0.6) ? random.Next(1, berth.Cranes - count + 2) : null,
            ForecastEnd = start.InUtc().Hour % 3 == 0 ? start + Duration.FromMinutes(313) : null,
        };
    }

    private List<T> Some<T>(double chance, Func<T> make) =>
        Sometimes(chance) ? [.. Enumerable.Range(0, Pick(1, 1, 2, 3)).Select(_ => make())] : [];

    private Interval Period(double withinHours, double longest)
    {
        var start = Moment(withinHours);
        return new Interval(start, start + Hours(1, longest));
    }

    private Instant Moment(double withinHours) => firstMidnight + Hours(0, withinHours);

    private Duration Hours(double least, double most) =>
        Duration.FromSeconds((long)((least + (random.NextDouble() * (most - least))) * 3600 / grain) * grain);

    private bool Sometimes(double usualChance) => Chance(richness * usualChance);

    private bool Chance(double chance) => random.NextDouble() < chance;

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
}
