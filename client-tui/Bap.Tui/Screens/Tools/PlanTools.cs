using Bap.Client.Calls;
using Bap.Client.Plans;
using Bap.Client.Reports;
using Bap.Tui.Keys;
using Bap.Tui.Screens.Solve;
using Bap.Tui.State;
using Bap.Tui.Widgets;
using Bap.V1;

namespace Bap.Tui.Screens.Tools;

/// <summary>The keys that ask the server about the plan on the screen.</summary>
internal sealed class PlanTools(ConsoleContext context)
{
    private DisplayedPlan Shown => context.Workspace.ShownPlan!;

    /// <summary>The run that made the plan on the screen, if one did.</summary>
    private Run? Run => context.Workspace.Plans?.ShownRun?.Run;

    // Once a plan is in force, the key line has the solve key under this name.
    private string ReplanLabel => context.Workspace.InForce is null ? "re-plan" : "";

    public static async Task CompareAsync(ConsoleContext context, IReadOnlyList<string> planIds)
    {
        var comparison = await context.Session.CallAsync(
            server => server.Advice.ComparePlansAsync(new() { PlanIds = { planIds } }));
        var first = comparison.Plans[0].Plan;
        var instance = await context.Session.CallAsync(
            server => server.Instances.GetInstanceAsync(new() { Id = first.InstanceId, Revision = first.Revision }));
        var report = ComparisonReport.Of(comparison, planIds.Count, new InstanceNames(instance));
        context.Dialogs.Show(new ReportDialog("Compare", [.. report]));
    }

    public IEnumerable<Binding> Bindings(JoinedVisit? selected) =>
    [
        Tool("y", "why", "Explain its cost, its wait and its next best place", () => ExplainAsync(selected!.Ship.Id)),
        Tool("Y", "", "Explain all ships, a line each", () => ExplainAsync(shipId: null)),
        Tool("a", "advice", "Advise on the late ships' windows", AdviseAsync),
        Tool("C", "compare", "Compare the plan with fcfs and the terminal's own", CompareShownPlanAsync),
        Tool("D", "risk", "Replay the plan with random delays", ShowRiskFormAsync),
        Tool("R", ReplanLabel, "Re-plan this plan, keeping what has berthed", ReplanAsync) with { Writes = true },
    ];

    public Binding NotesBinding() =>
        new("i", "notes", "List broken rules, what a re-plan moved, or the days", ShowNotes)
        {
            DisabledReason = HasNotes() ? null : "It breaks no rule, and there is nothing else to note.",
        };

    public Binding NextPlanBinding() =>
        Tool("o", "", "Step through the planners' and the terminal's own plans", NextPlanAsync) with
        {
            DisabledReason = context.WhyNoInstance,
        };

    private Binding Tool(string key, string label, string help, Func<Task> work) =>
        new(key, label, help, () => context.StartHoldingKeys(work));

    private bool HasNotes()
    {
        if (context.Workspace.ShownPlan?.Plan is not { } plan)
            return false;

        return plan.BrokenRules.Count > 0
            || plan.Clashes.Count > 0
            || plan.Warnings.Count > 0
            || plan.Now is not null
            || plan.Outdated is not null
            || Run?.Days.Count > 0;
    }

    private void ShowNotes()
    {
        ReportBlock[] notes =
        [
            .. PlanNotes.Outdated(Shown.Plan),
            .. PlanNotes.BrokenRules(Shown.Plan),
            .. PlanNotes.Changes(Shown.Plan, new InstanceNames(Shown.Instance)),
            .. Run is { } run ? PlanNotes.Days(run) : [],
        ];
        context.Dialogs.Show(new ReportDialog("About this plan", notes));
    }

    private Task CompareShownPlanAsync()
    {
        // A planner's own plan is also compared with the run's.
        List<string> planIds = [Shown.Plan.Id];
        if (Run is null && context.Workspace.Feed?.Run.Plan is { } runPlan)
            planIds.Add(runPlan.Id);
        return CompareAsync(context, planIds);
    }

    /// <summary>The tools work on stored plans, and so on the plan in force as it was published.</summary>
    private async Task<DisplayedPlan> StoredPlanAsync() => Shown is { IsAsThingsStand: true, Key: var key }
        ? await context.Session.CallAsync(server => DisplayedPlan.FetchAsync(server, key))
        : Shown;

    private async Task ShowRiskFormAsync() => RiskForm.Show(context, await StoredPlanAsync());

    private Task ReplanAsync() => SolveDialog.ShowAsync(context, isReplan: true);

    /// <param name="shipId">Null for all ships.</param>
    private async Task ExplainAsync(string? shipId)
    {
        var stored = await StoredPlanAsync();
        var request = new ExplainPlanRequest { PlanId = stored.Plan.Id };
        if (shipId is not null)
            request.ShipIds.Add(shipId);

        var names = new InstanceNames(stored.Instance);
        var response = await context.Session.CallAsync(server => server.Advice.ExplainPlanAsync(request));
        var report = shipId is null
            ? ExplanationReport.Overview(response, names)
            : ExplanationReport.InFull(response, names);
        context.Dialogs.Show(new ReportDialog("Why", [.. PlanNotes.Age(response.Plan), .. report]));
    }

    private async Task AdviseAsync()
    {
        var stored = await StoredPlanAsync();
        var planId = stored.Plan.Id;
        var names = new InstanceNames(stored.Instance);
        var response = await context.Session.CallAsync(
            server => server.Advice.AdviseWindowsAsync(new() { PlanId = planId }));
        ReportBlock[] report = [.. PlanNotes.Age(response.Plan), .. WindowReport.Of(response, names)];
        Binding[] apply = response.Advice.Count > 0 ? [ApplyAdviceBinding(planId)] : [];
        context.Dialogs.Show(new ReportDialog("Window advice", report, apply));
    }

    private Binding ApplyAdviceBinding(string planId)
    {
        const string Help = "Store a copy of the instance with these windows, and open it";
        return Tool("A", "apply to a copy", Help, () => ApplyAdviceAsync(planId)) with { Writes = true };
    }

    private async Task ApplyAdviceAsync(string planId)
    {
        var applied = await context.Session.CallAsync(
            server => server.Advice.ApplyWindowAdviceAsync(new() { PlanId = planId }));
        context.Workspace.Open(applied.Instance);
        await context.Workspace.Plans!.ChoosePlanAsync(applied.Plan.Id);
        context.Notices.Show($"This is {applied.Instance.Name}, with the same plan. The original stays as it was.");
    }

    /// <summary>Shows the next of the plans that no run made. After the last comes the usual one.</summary>
    private async Task NextPlanAsync()
    {
        var instanceId = context.Workspace.Editor!.Instance.Id;
        var choice = context.Workspace.Plans!;
        var shownId = choice.ShowsInForce ? null : choice.OwnPlan?.Plan.Id;
        var plans = await context.Session.CallAsync(server => server.Plans.ListAllAsync(instanceId));
        var ownPlans = plans.FindAll(plan => plan.RunId is "");

        var next = ownPlans.ElementAtOrDefault(ownPlans.FindIndex(plan => plan.Id == shownId) + 1);
        if (next is null && choice is { Feed: null, IsPublished: false })
            next = ownPlans.FirstOrDefault();
        await choice.ChoosePlanAsync(next?.Id);
        if (ownPlans.Count == 0)
            context.Notices.Show("It has no other plan. m moves a ship, and W saves that as one.");
    }
}
