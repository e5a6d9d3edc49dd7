using Bap.Client.Plans;
using Bap.Client.Text;
using Bap.Tui.Drawing;
using Bap.Tui.Keys;
using Bap.Tui.Screens.Files;
using Bap.Tui.Screens.Publishing;
using Bap.Tui.Screens.Runs;
using Bap.Tui.Screens.Tools;
using Bap.Tui.Widgets;
using Bap.V1;

namespace Bap.Tui.Screens.Drafts;

/// <summary>The runs and people's plans of the open instance, or of all instances.</summary>
internal sealed class DraftsScreen(ConsoleContext context) : TableScreen<DraftRow>(new(row => row.Id))
{
    private const int DetailRows = 2;

    private readonly DraftList list = new(context.Session);
    private readonly List<string> markedIds = [];
    private bool listsAllInstances;
    private bool hasPool;
    private string? lastChosenId;

    public override string Name => "Drafts";

    protected override IEnumerable<Binding> ScreenBindings =>
    [
        OnRow("Enter t", "plan", "Show its plan", () => context.Tabs.Go(Tab.Plan)),
        RunActions.Open(context, Selected?.Run, "M", "monitor", "Watch the run, or see how it went", Tab.Monitor),
        RunActions.Stop(context, Selected?.Run),
        OnRow("V", "publish", "Show it, and publish it", new PublishingKeys(context).Publish) with { Writes = true },
        OnRow("#", "changes", "Show it, and list its changes", new PublishingKeys(context).ListChanges),
        new("Space", "mark", "Mark it for a comparison, or take the mark off", () => ToggleMark(Selected!))
        {
            DisabledReason = WhyNotStored,
        },
        new("C", "compare", "Compare the marked plans and this one", () => context.StartHoldingKeys(CompareAsync))
        {
            DisabledReason = WhyNotStored,
        },
        new("a", "all", "List those of all instances, or of the open one", ToggleAllInstances),
        new("W", hasPool ? "workers" : "", "Show the workers and their runs", () => context.Tabs.Go(Tab.Workers))
        {
            IsImportant = true,
        },
        ExportForm.ForPlan(context, SelectedInstance?.Name, WhyNotStored is null ? Selected!.Plan : null),
        new("d Delete", "delete", "Delete the run with its plans, after a question", () => context.Start(DeleteAsync))
        {
            DisabledReason = WhyNotDeletable,
            Writes = true,
        },
        .. Table.Bindings,
    ];

    private DraftColumns Columns => field ??= new DraftColumns(context.Workspace, markedIds);

    private Instance? SelectedInstance => Selected is { } row ? Columns.InstanceOf(row) : null;

    private string? WhyNoRow => Selected is null ? "There is no draft here." : null;

    private string? WhyNotStored => WhyNoRow ?? (Selected!.IsUnsaved ? "Save it first, with Enter and W." : null);

    private string? WhyNotDeletable => Selected?.Run switch
    {
        null => WhyNoRow ?? "Only a run can be deleted.",
        var run when RunText.IsLive(run) => "It is still going. S stops it.",
        _ => null,
    };

    public override async Task RefreshAsync()
    {
        Update();
        await list.FetchAsync();
        var pool = await context.Session.CallAsync(server => server.Workers.ListWorkersAsync(new() { PageSize = 1 }));
        hasPool = pool.Pool is not "";
    }

    public override void Update()
    {
        var workspace = context.Workspace;
        list.Update(listsAllInstances ? "" : workspace.OpenInstanceId ?? "", workspace.Editor?.HandPlan.Unsaved);
        Table.SetRows(list.Rows, () => Columns.Create(withInstance: list.InstanceId is ""), list.InstanceId);
        if (Table.IsAtEnd && list.TryGrow())
            workspace.Poller.Wake();

        // A run that the planner has started or chosen is selected once, as soon as it is listed.
        var chosenId = workspace.Plans?.ChosenRunId;
        if (chosenId != lastChosenId && list.Rows.Any(row => row.Id == chosenId))
        {
            lastChosenId = chosenId;
            Table.Select(chosenId!);
        }
    }

    public override void Paint(Canvas canvas)
    {
        var name = list.InstanceId is "" ? $"{Name} of all instances" : Name;
        if (context.Workspace.Instances is null)
        {
            EmptyState.NoServer(canvas.Box(Name), context);
        }
        else if (!list.IsLoaded)
        {
            canvas.Box(name).Placeholder("Fetching the drafts…");
        }
        else if (list.Rows.Count == 0)
        {
            canvas.Box(name).Placeholder("There are no drafts yet.", context.WhyNoInstance ?? context.AdviceToSolve);
        }
        else
        {
            var liveCount = list.Rows.Count(row => row.Run is { } run && RunText.IsLive(run));
            var count = list.HasMore ? $"{Table.CountText}, and older ones" : Table.CountText;
            PaintTable(canvas, TextFormat.Join(name, count, liveCount > 0 ? $"{liveCount} going" : null), DetailRows);
            if (Selected is { } row)
                PaintDetails(canvas, row);
        }
    }

    private static void PaintDetails(Canvas canvas, DraftRow row)
    {
        var details = DetailSection(canvas, TitleOf(row), DetailRows);
        details.Write(0, 0, row.Run is { } run ? FactsOf(run) : FactsOf(row.Plan!));
        if (row.Run is { State: RunState.Failed } failed)
            details.Write(0, 1, new TextSpan($"! {TextFormat.ToSentence(failed.Failure)}", Style.Bad));
        else if (row.Plan is { } plan)
            details.Write(0, 1, RunText.CostLine(plan.Cost, withZeros: CostTerms.Extra(plan.Cost).Count == 0));
    }

    private static string TitleOf(DraftRow row) => row switch
    {
        { Time: null } => "Your unsaved draft",
        { Run: { } run } => $"Run {run.Id} · asked by {run.Author} {RelativeTime.Format(row.Time.Seconds)}",
        _ => $"Plan {row.Id} · stored {RelativeTime.Format(row.Time.Seconds)}",
    };

    private static string FactsOf(Run run) => TextFormat.Join(
        run.Replan is null ? null : "re-plan",
        Labels.Outcome(run),
        Labels.OnWorker(run.Worker),
        $"revision {run.Revision}",
        $"seed {run.Options.Seed}",
        Labels.Threads(run));

    private static string FactsOf(Plan plan) =>
        TextFormat.Join($"by {Labels.Maker(plan)}", $"revision {plan.Revision}");

    /// <summary>A key that works on the plan that is shown, and so first shows the selected one.</summary>
    private Binding OnRow(string key, string label, string help, Action action)
    {
        return new(key, label, help, () => context.StartHoldingKeys(ShowThenActAsync)) { DisabledReason = WhyNoRow };

        async Task ShowThenActAsync()
        {
            var row = Selected!;
            var workspace = context.Workspace;
            await workspace.OpenAsync(row.InstanceId);
            if (row.InstanceId != workspace.OpenInstanceId)
                return;

            if (row.Run is { } run)
                workspace.Plans!.ChooseRun(run);
            else if (row.IsUnsaved)
                workspace.Editor!.HandPlan.IsHidden = false;
            else
                await workspace.Plans!.ChoosePlanAsync(row.Id);
            action();
        }
    }

    private void ToggleAllInstances()
    {
        listsAllInstances = !listsAllInstances;
        context.StartHoldingKeys(RefreshAsync);
    }

    private void ToggleMark(DraftRow row)
    {
        if (!markedIds.Remove(row.Id))
            markedIds.Add(row.Id);
    }

    private Task CompareAsync()
    {
        // A marked run may have been deleted since.
        var listedIds = markedIds.Intersect(list.Rows.Select(row => row.Id));
        return PlanTools.CompareAsync(context, [.. listedIds.Union([Selected!.Id])]);
    }

    private async Task DeleteAsync()
    {
        var run = Selected!.Run!;
        var text = $"Run {RunText.ShortId(run)} of {SafeText.Of(run.InstanceName)} goes for good, with its plans.";
        if (!await context.Dialogs.ConfirmAsync("Delete the run?", text, "delete it"))
            return;

        await context.Session.CallAsync(server => server.Runs.DeleteRunAsync(new() { Id = run.Id }));
        await context.Workspace.RefreshAsync();
    }
}
