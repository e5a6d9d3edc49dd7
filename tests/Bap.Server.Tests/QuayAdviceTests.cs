namespace Bap.Server.Tests;

/// <summary>Explanations, window advice and comparisons on a quay, with the real solver.</summary>
public sealed class QuayAdviceTests : HostedTest
{
    protected override bool UsesSolver => true;

    [Fact]
    public async Task The_assignments_of_an_alternative_give_a_valid_plan_of_its_cost()
    {
        var content = Quay();
        content.Ships[0].MaxCranes = 3;
        var plan = await PlannedAsync(content);

        var explained = (await ExplainAsync(plan, "1")).Explanations.Single();

        foreach (var alternative in new[] { explained.NextBest, explained.MoreCranes })
        {
            var draft = new Draft { PlanId = plan.Id, Assignments = { alternative.Assignments } };
            var changed = await Plans.CreatePlanAsync(
                new() { InstanceId = plan.InstanceId, Draft = draft }, cancellationToken: Cancel);
            Assert.Empty(changed.BrokenRules);
            Assert.Equal(plan.Cost.Total + alternative.ExtraCost, changed.Cost.Total);
        }
    }

    [Fact]
    public async Task A_wait_to_sail_has_the_tides_figures_and_a_ship_says_why_it_gets_no_crane()
    {
        // Its work ends at hour 8. The water has fallen to 12.5 m by then.
        var content = Quay();
        content.Ships[2].DepartureDraft = 12.6;
        content.Ships[1].ClearMoves();

        var explained = (await ExplainAsync(await PlannedAsync(content))).Explanations;

        var tide = Assert.Single(explained[2].SailingCauses);
        Assert.Equal((WaitKind.Tide, 12.6, explained[2].Visit.End), (tide.Kind, tide.Draft, tide.FloatsFrom));
        Assert.Equal((WaitKind.Ship, "1"), (explained[2].Causes.Single().Kind, explained[2].Causes[0].ShipId));
        Assert.Equal(
            [NoMoreCranes.ShipLimit, NoMoreCranes.FixedHandling], explained.Take(2).Select(one => one.NoMoreCranes));
    }

    [Fact]
    public async Task A_late_ship_gets_advice()
    {
        // It arrives at hour 2, and two cranes take 4 hours.
        var content = Quay();
        content.Ships[2].Deadline = At(3);
        var plan = await PlannedAsync(content);

        var advised = await Advice.AdviseWindowsAsync(new() { PlanId = plan.Id }, cancellationToken: Cancel);

        Assert.Equal((Hours(3), Hours(6)), (advised.Advice.Single().Unavoidable, advised.Advice[0].Window));
    }

    [Fact]
    public async Task A_quay_is_compared_with_discrete_berths_by_metres_and_by_ship()
    {
        var oneBerth = Quay();
        oneBerth.Berths[0].Layout = Layout.Discrete;
        var berth = await RunFcfsAsync(oneBerth);
        var quay = await RunFcfsAsync(Quay());

        var answer =
            await Advice.ComparePlansAsync(new() { PlanIds = { berth.Id, quay.Id } }, cancellationToken: Cancel);

        var compared = answer.Plans[1];
        Assert.Equal(
            [("Coral", 240, Hours(4)), ("Brisa", 180, Hours(3))],
            compared.Savings.Select(saving => (saving.ShipName, saving.Cost, saving.Wait)));
        Assert.Equal([0.4, 0.6], answer.Plans.Take(2).Select(one => one.Plan.Figures.MetreOccupancy));
        Assert.Equal((true, 0.75), (compared.Occupancy[0].Continuous, compared.Occupancy[0].CraneUse));
    }

    private async Task<ExplainPlanResponse> ExplainAsync(Plan plan, params string[] shipIds) =>
        await Advice.ExplainPlanAsync(new() { PlanId = plan.Id, ShipIds = { shipIds } }, cancellationToken: Cancel);

    private async Task<Plan> RunFcfsAsync(Instance content) =>
        (await ResultAsync(await CreateRunAsync(new() { Method = Method.Fcfs }, await CreateAsync(content)))).Plan;

    /// <summary>The first two ships side by side, and the third after the first.</summary>
    private async Task<Plan> PlannedAsync(Instance content)
    {
        var instance = await CreateAsync(content);
        var draft = new Draft { Assignments = { Lying(0, 0, 0), Lying(1, 1, 300), Lying(2, 4, 0) } };
        return await Plans.CreatePlanAsync(
            new() { InstanceId = instance.Id, Draft = draft }, cancellationToken: Cancel);

        Assignment Lying(int index, int hour, double position) => new()
        {
            ShipId = instance.Ships[index].Id,
            BerthId = "1",
            Start = At(hour),
            Position = position,
            Cranes = instance.Ships[index].HasMoves ? 2 : 0,
        };
    }
}
