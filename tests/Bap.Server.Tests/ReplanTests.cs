using Google.Protobuf.WellKnownTypes;

namespace Bap.Server.Tests;

public sealed class ReplanTests : TerminalTest
{
    [Fact]
    public async Task A_replan_starts_from_the_plan_in_force_at_now_and_keeps_the_past()
    {
        var first = await StartTerminalAsync();
        Now = At(2);
        await RecordAsync("Alba", EventKind.Etd, At(5));

        var run = await ReplanAsync();

        Assert.Equal((first.Id, At(2), 60), (run.Replan.PlanId, run.Replan.Now, run.Replan.ChangeCost));
        Assert.Equal((Standing.Draft, 1), (run.Plan.Standing, run.Plan.BaseVersion));
        Assert.Equal([(At(0), At(5)), (At(5), At(9)), (At(9), At(13))], run.Plan.Visits.Select(v => (v.Start, v.End)));
        Assert.Equal(first.Id, (await GetPlanAsync("port")).Id);
    }

    [Fact]
    public async Task A_ship_is_moved_only_to_save_the_threshold_which_is_kept_with_the_instance()
    {
        await StartTerminalAsync(new(OneBerth()) { Ships = { NewShip("Duna", 20) } });
        await RecordAsync("Duna", EventKind.Eta, At(18));
        Assert.Equal(At(18), VisitOf((await ReplanAsync()).Plan, "4").Start);

        await ChangeAsync(new Change { Settings = new() { ChangeThreshold = Hours(3) } });

        Assert.Equal(At(20), VisitOf((await ReplanAsync()).Plan, "4").Start);
        Assert.Equal(At(18), VisitOf((await ReplanAsync(new() { FreeChanges = true })).Plan, "4").Start);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Frozen_ships_keep_their_place_and_time_unless_they_cannot(bool isQuay)
    {
        var instance = OneBerth();
        if (isQuay)
        {
            instance.Berths[0].MergeFrom(new Berth { Layout = Layout.Continuous, Length = 300, Cranes = 2 });
            foreach (var ship in instance.Ships)
                ship.MergeFrom(new Ship { Length = 200, Moves = 200 });
        }

        var first = await StartTerminalAsync(instance);
        await RecordAsync("Alba", EventKind.Eta, At(1));

        var run = await ReplanAsync(new() { Freeze = Hours(6) });

        Assert.Equal(["2"], run.Plan.FrozenShipIds);
        Assert.Equal(VisitOf(first, "2"), VisitOf(run.Plan, "2"));
        Assert.True(VisitOf(run.Plan, "1").Start >= At(8));
        Assert.Equal(BoundScope.Frozen, run.Plan.Verdict.Scope);
        Assert.Equal(At(1), VisitOf((await ReplanAsync()).Plan, "1").Start);
    }

    [Fact]
    public async Task Frozen_ships_that_are_held_up_by_minutes_keep_their_turns()
    {
        var delay = TimeSpan.FromMinutes(10).ToDuration();
        await StartTerminalAsync();
        Now = At(1);
        await RecordAsync("Alba", EventKind.Berthed, At(0) + delay);

        var plan = (await ReplanAsync(new() { Freeze = Hours(24) })).Plan;

        Assert.Equal(["2", "3"], plan.FrozenShipIds);
        Assert.Equal([At(0), At(4), At(8)], plan.Visits.Select(visit => visit.Start - delay));
    }

    [Fact]
    public async Task The_bound_of_a_frozen_run_proves_nothing_about_other_plans()
    {
        await StartTerminalAsync();
        await RecordAsync("Alba", EventKind.Eta, At(1));
        var frozen = await ReplanAsync(new() { Freeze = Hours(24), FreeChanges = true });

        var draft = new Draft { PlanId = frozen.Id };
        var copy = await Plans.CreatePlanAsync(new() { InstanceId = "port", Draft = draft }, Call);

        Assert.Equal(StopReason.Optimal, frozen.StopReason);
        Assert.Equal(VerdictKind.Unproven, copy.Verdict.Kind);
    }

    [Fact]
    public async Task A_frozen_ship_whose_crane_breaks_keeps_its_place_with_the_cranes_that_are_left()
    {
        var quay = Quay();
        quay.Ships.RemoveAt(2);
        quay.Ships.RemoveAt(1);
        quay.Berths[0].Cranes = 2;
        var before = VisitOf(await StartTerminalAsync(quay), "1");
        await CloseAsync(new() { Period = Between(-1, 48), Crane = 2 });

        var after = VisitOf((await ReplanAsync(new() { Freeze = Hours(24) })).Plan, "1");

        Assert.Equal((before.Start, before.Position, 2, 1), (after.Start, after.Position, before.Cranes, after.Cranes));
    }

    [Fact]
    public async Task A_draft_by_hand_cannot_change_the_past_and_takes_in_what_is_recorded_meanwhile()
    {
        await StartTerminalAsync();
        Now = At(1);
        await Refusal.Of(StatusCode.FailedPrecondition, MoveAsync(new() { PlanId = "port" }, "1", At(20)));
        var moved = await MoveAsync(new() { PlanId = "port" }, "3", At(20));
        await RecordAsync("Alba", EventKind.Berthed, At(-1));

        var saved = await Plans.CreatePlanAsync(new() { InstanceId = "port", Draft = moved.Draft }, Call);

        Assert.Empty(saved.BrokenRules);
        Assert.Equal([At(-1), At(4), At(20)], saved.Visits.Select(visit => visit.Start));
        Assert.Equal("Coral", Assert.Single(saved.Changes).ShipName);
        Assert.Equal(2, (await PublishAsync(saved.Id)).Version);

        async Task<EditDraftResponse> MoveAsync(Draft draft, string shipId, Timestamp start)
        {
            var edit = new DraftEdit { Move = new() { ShipId = shipId, Start = start } };
            return await Plans.EditDraftAsync(new() { InstanceId = "port", Draft = draft, Edits = { edit } }, Call);
        }
    }

    [Fact]
    public async Task Calls_that_sailed_over_a_week_ago_stay_stored_but_drop_out_of_plans_and_views()
    {
        await StartTerminalAsync(new(OneBerth()) { Ships = { NewShip("Duna", 200) } });
        Now = At(174);
        foreach (var (ship, start) in new[] { ("Alba", 0), ("Brisa", 4), ("Coral", 8) })
        {
            await RecordAsync(ship, EventKind.Berthed, At(start));
            await RecordAsync(ship, EventKind.Sailed, At(start + 4));
        }

        var run = await ReplanAsync();
        await PublishAsync(run.Id);

        Assert.Equal(["2", "3", "4"], run.Plan.Visits.Select(visit => visit.ShipId));
        Assert.Equal(At(6), run.Plan.HistoryEnd);
        Assert.Empty(run.Plan.Changes);
        Assert.Empty((await StatusAsync()).Attention);
        var recent = await Instances.GetInstanceAsync(new() { Id = "port", WithoutHistory = true }, Call);
        Assert.Equal(["Brisa", "Coral", "Duna"], recent.Names());
        Assert.Equal(4, recent.ShipCount);
        Assert.Equal(At(4), (await GetAsync("port")).Ships[0].ActualEnd);
        var explained = await Advice.ExplainPlanAsync(new() { PlanId = "port" }, Call);
        Assert.False(explained.BreaksRules);
    }

    [Fact]
    public async Task The_bound_of_a_plan_with_history_proves_nothing_about_one_without_and_that_can_be_edited()
    {
        // The old call costs 60, and so does the wait in the terminal's own plan.
        var instance = OneBerth();
        instance.Ships.Clear();
        var old = new Ship(NewShip("Old", -400)) { ActualBerthId = "1", ActualStart = At(-400), ActualEnd = At(-399) };
        instance.Ships.Add(old);
        await StartTerminalAsync(instance);
        var lineUp = TextFile(
            "ships.csv", "name,arrival,handling,berth,berthing\nAlba,2026-03-02 08:00,4:00,North,2026-03-02 09:00");
        var imported = await Instances.ImportInstanceAsync(new() { InstanceId = "port", Ships = lineUp }, Call);
        var own = imported.TerminalPlan;

        var whole = await SolveAsync();

        Assert.Equal(whole.LowerBound, own.Cost.Total);
        Assert.Equal(VerdictKind.Unproven, (await GetPlanAsync(own.Id)).Verdict.Kind);
        var edited = await Plans.EditDraftAsync(new() { InstanceId = "port", Draft = new() { PlanId = own.Id } }, Call);
        var saved = await Plans.CreatePlanAsync(new() { InstanceId = "port", Draft = edited.Draft }, Call);
        Assert.Empty(saved.BrokenRules);
    }

    [Fact]
    public async Task Without_a_plan_in_force_a_replan_must_name_a_plan_and_moves_ships_freely()
    {
        await CreateAsync(OneBerth());
        var run = await SolveAsync();

        await Refusal.Of(StatusCode.FailedPrecondition, ReplanAsync());
        var replanned = await ReplanAsync(new() { PlanId = run.Id });

        Assert.Equal((0, Now), (replanned.Replan.ChangeCost, replanned.Plan.Now));
        Assert.Null(replanned.Plan.HistoryEnd);
    }
}
