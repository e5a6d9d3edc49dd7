using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Planning.Services.Weeks;
using Bap.Planning.Timing;
using static Bap.Planning.Tests.Port;
using static Bap.Planning.Tests.Weeks;

namespace Bap.Planning.Tests;

public sealed class WindowFinderTests
{
    private const int Seeds = 20;
    private const int Quarter = Hour / 4;
    private const int QuartersPerWeek = 7 * 24 * 4;

    private static readonly Ship TenHours = Lying(200) with { Handling = Hours(10) };

    [Fact]
    public void Each_free_time_is_offered_once_with_the_window_in_its_middle()
    {
        var week = WeekOf([North], gap: 1, Window("A", 24, 72), Window("B", 100, 150));

        var candidates = week.Offer(TenHours).Candidates;

        Assert.Equal([Span(166, 176), Span(81, 91)], candidates.Select(candidate => candidate.Time));
        Assert.Equal([15 * Hour, 8 * Hour], candidates.Select(candidate => candidate.Room));
        Assert.Equal(("B", "A"), (candidates[0].Previous!.Name, candidates[0].Next!.Name));
    }

    [Fact]
    public void A_free_time_that_is_just_long_enough_is_found_at_any_minute()
    {
        var week = WeekOf([North], Window("A", 10.125, 168.125));

        var candidate = Assert.Single(week.Offer(TenHours).Candidates);

        Assert.Equal((Span(0.125, 10.125), 0), (candidate.Time, candidate.Room));
    }

    [Fact]
    public void A_given_length_and_a_part_of_the_week_are_kept()
    {
        var request = new WindowRequest(TenHours) { Seconds = 24 * Hour, Openings = Span(30, 40) };

        var offer = new WindowFinder(WeekOf([North], Window("A", 0, 24)), request).Find();

        Assert.Equal(Span(40, 64), Assert.Single(offer.Candidates).Time);
    }

    [Fact]
    public void A_deep_ship_gets_its_longest_waits_for_water_and_is_told_so()
    {
        var tides = Tides((0, 2), (6, 0), (12, 2), (24, 0), (36, 2));
        var week = new StandardWeek(new([], [North], new() { ChannelDepth = 12 }) { Tides = tides });

        var offer = week.Offer(TenHours with { Draft = 13 });

        Assert.Equal(34, offer.Candidates[0].Time.Length.TotalHours, tolerance: 0.05);
        Assert.Contains("depends on the tide", Assert.Single(offer.Notes), StringComparison.Ordinal);
    }

    [Fact]
    public void Overtime_is_offered_only_if_nothing_else_is()
    {
        var week = WeekOf([North with { Hours = Daily(Open(6, 22)) }]);

        Assert.Empty(week.Offer(TenHours).Notes);
        var offer = week.Offer(TenHours with { Handling = Hours(20) });
        Assert.Contains("overtime", offer.Notes[0], StringComparison.Ordinal);
    }

    [Fact]
    public void If_nothing_fits_the_windows_that_are_least_in_the_way_are_named()
    {
        var offer = WeekOf([North], Window("A", 0, 80), Window("B", 88, 168)).Offer(TenHours);

        Assert.Equal("No place and cranes are free for 10:00 h on end.", offer.Reason);
        Assert.Equal(
            [
                "Thu 06:00 to Thu 16:00 at North would overlap A for 2:00 h",
                "Thu 08:00 to Thu 18:00 at North would overlap B for 2:00 h",
            ],
            offer.NearMisses.Select(miss => miss.Description));
    }

    [Theory]
    [InlineData(Layout.Discrete)]
    [InlineData(Layout.Continuous)]
    public void The_best_window_has_the_room_that_brute_force_finds(Layout layout)
    {
        for (var seed = 0; seed < Seeds; seed++)
        {
            var random = new Random(seed);
            var week = RandomWeek(random, layout);
            var hours = random.Next(3) == 0 ? Daily(Open(7, 19)) : OpeningHours.Always;
            var ship = RandomShip(random) with { ManoeuvreHours = hours };

            var candidates = week.Offer(ship).Candidates;

            Assert.Equal(MostRoom(week, ship), candidates.Select(one => (long?)one.Room).FirstOrDefault());
            foreach (var (place, time, cranes, before, after) in candidates)
            {
                var quarters = new Quarters(week, place.Berth, ship, place.Metres?.From ?? 0);
                Assert.Equal((before, after), quarters.Room(time, cranes));
            }
        }
    }

    private static Ship RandomShip(Random random) => Lying(random.Next(2, 7) * 50) with
    {
        Draft = random.Next(9, 13),
        Handling = Hours(random.Next(4, 30)),
        Moves = random.Next(2) == 0 ? random.Next(1, 5) * 300 : null,
    };

    private static StandardWeek RandomWeek(Random random, Layout layout)
    {
        var berth = Quay with
        {
            Layout = layout,
            Clearance = random.Next(2) * 20,
            BollardSpacing = 100,
            DepthStretches = random.Next(2) == 0 ? [new(10, new(0, 100))] : [],
            Cranes = random.Next(2) * 4,
            Hours = random.Next(3) == 0 ? Daily(Open(6, 22)) : OpeningHours.Always,
            WhenClosed = WhenClosed.Pause,
        };
        var services =
            from number in Enumerable.Range(0, random.Next(10))
            let opens = random.Next(168)
            let position = random.Next(2) == 0 ? random.Next(5) * 100 : (decimal?)null
            let values = RandomShip(random) with { PreferredPosition = position }
            select Window($"{number}", opens, opens + random.Next(8, 50), values);
        return WeekOf(layout == Layout.Discrete ? [berth, North] : [berth], gap: random.Next(3), [.. services]);
    }

    /// <summary>Tries every berth, bollard, number of cranes and quarter of an hour, timed as plans are.</summary>
    private static long? MostRoom(StandardWeek week, Ship ship)
    {
        var instance = week.Instance;
        var rooms =
            from berth in instance.Berths
            where berth.CanServe(ship)
            let places = Enumerable.Range(0, berth.IsContinuous ? 7 : 1)
                .Where(bollard => !berth.IsContinuous || Positions.WhyNot(ship, berth, bollard * 100) is null)
                .Select(bollard => new Quarters(week, berth, ship, bollard * 100))
                .ToList()
            from quarter in Enumerable.Range(0, QuartersPerWeek)
            let start = At(quarter / 4.0)
            where berth.Hours.IsOpenAt(start, instance.Settings.Zone)
            where Movements.BarTo(ship, Movement.Berthing, start, instance) is null
            from mode in HandlingModes.Of(ship, berth)
            let workEnd = VisitTiming.WorkEnd(berth, start, mode.Handling, instance.Settings.Zone)
            let stay = Movements.Departure(ship, workEnd, instance) - start
            from place in places
            select place.Room(new(quarter * Quarter, (long)stay.TotalSeconds), mode.Cranes);
        return rooms.Max(room => room is var (before, after) ? Math.Min(before, after) : (long?)null);
    }

    /// <summary>For each quarter of an hour, whether a place is taken, and how many cranes are free.</summary>
    private sealed class Quarters
    {
        private readonly bool[] isTaken = new bool[QuartersPerWeek];
        private readonly int[] freeCranes = new int[QuartersPerWeek];
        private readonly long gap;

        public Quarters(StandardWeek week, Berth berth, Ship ship, decimal position)
        {
            gap = (long)week.Instance.Settings.Gap.TotalSeconds;
            Array.Fill(freeCranes, berth.Cranes);
            var needed = new Stretch(position - berth.Clearance, position + ship.Length!.Value + berth.Clearance);
            foreach (var window in week.At(berth))
            {
                for (var second = window.Time.Start; second < window.Time.End; second += Quarter)
                {
                    isTaken[IndexOf(second)] |= window.Place.Metres?.Overlaps(needed) ?? true;
                    freeCranes[IndexOf(second)] -= window.Cranes;
                }
            }
        }

        /// <summary>Null if the window is not free.</summary>
        public (long Before, long After)? Room(WeekSpan time, int cranes)
        {
            for (var second = time.Start; second < time.End; second += Quarter)
            {
                if (isTaken[IndexOf(second)] || (cranes > 0 && freeCranes[IndexOf(second)] < cranes))
                    return null;
            }

            // Its own window of the week before or after ends the search.
            var from = time.Start;
            while (from > time.End - WeekSpan.Week && !isTaken[IndexOf(from - Quarter)])
                from -= Quarter;
            var until = time.End;
            while (until < time.Start + WeekSpan.Week && !isTaken[IndexOf(until)])
                until += Quarter;

            var before = time.Start - from - gap;
            var after = until - time.End - gap;
            return before < 0 || after < 0 ? null : (before, after);
        }

        private static long IndexOf(long second) => WeekSpan.Wrap(second) / Quarter;
    }
}
