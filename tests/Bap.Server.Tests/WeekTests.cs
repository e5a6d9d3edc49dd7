namespace Bap.Server.Tests;

public sealed class WeekTests : TerminalTest
{
    [Fact]
    public async Task A_slot_is_dated_from_now_and_once_taken_overlaps_nothing()
    {
        await CreateAsync(Port());
        Now = At(100);
        var values = new Ship { Service = "az1", Handling = Hours(24) };

        var slot = Assert.Single((await FindAsync(new() { Values = values })).Slots);
        var taken = new Service { Name = "AZ2", Opens = slot.Period.Opens, Closes = slot.Period.Closes };
        await ChangeAsync(new Change { PutService = taken });
        var week = await Weeks.GetStandardWeekAsync(new() { InstanceId = "port" }, Call);

        Assert.Equal((At(168 + 96), At(168 + 120), Hours(60)), (slot.Start, slot.End, slot.Room));
        Assert.Equal(["AZ1", "AZ2"], week.Windows.Select(window => window.Service));
        Assert.Equal((0, 2.0 / 7), (week.Problems.Count, week.SoldShare));
        foreach (var (request, field) in BadRequests())
        {
            var refusal = await Assert.ThrowsAsync<RpcException>(() => FindAsync(request));
            Assert.Equal(StatusCode.InvalidArgument, refusal.StatusCode);
            Assert.StartsWith(field, refusal.Status.Detail, StringComparison.Ordinal);
        }
    }

    private async Task<FindWeeklySlotsResponse> FindAsync(FindWeeklySlotsRequest request) =>
        await Weeks.FindWeeklySlotsAsync(new(request) { InstanceId = "port" }, Call);

    private static (FindWeeklySlotsRequest Request, string Field)[] BadRequests() =>
    [
        (new(), "handling"),
        (new() { Window = Hours(168) }, "window"),
        (new() { Window = Hours(9), From = At(2), Until = At(1) }, "until"),
        (new() { Window = Hours(9), Values = new() { Length = -1 } }, "length"),
        (new() { Values = new() { Service = "unknown" } }, "service"),
    ];

    private static Instance Port() => new()
    {
        Name = "port",
        Berths = { new Berth { Name = "North" } },
        Services =
        {
            new Service
            {
                Name = "AZ1",
                Opens = new() { Weekday = 1, Second = 12 * 3600 },
                Closes = new() { Weekday = 2, Second = 12 * 3600 },
            },
        },
    };
}
