using Bap.Timeline;

namespace Bap.Client.Tests;

public sealed class QuayTimelineTests
{
    private const long Hour = 3600;

    private static readonly TimelineBerth Quay = new([], [], AvailableFrom: null, AvailableUntil: null)
    {
        Quay = new TimelineQuay(400),
        Cranes = 5,
    };

    [Fact]
    public void Only_ships_in_the_same_metres_at_the_same_time_clash()
    {
        // In doubles, 0.1 + 100.2 is a little more than 100.3.
        var berth = Build(Quay, At(0.1, 100.2, 0, 10), At(100.3, 99.7, 0, 10), At(150, 100, 8, 12), At(0, 100, 10, 20));

        var overlap = new TimelineRectangle(RectangleKind.Clash, new(8, 10), BerthIndex: 0, new(0.375, 0.5));
        Assert.Equal([new VisitClash(1, 2, overlap)], berth.Clashes);
    }

    [Fact]
    public void Cranes_are_in_use_until_the_work_ends_and_one_that_is_out_twice_counts_once()
    {
        var quay = Quay with { CraneOutages = [new(new(4, 8), 4, 5), new(new(6, 9), 5, 5)] };

        var berth = Build(quay, At(0, 100, 0, 10) with { Cranes = 3, WorkEnd = 5 });

        (int, int)[] expected = [(0, 5), (3, 5), (3, 3), (0, 3), (0, 4), (0, 5)];
        Assert.Equal(expected, berth.Cranes!.Steps.Select(step => (step.InUse, step.Available)));
        Assert.Equal(new CraneStep(new(4, 5), InUse: 3, Available: 3), berth.Cranes.TightestIn(new(2, 7)));
        Assert.Equal(new TimeRange(5, 10), berth.Visits[0].WaitingToSail?.Time);
    }

    [Fact]
    public void A_stretch_is_shallow_if_another_part_is_deeper()
    {
        TimelineDepth[] depths = [new(12, new(0, 200)), new(10, new(50, 100)), new(16, new(200, 400))];

        var berth = Build(Quay with { Quay = new(400) { Depth = 15, Depths = depths } });

        Assert.Equal([new(12, new(0, 50)), new(10, new(50, 100)), new(12, new(100, 200))], berth.ShallowStretches);
    }

    [Theory]
    [InlineData(-1, null)]
    [InlineData((2 * Hour) + 59, 1.0)]
    [InlineData((6 * Hour) + (Hour / 2), 3.5)]
    [InlineData(8 * Hour, null)]
    public void The_tide_is_a_half_cosine_between_far_points_and_straight_between_near_ones(long moment, double? height)
    {
        var tide = new TideCurve([(0, 0), (6 * Hour, 4), (8 * Hour, 2)]);

        Assert.Equal(height, tide.HeightAt(moment) is { } found ? Math.Round(found, 9) : null);
    }

    private static TimelineVisit At(double position, double length, long start, long end) =>
        new(0, new(start, end), WaitSeconds: 0, LateSeconds: 0) { Metres = MetreRange.At(position, length) };

    private static BerthTimeline Build(TimelineBerth berth, params TimelineVisit[] visits) =>
        TimelineBuilder.Build(new TimelineInput([berth], visits, GapSeconds: 0)).Berths[0];
}
