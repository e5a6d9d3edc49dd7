using Bap.Formats.Values;
using Bap.Planning.Model;
using Bap.Planning.Timing;
using CsCheck;
using NodaTime;
using static Bap.Formats.Tests.RandomInstances;

namespace Bap.Formats.Tests;

/// <summary>Fills in the fields for quays, cranes and tides.</summary>
internal static class RandomQuays
{
    private const int Cranes = 9;

    private static Gen<Interval> Periods =>
        Gen.Select(Moments, Times, (start, time) => new Interval(start, start + time));

    private static Gen<Stretch> Stretches =>
        Gen.Select(Gen.Int[0, 90_000], Amounts, (from, length) => new Stretch(from / 100m, (from / 100m) + length));

    private static Gen<decimal> Levels => Gen.Int[-900, 2_500].Select(centimetres => centimetres / 100m);

    public static Gen<Instance> AddTo(Instance plain) =>
        from berths in Sequence(plain.Berths.Select(berth => Gen.OneOf(Gen.Const(berth), Quays(berth))))
        from ships in Sequence(plain.Ships.Select(ship => Ships(ship, berths)))
        from heights in Gen.OneOf(Levels.List[2, 6], Levels.List[0, 0])
        from water in Gen.Select(Gen.Int[1, 3_000], Gen.Int[0, 200], Levels)
        from stops in Periods.List[0, 2]
        select new Instance(ships, berths, plain.Settings with
        {
            ChannelDepth = heights.Count > 0 ? water.Item1 / 100m : null,
            UnderKeel = water.Item2 / 100m,
            TideDatum = water.Item3,
            NoMovements = stops,
        })
        {
            // Across the hour that Lisbon's clocks show twice.
            Tides = new TideTable([.. heights.Select((height, index) => new TidePoint(
                Instant.FromUtc(2026, 10, 24, 23, 50) + Duration.FromSeconds(2_405 * index), height))]),
        };

    private static Gen<Berth> Quays(Berth berth) =>
        from spacing in Gen.Select(Gen.OneOf(0, 22.5m), Gen.OneOf(1, 12.25m))
        from depths in Gen.Select(Amounts, Stretches, (depth, stretch) => new DepthStretch(depth, stretch)).List[0, 2]
        from closures in Gen.Select(Periods, Stretches, (time, stretch) => new StretchClosure(time, stretch)).List[0, 2]
        from marks in Gen.Select(Gen.OneOf("B", "=1+", "Cais @ nº ", "1-"), Stretches.List[0, 2])
        from pace in Gen.Select(Gen.OneOf(25, 27.5m), Gen.OneOf(1, 0.9m, 0.875m), Times, Gen.OneOf(0, 0.25m))
        from outages in Gen.Select(Periods, Gen.Int[1, Cranes], (time, first) => new CraneOutage(time, first, Cranes))
            .List[0, 2]
        select berth with
        {
            Layout = Layout.Continuous,
            Length = 2_400,
            Clearance = spacing.Item1,
            BollardSpacing = spacing.Item2,
            DepthStretches = depths,
            StretchClosures = closures,
            Marks = [.. marks.Item2.Select((stretch, index) => new Mark($"{marks.Item1}{berth.Id}{index}", stretch))],
            Cranes = Cranes,
            CraneRate = pace.Item1,
            CraneExponent = pace.Item2,
            Setup = pace.Item3,
            CraneCostPerMinute = pace.Item4,
            CraneOutages = outages,
        };

    private static Gen<Ship> Ships(Ship ship, List<Berth> berths) =>
        from work in Gen.Select(Gen.Int[1, 20_000].Nullable(), Gen.Int[0, 2].Nullable(), Gen.Int[2, 7].Nullable())
        from times in Times.List[0, 3]
        from metres in Gen.Select(Amounts.Nullable(), Amounts.Nullable(), Amounts.Nullable())
        from costs in Gen.Select(Gen.OneOf(0, 2.5m), Gen.OneOf(0, 1, 0.75m), Gen.OneOf(0, 60, 1_200m))
        from hours in Gen.OneOf("", "06:00-18:30", "Mon-Fri 06:00-22:00; 2026-12-25 closed")
        from own in Gen.OneOf(0, 1_234.5m).List[0, berths.Count]
        from places in Gen.Select(Gen.OneOf(berths.ToArray()).Null(), Gen.OneOf(berths.ToArray()).Null())
        let pinned = berths.Find(berth => berth.Id == ship.PinnedBerthId)
        let actual = ship.Length is null || ship.Handling is null ? null : places.Item2
        select ship with
        {
            Handling = work.Item1 % 2 == 0 && actual is null ? null : ship.Handling,
            Moves = work.Item1,
            MinCranes = work.Item2,
            MaxCranes = work.Item3,
            CraneTimes = times.Index().ToDictionary(time => 2 + (2 * time.Index), time => time.Item),
            DepartureDraft = metres.Item1,
            ManoeuvreHours = HoursParser.Parse(hours),
            CostPerWaitingMinute = costs.Item1,
            PreferredPosition = metres.Item2,
            BerthPreferredPositions = berths.Zip(own, (berth, position) => (berth.Id, position)).ToDictionary(),
            CostPerMetre = costs.Item2,
            PreferredBerthId = places.Item1?.Id,
            CostElsewhere = costs.Item3,
            PinnedMark = pinned?.Marks.ElementAtOrDefault(0)?.Name,
            PinnedPosition = pinned is { IsContinuous: true } ? metres.Item3 : null,
            ActualBerthId = actual?.Id,
            ActualStart = actual is null ? null : ship.Arrival,
            ActualPosition = actual is null ? null : metres.Item3,
            ActualCranes = actual is null ? null : work.Item2,
            ActualFirstCrane = actual is null ? null : work.Item3,
        };
}
