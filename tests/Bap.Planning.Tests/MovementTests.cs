using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Planning.Timing;
using NodaTime;
using static Bap.Planning.Tests.Port;

namespace Bap.Planning.Tests;

public sealed class MovementTests
{
    private static readonly Duration Second = Duration.FromSeconds(1);
    private static readonly Ship Deep = Anna with { Draft = 13 };

    // The channel floats 10 m at hours 0, 12 and 24, and 14 m between. It floats 13 m from 4 to 8 and from 16 to 20.
    private static readonly Instance Tidal = Of(North, Deep) with
    {
        Settings = new() { ChannelDepth = 11, UnderKeel = 0.5m, TideDatum = -0.5m },
        Tides = Tides((0, 0), (6, 4), (12, 0), (18, 4), (24, 0)),
    };

    [Fact]
    public void The_height_follows_a_cosine_or_between_close_points_a_line()
    {
        var table = Tides((0, 0), (2, 4), (5, 0));

        Assert.Null(table.HeightAt(At(0) - Second));
        Assert.Equal(1, table.HeightAt(At(0.5)));
        Assert.Equal(1, table.HeightAt(At(0.5) + (59 * Second)));
        Assert.Equal(3, table.HeightAt(At(3))!.Value, precision: 9);
        Assert.NotNull(table.HeightAt(At(5) - Second));
        Assert.Null(table.HeightAt(At(5)));
    }

    [Theory]
    [InlineData(3.9997, "Anna (ship 1) needs 13 m to berth, but the tide then gives 12.98 m")]
    [InlineData(4, null)]
    [InlineData(8.0164, null)]
    [InlineData(8.0167, "Anna (ship 1) needs 13 m to berth, but the tide then gives 12.98 m")]
    [InlineData(9, "Anna (ship 1) needs 13 m to berth, but the tide then gives 12 m")]
    public void A_ship_berths_only_when_it_floats(double start, string? fault) =>
        Assert.Equal(
            fault is null ? [] : [fault],
            (Tidal with { Ships = [Deep with { DepartureDraft = 9 }] }).Broken(Visit(Anna, start, start + 2)));

    [Theory]
    [InlineData(8.0164, 8.0164)]
    [InlineData(8.0167, 16)]
    [InlineData(21, 24)]
    public void A_ship_sails_as_soon_as_it_floats(double workEnd, double departure) =>
        Assert.Equal(At(departure), Movements.Departure(Deep, At(workEnd), Tidal));

    [Fact]
    public void A_visit_must_state_both_ends_rightly()
    {
        var right = Visit(Anna, 7, 9) with { Departure = At(16) };

        Assert.Equal((960, 0, 0), Tidal.CostOf(right));
        Assert.Equal(
            ["Anna (ship 1) does not leave at the first moment at which it may sail"], Tidal.Broken(Visit(Anna, 7, 9)));
        Assert.Equal(["Anna (ship 1) does not end its work when its handling ends"], Tidal.Broken(Visit(Anna, 7, 16)));
    }

    [Theory]
    [InlineData(14, null)]
    [InlineData(14.01, "it needs 14.01 m; the highest water gives 14 m")]
    public void A_ship_that_no_tide_floats_is_unserved(decimal draft, string? reason) =>
        Assert.Equal(reason, BerthFit.WhyUnserved(Deep with { DepartureDraft = draft }, Tidal));

    [Theory]
    [InlineData(13, 16, null)]
    [InlineData(13, 24, "berths")]
    [InlineData(10.01, 22, "sails")]
    [InlineData(10, 24, null)]
    public void A_plan_says_when_a_deep_ship_moves_outside_the_table(decimal draft, double start, string? verb)
    {
        var plan = (Tidal with { Ships = [Anna with { Draft = draft }] }).Verify(Visit(Anna, start, start + 2));

        Assert.Empty(plan.BrokenRules);
        Assert.Equal(
            verb is null ? [] : [$"Anna (ship 1) depends on the tide, but {verb} at a time that the tide table lacks"],
            plan.Warnings.Select(warning => warning.Description));
    }

    [Fact]
    public void Nobody_moves_while_the_port_is_stopped_but_work_goes_on()
    {
        var fog =
            new Instance([Anna], [North], new() { NoMovements = [Between(4, 5.005), Between(1, 4), Between(2, 3)] });

        Assert.Empty(fog.Broken(Visit(Anna, 0.9997, 2.9997) with { Departure = At(5) + (60 * Second) }));
        Assert.Equal(
            ["Anna (ship 1) berths while no ship may move"],
            fog.Broken(Visit(Anna, 1, 3) with { Departure = At(5) + (60 * Second) }));
        Assert.Empty(fog.Broken(Visit(Anna, 5.005, 7.005)));
    }

    [Fact]
    public void Settings_with_the_same_stops_are_equal() =>
        Assert.Equal(new Settings { NoMovements = [Between(1, 2)] }, new Settings { NoMovements = [Between(1, 2)] });

    [Fact]
    public void A_ship_moves_only_in_its_manoeuvre_hours()
    {
        var daylight = Of(North, Anna with { ManoeuvreHours = Daily(Open(6, 18)) });

        Assert.Equal(
            ["Anna (ship 1) berths outside its manoeuvre hours"], daylight.Broken(Visit(Anna, 5.9997, 7.9997)));
        Assert.Empty(daylight.Broken(Visit(Anna, 6, 8)));
        Assert.Empty(daylight.Broken(Visit(Anna, 15.9997, 17.9997)));
        Assert.Empty(daylight.Broken(Visit(Anna, 16, 18) with { Departure = At(30) }));
    }

    [Theory]
    [InlineData(6, "berth North never opens within its weekly manoeuvre hours")]
    [InlineData(7, null)]
    public void A_berth_cannot_serve_a_ship_that_may_move_only_while_it_is_closed(int closes, string? reason)
    {
        var ship = Anna with { ManoeuvreHours = Daily(Open(6, 18)) };

        Assert.Equal(reason, BerthFit.WhyUnserved(ship, Of(North with { Hours = Daily(Open(18, closes)) }, ship)));
    }

    [Theory]
    [InlineData(-100_000)]
    [InlineData(1_774_650_000)]
    public void The_departure_is_what_a_loop_over_the_minutes_finds(long firstSecond)
    {
        for (var seed = 0; seed < 150; seed++)
        {
            var random = new Random(seed);
            var first = Instant.FromUnixTimeSeconds(firstSecond);
            List<TidePoint> points = [new(first + (random.Next(20_000) * Second), 0)];
            while (points.Count < 12)
                points.Add(new(points[^1].Time + (random.Next(1, 1 << random.Next(5, 16)) * Second), random.Next(5)));
            var stops = Enumerable.Range(0, 4).Select(_ => Some())
                .Select(start => new Interval(start, start + (random.Next(1, 9000) * Second)));
            var settings = new Settings { Zone = Lisbon, ChannelDepth = 10, NoMovements = [.. stops] };
            var instance = new Instance([], [], settings) { Tides = new(points) };
            var hours = Daily(new OpenSpan(random.Next(40_000), random.Next(40_060, 86_400)));
            var ship = Anna with
            {
                DepartureDraft = 10 + (random.Next(9) / 2m),
                ManoeuvreHours = random.Next(3) == 0 ? hours : OpeningHours.Always,
            };
            var workEnd = Some();

            var expected = workEnd;
            while (IsStopped(expected) || Movements.BarTo(ship, Movement.Sailing, expected, Unstopped()) is not null)
                expected = TideTable.WholeMinute(expected) + (60 * Second);

            Assert.Equal(expected, Movements.Departure(ship, workEnd, instance));

            Instant Some() => first + (random.Next(40_000) * Second);

            bool IsStopped(Instant moment) => settings.NoMovements.Any(stop => stop.Contains(moment));

            Instance Unstopped() => instance with { Settings = settings with { NoMovements = [] } };
        }
    }
}
