using Google.Protobuf.WellKnownTypes;

namespace Bap.Server.Tests;

public sealed class FitTests : TerminalTest
{
    [Fact]
    public async Task What_has_berthed_or_is_frozen_stays_and_a_slot_can_be_published()
    {
        await StartTerminalAsync();
        Now = At(1);

        var frozen = await FitAsync(new() { Ship = Extra(At(0)), Freeze = new() { Seconds = 4 * 3600 } });
        var answer = await FitAsync(new() { Ship = Extra(At(0)) });

        Assert.Equal([At(12), At(8)], frozen.Slots.Select(slot => slot.Start));
        Assert.Equal([At(12), At(4), At(8)], answer.Slots.Select(slot => slot.Start));
        Assert.Equal([13 * 60, 7 * 60, 10 * 60], answer.Slots.Select(slot => slot.ExtraCost));
        Assert.Equal([At(5), At(9)], answer.Slots[1].Moved.Select(change => change.After.Start));
        Assert.Equal((1, 1), (answer.Plan.Publication.Version, (await GetAsync("port")).Revision));

        var plan = await TakeAsync(answer, answer.Slots[1]);

        Assert.Equal(2, (await PublishAsync(plan.Id)).Version);
        Assert.Equal([At(0), At(4), At(5), At(9)], plan.Visits.Select(visit => visit.Start));
    }

    [Fact]
    public async Task A_line_up_that_is_not_published_may_be_long_past_and_need_not_have_a_plan()
    {
        await CreateAsync(OneBerth());
        Now = At(1000);

        var unplanned = await FitAsync(new() { Ship = Extra(At(0)), LatestStart = At(0) });
        var run = await SolveAsync();
        var planned = await FitAsync(new() { Ship = Extra(At(0)), LatestStart = At(0) });
        var fromNow = await FitAsync(new() { Ship = Extra(arrival: null) });

        Assert.Equal((PlanOrigin.Baseline, run.Plan.Id), (unplanned.Plan.Origin, planned.Plan.Id));
        Assert.Equal(unplanned.Slots, planned.Slots);
        Assert.Equal(At(1000), Assert.Single(fromNow.Slots).Start);
        Assert.Empty((await TakeAsync(unplanned, Assert.Single(unplanned.Slots))).BrokenRules);
    }

    [Fact]
    public async Task A_draft_can_be_asked_about_and_has_the_past_of_the_plan_in_force()
    {
        await StartTerminalAsync();
        var first = await FitAsync(new() { Ship = Extra(At(12)) });
        var draft = await TakeAsync(first, first.Slots[0]);
        Now = At(9);

        var answer = await FitAsync(new() { Ship = Extra(At(0)), PlanId = draft.Id });

        Assert.Equal([At(13), At(12)], answer.Slots.Select(slot => slot.Start));
        Assert.Empty(answer.Attention);
        Assert.Equal(2, (await PublishAsync((await TakeAsync(answer, answer.Slots[1])).Id)).Version);
    }

    [Fact]
    public async Task A_longer_stay_counts_and_a_missing_ship_needs_attention()
    {
        await StartTerminalAsync();
        var coral = (await GetAsync("port")).Ships[2];
        coral.Handling = new() { Seconds = 6 * 3600 };
        await ChangeAsync(new() { PutShip = coral }, new() { PutShip = NewShip("Duna", 30) });

        var answer = await FitAsync(new() { Ship = Extra(At(10)) });

        Assert.Equal(At(14), answer.Slots[0].Start);
        Assert.Equal([AttentionKind.BrokenRule, AttentionKind.NotPlanned], answer.Attention.Select(one => one.Kind));
    }

    [Fact]
    public async Task No_slot_is_an_answer_with_its_reason_and_a_bad_value_is_refused()
    {
        var port = OneBerth();
        port.Berths[0].Length = 200;
        await StartTerminalAsync(port);
        Now = At(1);

        var tooLong = await FitAsync(new() { Ship = new(Extra(At(1))) { Length = 300 } });
        var tooSoon = await FitAsync(new() { Ship = Extra(At(1)), LatestStart = At(2) });
        var refusal = await Assert.ThrowsAsync<RpcException>(() => FitAsync(new() { Ship = new() { Service = "X" } }));

        Assert.Empty(tooLong.Slots.Concat(tooSoon.Slots));
        Assert.Contains("too long for berth North", tooLong.NoSlotReason);
        Assert.Contains("The first that moves nobody is", tooSoon.NoSlotReason);
        Assert.Contains("is no service of this instance", refusal.Status.Detail);
    }

    private static Ship Extra(Timestamp? arrival) => new() { Arrival = arrival, Handling = new() { Seconds = 3600 } };

    private async Task<FindSlotsResponse> FitAsync(FindSlotsRequest request) =>
        await Fit.FindSlotsAsync(new(request) { InstanceId = "port" }, Call);

    private async Task<Plan> TakeAsync(FindSlotsResponse answer, Slot slot)
    {
        slot.Assignments[0].ShipId = (await ChangeAsync(new Change { PutShip = answer.Ship })).Ships[^1].Id;
        var draft = new Draft(answer.Draft) { Assignments = { slot.Assignments } };
        return await Plans.CreatePlanAsync(new() { InstanceId = "port", Draft = draft }, Call);
    }
}
