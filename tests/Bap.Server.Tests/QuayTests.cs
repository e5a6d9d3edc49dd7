namespace Bap.Server.Tests;

/// <summary>Runs, plans and advice on a continuous quay, with the real solver.</summary>
public sealed class QuayTests : HostedTest
{
    private static readonly RunOptions Fcfs = new() { Method = Method.Fcfs };
    private static readonly RunOptions Brief = new() { MoveLimit = 2_000, Threads = 1, Seed = 1 };

    protected override bool UsesSolver => true;

    [Fact]
    public async Task A_visit_has_its_position_also_at_metre_0_and_its_cranes()
    {
        var plan = await PlanAsync(await CreateAsync(Quay()));

        Assert.All(plan.Visits, visit => Assert.True(visit is { HasPosition: true, Cranes: 2, FirstCrane: 1 or 3 }));
        Assert.Contains(plan.Visits, visit => visit.Position == 0);
    }

    [Fact]
    public async Task A_deep_ship_that_moves_outside_the_tide_table_is_warned_of()
    {
        var instance = Quay();
        instance.Ships[2].Draft = 12.5;
        instance.Ships[2].Arrival = At(500);

        var plan = await PlanAsync(await CreateAsync(instance));

        Assert.Equal((RuleKind.OutsideTideTable, "3"), (plan.Warnings.Single().Kind, plan.Warnings[0].ShipIds[0]));
    }

    [Theory]
    [InlineData(Method.Classic, false)]
    [InlineData(Method.Genetic, false)]
    [InlineData(Method.Classic, true)]
    public async Task A_method_that_cannot_plan_a_quay_is_refused_at_once(Method method, bool dayByDay)
    {
        var creating = CreateRunAsync(new() { Method = method, DayByDay = dayByDay }, await CreateAsync(Quay()));

        Assert.Contains("continuous quays", (await Refusal.Of(StatusCode.FailedPrecondition, creating)).Message);
        Assert.Empty((await Runs.ListRunsAsync(new(), cancellationToken: Cancel)).Runs);
    }

    [Fact]
    public async Task A_ship_that_is_moved_in_time_alone_keeps_its_position_if_it_fits_there()
    {
        var instance = await CreateAsync(Quay());
        var basis = await CheckAsync(instance, "", Lying("1", 0, 0), Lying("2", 1, 290), Lying("3", 9, 130));

        var later = await CheckAsync(instance, basis.Id, Lying("3", 12));
        var beside = await CheckAsync(instance, basis.Id, Lying("3", 4));

        Assert.Equal((130, 90), (later.Visits[2].Position, beside.Visits[2].Position));
        Assert.Empty(later.BrokenRules.Concat(beside.BrokenRules));
    }

    [Fact]
    public async Task A_position_or_cranes_that_cannot_be_read_are_refused()
    {
        var bad = new Assignment { ShipId = "1", BerthId = "1", Position = double.NaN, Cranes = -1 };

        var refusal = await Refusal.Of(StatusCode.InvalidArgument, CheckAsync(await CreateAsync(Quay()), "", bad));

        Assert.Equal(["position", "cranes", "start"], refusal.Fields.Select(field => field.Split('.')[^1]));
    }

    [Fact]
    public async Task A_bound_holds_only_where_a_ship_that_has_berthed_is_presumed_to_lie()
    {
        // In the middle of the quay, the first ship leaves room for no other.
        var content = Quay();
        content.Ships[0].ActualBerthId = "1";
        content.Ships[0].ActualStart = At(0);
        var instance = await CreateAsync(content);
        var inMiddle = await CheckAsync(instance, "", Lying("1", 0, 150), Lying("2", 4, 0), Lying("3", 4, 250));
        var atEnd = await CheckAsync(instance, "", Lying("1", 0, 0), Lying("2", 4, 0), Lying("3", 4, 250));

        var run = await RunAsync(new() { InstanceId = instance.Id, Start = new() { PlanId = inMiddle.Id } });
        var listed = await Plans.ListPlansAsync(new(), cancellationToken: Cancel);

        Assert.Equal((true, 150), (run.Plan.Visits[0].HasBerthed, run.Plan.Visits[0].Position));
        Assert.Equal(inMiddle.Cost, atEnd.Cost);
        Assert.Equal(VerdictKind.Optimal, listed.Plans.Single(plan => plan.Id == inMiddle.Id).Verdict.Kind);
        Assert.Equal(VerdictKind.Unproven, listed.Plans.Single(plan => plan.Id == atEnd.Id).Verdict.Kind);
        Assert.Equal(VerdictKind.Unproven, (await GetPlanAsync(atEnd.Id)).Verdict.Kind);
    }

    [Fact]
    public async Task A_replan_keeps_the_places_of_the_ships_alongside_and_lists_a_shift_as_a_change()
    {
        var instance = await CreateAsync(Quay());
        var earlier = await CheckAsync(instance, "", Lying("1", 0, 30), Lying("2", 1, 290), Lying("3", 4, 10));
        await EditAsync(instance, new Change { PutShip = new(instance.Ships[2]) { PreferredPosition = 70 } });

        var replan = new Replan { PlanId = earlier.Id, Now = At(2) };
        var plan = (await RunAsync(new() { InstanceId = instance.Id, Options = Brief, Replan = replan })).Plan;

        var alongside = earlier.Visits.Take(2).Select(visit => new Visit(visit) { HasBerthed = true });
        Assert.Equal(alongside, plan.Visits.Take(2));
        Assert.Equal((10, 70), (plan.Changes.Single().Before.Position, plan.Changes[0].After.Position));
    }

    [Fact]
    public async Task A_replan_keeps_a_ship_whose_cranes_are_gone_and_lists_the_clash()
    {
        var instance = await CreateAsync(Quay());
        var earlier = await CheckAsync(instance, "", Lying("1", 0, 30), Lying("2", 1, 290), Lying("3", 9, 10));
        await EditAsync(instance, new Change { PutBerth = new(instance.Berths[0]) { Cranes = 3 } });

        var replan = new Replan { PlanId = earlier.Id, Now = At(2) };
        var plan = (await RunAsync(new() { InstanceId = instance.Id, Options = Brief, Replan = replan })).Plan;

        Assert.Equal((290, 3, 2), (plan.Visits[1].Position, plan.Visits[1].FirstCrane, plan.Visits[1].Cranes));
        Assert.Contains("has crane 4, but berth Main has only 3", Assert.Single(plan.Clashes).Description);
    }

    [Fact]
    public async Task A_ship_that_is_moved_back_with_other_crane_numbers_is_no_change()
    {
        var instance = await CreateAsync(Quay());
        var earlier = await CheckAsync(instance, "", Lying("1", 0, 30), Lying("2", 1, 290), Lying("3", 9, 10));
        var replan = new Replan { PlanId = earlier.Id, Now = At(2), ChangeCost = 10_000 };
        var kept = (await RunAsync(new() { InstanceId = instance.Id, Options = Brief, Replan = replan })).Plan;

        var moved = await CheckAsync(instance, kept.Id, Lying("3", 12, 10));
        var back = await CheckAsync(instance, moved.Id, new Assignment(Lying("3", 9, 10)) { FirstCrane = 2 });

        Assert.Equal((0, 1, 0), (kept.Changes.Count, moved.Changes.Count, back.Changes.Count));
    }

    [Fact]
    public async Task A_ship_that_waits_for_the_tide_after_its_work_keeps_its_metres_in_a_replan()
    {
        // Its work ends at 12:00, at low water. The others are too long to lie beside it.
        var content = Quay();
        content.Ships[0].MinCranes = 2;
        content.Ships[0].DepartureDraft = 12.5;
        content.Ships[1].Length = 400;
        content.Ships[2].Length = 400;
        var instance = await CreateAsync(content);
        var earlier = await CheckAsync(instance, "", Lying("1", 8, 0), Lying("2", 20, 0), Lying("3", 24, 0));

        var replan = new Replan { PlanId = earlier.Id, Now = At(13) };
        var plan = (await RunAsync(new() { InstanceId = instance.Id, Options = Brief, Replan = replan })).Plan;

        Assert.Equal((At(12), At(16)), (plan.Visits[0].WorkEnd, plan.Visits[0].End));
        Assert.Equal(At(16), plan.Visits[1].Start);
    }

    [Fact]
    public async Task A_plan_made_day_by_day_can_be_replayed_and_only_deep_ships_have_a_tide_to_miss()
    {
        var content = Quay();
        content.Ships[2].Draft = 12.5;
        var run = await CreateRunAsync(new(Brief) { DayByDay = true }, await CreateAsync(content));
        var plan = (await ResultAsync(run)).Plan;

        var risk = await Advice.AssessRiskAsync(new() { PlanId = plan.Id }, cancellationToken: Cancel);

        var deep = Assert.Single(risk.Ships, ship => ship.HasChanceMissedTide);
        Assert.Equal("3", deep.ShipId);
        Assert.InRange(deep.ChanceMissedTide, 0.01, 1);
    }

    [Fact]
    public async Task A_run_goes_on_after_a_restart_with_the_places_of_its_saved_plan()
    {
        // Too many ships at once for an optimum to be proven.
        var content = Quay();
        for (var index = 0; index < 40; index++)
            content.Ships.Add(new Ship(content.Ships[0]) { Length = 90 + (7 * index), Moves = 100 + (13 * index) });
        var run = await CreateRunAsync(new() { TimeLimit = Hours(1), Threads = 1 }, await CreateAsync(content));
        var before = await UntilAsync(run, now => now.Plan is not null);

        await RestartAsync();
        await UntilAsync(run, now => now.Progress.Sequence > 1_000);
        var result = await StopAsync(run);

        Assert.Equal((RunState.Finished, before.FirstCost), (result.State, result.FirstCost));
        Assert.InRange(result.Plan.Cost.Total, 0, before.Plan.Cost.Total);
        Assert.Equal(43, result.Plan.Visits.Count(visit => visit is { HasPosition: true, FirstCrane: > 0 }));
    }

    [Fact]
    public async Task A_plan_with_a_late_ship_is_explained_compared_and_exported()
    {
        var content = Quay();
        content.Ships[2].Deadline = At(3);
        var plan = await PlanAsync(await CreateAsync(content));

        var explained = await Advice.ExplainPlanAsync(new() { PlanId = plan.Id }, cancellationToken: Cancel);
        var compared = await Advice.ComparePlansAsync(new() { PlanIds = { plan.Id } }, cancellationToken: Cancel);
        var workbook = await Exports.ExportPlanAsync(
            new() { PlanId = plan.Id, Format = FileFormat.Xlsx }, cancellationToken: Cancel);

        Assert.All(explained.Explanations, one => Assert.NotNull(one.NextBest));
        Assert.Equal(plan.Cost, compared.Plans[1].Plan.Cost);
        Assert.NotEmpty(workbook.Content);
    }

    [Fact]
    public async Task A_copy_with_advised_windows_has_the_tides_and_the_places()
    {
        var plan = await PlanAsync(await CreateAsync(Quay()));

        var copy = await Advice.ApplyWindowAdviceAsync(new() { PlanId = plan.Id }, cancellationToken: Cancel);

        Assert.Equal(Tides(28), copy.Instance.Tides);
        Assert.Equal(plan.Visits, copy.Plan.Visits);
    }

    private static Assignment Lying(string shipId, int hour) =>
        new() { ShipId = shipId, BerthId = "1", Start = At(hour) };

    private static Assignment Lying(string shipId, int hour, double position) =>
        new(Lying(shipId, hour)) { Position = position };

    private async Task<Plan> CheckAsync(Instance instance, string basisId, params Assignment[] assignments)
    {
        var draft = new Draft { PlanId = basisId, Assignments = { assignments } };
        return await Plans.CreatePlanAsync(
            new() { InstanceId = instance.Id, Draft = draft }, cancellationToken: Cancel);
    }

    private async Task<Run> RunAsync(CreateRunRequest request) =>
        await ResultAsync(await Runs.CreateRunAsync(request, cancellationToken: Cancel));

    private async Task<Plan> PlanAsync(Instance instance) =>
        (await RunAsync(new() { InstanceId = instance.Id, Options = Fcfs })).Plan;
}
