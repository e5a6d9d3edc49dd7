namespace Bap.Server.Tests;

public sealed class MovementWindowsTests : HostedTest
{
    [Fact]
    public async Task A_ship_may_move_when_the_tide_the_port_and_its_hours_all_allow_it()
    {
        // The water rises and falls by a metre an hour, and the table ends at hour 8.
        double[] heights = [0, 2, 4, 2, 0];
        var hours = new HoursRule { Spans = { new OpenSpan { OpensSecond = 0, ClosesSecond = 9 * 3600 } } };
        var ship = new Ship
        {
            Name = "DEEP",
            Arrival = At(0),
            Handling = new() { Seconds = 3600 },
            Draft = 13,
            DepartureDraft = 9,
            ManoeuvreHours = { hours },
        };
        var instance = await CreateAsync(new()
        {
            Settings = new() { ChannelDepth = 10, NoMovements = new() { Periods_ = { Between(4, 7) } } },
            Tides = { heights.Select((height, index) => new TidePoint { Time = At(2 * index), Height = height }) },
            Ships = { ship },
            Berths = { new Berth { Name = "North" } },
        });

        var windows = await WindowsAsync(instance, "1", Between(0, 12));

        // The minute that begins at hour 5 still has the 3 m that it needs.
        var aground = new Period { Start = new() { Seconds = At(5).Seconds + 60 }, End = At(8) };
        Assert.Equal([Between(0, 3), aground], windows.Berthing.LowWater);
        Assert.Equal([Between(3, 4), Between(8, 9)], windows.Berthing.Allowed);
        Assert.Empty(windows.Sailing.LowWater);
        Assert.Equal([Between(4, 7)], windows.Sailing.NoMovements);
        Assert.Equal([Between(9, 12)], windows.Sailing.OutsideHours);
        Assert.Equal([Between(0, 4), Between(7, 9)], windows.Sailing.Allowed);

        var ofYears = await WindowsAsync(instance, "1", Between(0, 24 * 1000));
        Assert.Equal(Between(0, 24 * 366), ofYears.Period);

        var noShip = await Refusal.Of(StatusCode.InvalidArgument, WindowsAsync(instance, "2", Between(0, 1)));
        var noPeriod = await Refusal.Of(StatusCode.InvalidArgument, WindowsAsync(instance, "1", null));
        Assert.Equal(["ship_id", "period"], [.. noShip.Fields, .. noPeriod.Fields]);
    }

    private async Task<ShipMovementWindows> WindowsAsync(Instance instance, string shipId, Period? period) =>
        await Instances.GetMovementWindowsAsync(
            new() { Id = instance.Id, ShipId = shipId, Period = period }, cancellationToken: Cancel);
}
