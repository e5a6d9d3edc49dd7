using Bap.Planning.Advice;
using Bap.Planning.Model;
using Bap.Planning.Services;
using NodaTime;
using static Bap.Planning.Tests.Port;

namespace Bap.Planning.Tests;

public sealed class CallDelayTests
{
    // It came at hour 3, and lay from 4 to 7 with two hours' work.
    private static readonly Ship Sailed = Anna with
    {
        Arrival = At(3),
        HasArrived = true,
        ActualBerthId = North.Id,
        ActualStart = At(4),
        ActualEnd = At(7),
    };

    private static readonly Instance WithService = Of(North) with
    {
        Services =
        [
            new()
            {
                Id = "1",
                Name = "AZ1",
                Opens = new(IsoDayOfWeek.Monday, LocalTime.Midnight),
                Closes = new(IsoDayOfWeek.Monday, LocalTime.Noon),
                Values = Ship.Blank with { Handling = Hours(2.5) },
            },
        ],
    };

    [Fact]
    public void An_arrival_is_held_to_the_ETA_of_the_day_before_or_else_the_estimate_or_else_the_window()
    {
        var inService = InService(Sailed);
        var estimated = inService with { EstimatedArrival = At(2) };

        Assert.Equal(7200, Delays(WithService, Anna with { Arrival = At(1) }).ArrivalDelay(estimated));
        Assert.Equal(3600, Delays(WithService).ArrivalDelay(estimated));
        Assert.Equal(10_800, Delays(WithService).ArrivalDelay(inService));
        Assert.Null(Delays(WithService).ArrivalDelay(Sailed));
        Assert.Null(Delays(WithService).ArrivalDelay(estimated with { HasArrived = false }));
        Assert.Null(Delays(WithService).ArrivalDelay(Sailed with { EstimatedArrival = At(-200) }));
    }

    [Fact]
    public void A_handling_that_comes_from_the_actual_times_is_not_what_was_planned()
    {
        var imported = Sailed with { Handling = Hours(3) };

        Assert.Equal(0.5, Delays(WithService).Overrun(Sailed));
        Assert.Null(Delays(WithService).Overrun(imported));
        Assert.Equal(0.2, Delays(WithService).Overrun(InService(imported)));
        Assert.Equal(0.5, Delays(WithService, Anna).Overrun(InService(imported)));
    }

    [Fact]
    public void The_handling_is_that_with_the_cranes_that_the_ship_had()
    {
        var delays = Delays(Of(North with { Cranes = 4 }));
        var ship = Sailed with { Handling = null, CraneTimes = CraneHours((2, 2.5), (3, 2)) };

        Assert.Equal(0.2, delays.Overrun(ship with { ActualCranes = 2 }));
        Assert.Null(delays.Overrun(ship));
    }

    [Theory]
    [InlineData(6, 16.25, 0)]
    [InlineData(3.2, 16.25, 0.25)]
    [InlineData(4, 18, 2.5)]
    public void Waiting_for_the_tide_is_no_overrun(double handling, double sailed, double overrun)
    {
        // It floats from 4 to 8 and from 16 to 20.
        var tidal = Of(North) with
        {
            Settings = new() { ChannelDepth = 11, UnderKeel = 0.5m, TideDatum = -0.5m },
            Tides = Tides((0, 0), (6, 4), (12, 0), (18, 4), (24, 0)),
        };
        var ship = Sailed with { Draft = 13, Handling = Hours(handling), ActualEnd = At(sailed) };

        Assert.Equal(overrun, Delays(tidal).Overrun(ship)!.Value, precision: 9);
    }

    private static Ship InService(Ship ship) =>
        ServiceValues.Apply(WithService with { Ships = [ship with { Service = "AZ1" }] }, keepsSailed: false).Ships[0];

    private static CallDelays Delays(Instance instance, Ship? dayBefore = null) => new(instance, (_, _) => dayBefore);
}
