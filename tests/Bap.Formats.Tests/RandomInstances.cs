using Bap.Formats.Values;
using Bap.Planning.Model;
using CsCheck;
using NodaTime;

namespace Bap.Formats.Tests;

/// <summary>Instances that use every field, with awkward names, and times around a clock change.</summary>
internal static class RandomInstances
{
    private static readonly Gen<string> Names = Gen.OneOf(
        "CAP IRENE", "São João", "Ñandú", "=1+1", "@home", "-7", "'=x", "007", "1/2", "a \"b\", c; d", "TOTAL",
        "한진 부산", "name", "_x0041_", "bell\u0007", "n/a", "<b>&amp;");

    // Lisbon's clocks went back at 01:00 UTC on that day.
    public static readonly Gen<Instant> Moments = Gen.Frequency(
        (3, Gen.Int[-7_200, 7_200].Select(
            seconds => Instant.FromUtc(2026, 10, 25, 1, 0) + Duration.FromSeconds(seconds))),
        (3, Gen.Int[0, 5_000].Select(
            minutes => Instant.FromUtc(2026, 10, 20, 0, 0) + Duration.FromMinutes(10 * minutes))),
        (1, Gen.OneOf(
            Instant.FromUtc(1900, 2, 28, 12, 0),
            Instant.FromUtc(1904, 1, 2, 0, 0),
            Instant.FromUtc(2199, 6, 1, 0, 0))));

    public static readonly Gen<Duration> Times = Gen.OneOf(Gen.Int[1, 400_000], Gen.OneOf(86_400, 90 * 86_400))
        .Select(seconds => Duration.FromSeconds(seconds));

    public static readonly Gen<decimal> Amounts = Gen.Int[1, 150_000].Select(cents => cents / 100m);

    public static Gen<Instance> Plain { get; } =
        from berths in Names.HashSet[1, 3].SelectMany(names => Sequence(names.Select(Berths)))
        from count in Gen.Int[0, 5]
        from ships in Sequence(Enumerable.Range(0, count).Select(index => Ships(index, berths)))
        from zone in Gen.OneOf("UTC", "Europe/Lisbon", "Asia/Kolkata")
        from terms in Gen.Select(Gen.OneOf("", "R$", "=EUR"), Gen.Int[0, 4_000], Amounts, Amounts, Gen.Bool)
        select new Instance(ships, berths, new()
        {
            Zone = DateTimeZoneProviders.Tzdb[zone],
            Currency = terms.Item1,
            Gap = Duration.FromSeconds(terms.Item2),
            Weights = new(1, terms.Item3, terms.Item4),
            PlainUnits = terms.Item5,
        });

    /// <summary>Most have quays, cranes and tides too.</summary>
    public static Gen<Instance> All { get; } = Gen.Frequency((1, Plain), (3, Plain.SelectMany(RandomQuays.AddTo)));

    /// <summary>Compares by value, which records do not do for their lists.</summary>
    public static void AssertSame(Instance expected, Instance actual)
    {
        AssertSameValues([expected.Settings], [actual.Settings]);
        AssertSameValues(expected.Berths, actual.Berths);
        AssertSameValues(expected.Ships, actual.Ships);
        Assert.Equal(expected.Tides.Points, actual.Tides.Points);
    }

    private static void AssertSameValues<T>(IReadOnlyList<T> expected, IReadOnlyList<T> actual)
    {
        foreach (var property in typeof(T).GetProperties().Where(property => property.CanWrite))
            Assert.Equal(expected.Select(row => property.GetValue(row)), actual.Select(row => property.GetValue(row)));
    }

    private static Gen<Berth> Berths(string name, int index) =>
        from sizes in Gen.Select(Amounts.Nullable(), Amounts.Nullable())
        from hours in Gen.OneOf("", "closed", "Mon-Fri 06:00-22:00; Sun 22:00-04:00:30; 2026-12-24..2026-12-26 closed")
        from policy in Gen.Enum<WhenClosed>()
        from closures in Gen.Select(Moments, Times, (start, time) => new Interval(start, start + time)).List[0, 2]
        from start in Moments.Nullable()
        select new Berth
        {
            Id = $"b{9 - index}",
            Name = name,
            Length = sizes.Item1,
            Depth = sizes.Item2,
            Hours = HoursParser.Parse(hours),
            WhenClosed = policy,
            Closures = closures,
            From = start,
            Until = start + Duration.FromDays(30),
        };

    private static Gen<Ship> Ships(int index, List<Berth> berths) =>
        from texts in Gen.Select(Names, Names.Null())
        from moments in Gen.Select(Moments, Moments.Nullable(), Moments.Nullable())
        from sizes in Gen.Select(Amounts.Nullable(), Amounts.Nullable(), Amounts)
        from handling in Times
        from own in Times.Nullable().List[0, berths.Count]
        from pinned in Gen.OneOf(berths.ToArray()).Null()
        from status in Gen.Enum<ShipStatus>()
        select new Ship
        {
            Id = $"{70 - (3 * index):000}",
            Name = texts.Item1,
            Reference = texts.Item2,
            Arrival = moments.Item1,
            Handling = own.Count == berths.Count ? null : handling,
            BerthHandlings = berths.Zip(own, (berth, time) => (berth.Id, time)).ToDictionary(),
            Deadline = moments.Item2,
            Length = sizes.Item1,
            Draft = sizes.Item2,
            CostPerMinute = sizes.Item3,
            PinnedBerthId = pinned?.Id,
            PinnedStart = pinned is null ? null : moments.Item3,
            Status = status,
        };

    public static Gen<List<T>> Sequence<T>(IEnumerable<Gen<T>> each) =>
        each.Aggregate(
            Gen.Const(() => new List<T>()),
            (before, next) => before.Select(next, List<T> (list, item) => [.. list, item]));
}
