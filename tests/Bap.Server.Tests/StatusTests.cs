namespace Bap.Server.Tests;

public sealed class StatusTests : TerminalTest
{
    [Fact]
    public async Task A_ship_whose_time_has_passed_is_presumed_alongside_and_overdue_until_it_is_recorded()
    {
        await StartTerminalAsync();
        Now = At(1);
        var presumed = await StatusAsync();

        await RecordAsync("Alba", EventKind.Berthed, At(0));
        await RecordAsync("Brisa", EventKind.Arrived);
        var known = await StatusAsync();

        Assert.Equal(CallState.PresumedAlongside, Assert.Single(presumed.Alongside).State);
        Assert.Equal(
            "Alba (ship 1) was to berth Mon 2 Mar 00:00; nothing is recorded",
            Assert.Single(presumed.Attention).Description);
        Assert.Equal(CallState.Alongside, Assert.Single(known.Alongside).State);
        Assert.Equal("Brisa", Assert.Single(known.Waiting).Ship.Name);
        Assert.Empty(known.Attention);
        Assert.Equal(
            ["Alba Sailing", "Brisa Berthing", "Brisa Sailing", "Coral Berthing", "Coral Sailing"],
            known.Movements.Select(movement => $"{movement.Call.Ship.Name} {movement.Kind}"));
    }

    [Fact]
    public async Task A_ship_stays_alongside_until_its_sailing_is_recorded()
    {
        await StartTerminalAsync(new(OneBerth()) { Ships = { NewShip("Duna", 50) } });
        Now = At(51);
        await RecordAsync("Duna", EventKind.Berthed, At(50));
        Now = At(60);

        var status = await StatusAsync();

        Assert.Equal("Duna", Assert.Single(status.Alongside).Ship.Name);
        Assert.Equal(AttentionKind.SailingOverdue, status.Attention[^1].Kind);
        await RecordAsync("Duna", EventKind.Sailed);
        Assert.Empty((await StatusAsync()).Alongside);
    }

    [Theory]
    [InlineData("late")]
    [InlineData("fog")]
    [InlineData("closed")]
    [InlineData("occupied")]
    public async Task No_berthing_is_presumed_that_what_is_known_rules_out(string obstacle)
    {
        await StartTerminalAsync();
        Now = At(5);
        await (obstacle switch
        {
            "late" => (Task)RecordAsync("Brisa", EventKind.Eta, At(6)),
            "fog" => CloseAsync(new() { Period = Between(3, 6), Movements = true }),
            "closed" => CloseAsync(new() { Period = Between(4, 6), Berth = "North" }),
            _ => RecordAsync("Alba", EventKind.Etd, At(6)),
        });

        var status = await StatusAsync();
        var replanned = (await ReplanAsync()).Plan;

        Assert.DoesNotContain(status.Alongside, call => call.Ship.Name == "Brisa");
        Assert.DoesNotContain(status.Movements, movement => movement.Call.Ship.Name == "Brisa");
        Assert.Equal(
            [AttentionKind.BrokenRule],
            status.Attention.Where(one => one.ShipIds.Contains("2")).Select(one => one.Kind).Distinct());
        Assert.Equal((At(6), false), (VisitOf(replanned, "2").Start, VisitOf(replanned, "2").HasBerthed));
    }

    [Fact]
    public async Task New_omitted_and_deleted_calls_need_attention_until_a_replan_is_published()
    {
        await StartTerminalAsync();
        await RecordAsync("Brisa", EventKind.Omitted);
        await ChangeAsync(new() { DeleteShipId = "3" }, new() { PutShip = NewShip("Duna", 20) });

        var attention = (await StatusAsync()).Attention;
        var run = await ReplanAsync();
        await PublishAsync(run.Id);

        Assert.Equal(
            ["NotPlanned 4", "Omitted 2", "Omitted 3"], attention.Select(one => $"{one.Kind} {one.ShipIds[0]}"));
        Assert.Equal(
            ["Brisa Omitted", "Coral Omitted", "Duna New"],
            run.Plan.Changes.Select(change => $"{change.ShipName} {change.Kind}"));
        Assert.Empty((await StatusAsync()).Attention);
    }

    [Fact]
    public async Task The_clock_is_the_servers_to_the_minute_unless_a_call_replaces_it_in_the_instances_zone()
    {
        await CreateAsync(new(OneBerth()) { Settings = new() { TimeZone = "America/Sao_Paulo" } });
        var before = DateTimeOffset.UtcNow.AddMinutes(-1);

        var own = await Operations.GetClockAsync(new() { InstanceId = "port" }, cancellationToken: Cancel);
        var replaced = await ClockAtAsync("2026-03-02 08:00");

        Assert.InRange(own.Now.ToDateTimeOffset(), before, DateTimeOffset.UtcNow);
        Assert.Equal((0, false), (own.Now.Seconds % 60, own.IsReplaced));
        Assert.Equal((At(11), true), (replaced.Now, replaced.IsReplaced));
        Assert.Equal(["bap-now"], (await Refusal.Of(StatusCode.InvalidArgument, ClockAtAsync("soon"))).Fields);

        async Task<Clock> ClockAtAsync(string now) => await Operations.GetClockAsync(
            new() { InstanceId = "port" }, new() { { "bap-now", now } }, cancellationToken: Cancel);
    }
}
