namespace Bap.Server.Tests;

public sealed class RecordedRiskTests : TerminalTest
{
    private const int Week = 168;

    [Fact]
    public async Task Only_the_late_services_ships_are_late_and_each_flag_overrides_its_own_half()
    {
        await StartTerminalAsync(WithRecord());

        var recorded = await RiskAsync();
        var punctual = await RiskAsync(new() { ArrivalDelay = Hours(0) });
        var slow = await RiskAsync(new() { HandlingDelay = 1 });

        Assert.Equal([("Alba", 1.0), ("Brisa", 0.0)], recorded.Ships.Take(2).Select(ChanceLate));
        Assert.Equal(Hours(2), recorded.Ships[0].MeanLate);
        Assert.Equal(
            [
                ("Late", DelaySource.ServiceRecord, 5, Hours(3)),
                ("Prompt", DelaySource.ServiceRecord, 5, Hours(0)),
                ("", DelaySource.TerminalRecord, 10, new() { Seconds = 5_400 }),
            ],
            recorded.Services.Select(one => (one.Service, one.ArrivalSource, one.ArrivalCalls, one.MeanArrivalDelay)));
        Assert.All(punctual.Ships, ship => Assert.Equal(0, ship.ChanceLate));
        Assert.Equal((DelaySource.Given, DelaySource.ServiceRecord), Sources(punctual));
        Assert.Equal((DelaySource.ServiceRecord, DelaySource.Given), Sources(slow));
        Assert.InRange(slow.Ships[1].ChanceLate, 0.7, 0.85);

        await WhatIfs.CreateWhatIfAsync(new() { InstanceId = "port", Name = "trial" }, Call);
        Assert.Equal(recorded.Services, (await RiskAsync(plan: "trial")).Services);

        static (string, double) ChanceLate(ShipRisk ship) => (ship.ShipId, ship.ChanceLate);

        static (DelaySource, DelaySource) Sources(AssessRiskResponse risk) =>
            (risk.Services[0].ArrivalSource, risk.Services[0].HandlingSource);
    }

    [Fact]
    public async Task The_plan_in_force_is_replayed_as_things_stand_and_a_late_correction_hides_no_delay()
    {
        Now = At(-30);
        await StartTerminalAsync(WithRecord());

        Now = At(0);
        await RecordAsync("Alba", EventKind.Arrived);
        Assert.Equal(0, (await RiskAsync()).Ships[0].ChanceLate);

        await RecordAsync("Brisa", EventKind.Eta, At(30));
        var refusal = await Assert.ThrowsAsync<RpcException>(() => RiskAsync());
        Assert.Matches("Brisa.* but arrives .*Re-plan", refusal.Status.Detail);

        Now = At(34);
        await RecordAsync("Brisa", EventKind.Eta, At(36));
        Now = At(42);
        await RecordAsync("Brisa", EventKind.Arrived, At(36));
        await RecordAsync("Brisa", EventKind.Berthed, At(36));
        await RecordAsync("Brisa", EventKind.Sailed);
        await ChangeAsync(new Change { PutShip = new(NewShip("Duna", Week)) { Service = "prompt" } });
        await PublishAsync((await ReplanAsync()).Id);

        // A sixth call, six hours later than its ETA of the day before, and with six hours' work for four.
        var risk = await RiskAsync();
        Assert.Equal((6, Hours(1)), (risk.Services[0].ArrivalCalls, risk.Services[0].MeanArrivalDelay));
        Assert.Equal(0.5 / 6, risk.Services[0].MeanHandlingDelay, precision: 9);
        Assert.DoesNotContain(risk.Ships, ship => ship.ShipId == "Brisa");
    }

    [Fact]
    public async Task An_instance_that_the_first_release_could_hold_has_the_figures_that_it_gave()
    {
        var port = WithRecord();
        foreach (var ship in port.Ships)
        {
            ship.Service = "";
            ship.HasArrived = false;
            ship.EstimatedArrival = null;
        }

        await CreateAsync(port);
        var risk = await RiskAsync(plan: (await SolveAsync()).Id);

        Assert.Empty(risk.Services);
        Assert.Equal(5983.575758333334, risk.MeanCost, precision: 6);
    }

    /// <summary>Five times Late came three hours late, and Prompt early. Each ship has an hour to spare.</summary>
    private static Instance WithRecord()
    {
        var port = new Instance { Name = "port", Berths = { new Berth { Id = "1", Name = "North" } } };
        port.Ships.AddRange([Coming("Alba", "Late", 0), Coming("Brisa", "Prompt", 24), Coming("Coral", "", 48)]);
        foreach (var week in Enumerable.Range(1, 5))
            port.Ships.AddRange([Sailed("Late", -week * Week, 3), Sailed("Prompt", 24 - (week * Week), -1)]);
        return port;

        static Ship Coming(string name, string service, int hour) =>
            new(NewShip(name, hour)) { Id = name, Service = service, Deadline = At(hour + 5) };

        static Ship Sailed(string service, int eta, int delay) => new(NewShip("Old", eta + delay))
        {
            Service = service,
            HasArrived = true,
            EstimatedArrival = At(eta),
            Handling = Hours(5),
            ActualBerthId = "1",
            ActualStart = At(eta + delay),
            ActualEnd = At(eta + delay + 4),
        };
    }

    private async Task<AssessRiskResponse> RiskAsync(Delays? delays = null, string plan = "port") =>
        await Advice.AssessRiskAsync(new() { PlanId = plan, Delays = delays }, Call);
}
