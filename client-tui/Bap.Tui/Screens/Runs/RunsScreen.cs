using Bap.Client.Plans;
using Bap.Client.Text;
using Bap.Tui.Drawing;
using Bap.Tui.Keys;
using Bap.Tui.Screens.Files;
using Bap.Tui.Screens.Tools;
using Bap.Tui.Widgets;
using Bap.V1;

namespace Bap.Tui.Screens.Runs;

/// <summary>Every run on the server, of whatever instance.</summary>
internal sealed class RunsScreen(ConsoleContext context) : TableScreen<Run>(new(run => run.Id))
{
    private const int DetailRows = 2;

    private readonly List<string> markedIds = [];
    private string? lastChosenId;

    public override string Name => "Runs";

    protected override IEnumerable<Binding> ScreenBindings =>
    [
        RunActions.Open(context, Selected, "Enter", "monitor", "Watch the run, or see how it went", Tab.Monitor),
        RunActions.Open(context, Selected, "t", "timeline", "Show its best plan", Tab.Plan),
        RunActions.Stop(context, Selected),
        new("Space", "mark", "Mark the run to compare it, or take the mark off", () => ToggleMark(Selected!))
        {
            DisabledReason = WhyNoRow,
        },
        new("C", "compare", "Compare the marked runs and this one", () => context.StartHoldingKeys(CompareAsync))
        {
            DisabledReason = WhyNoRow,
        },
        new("W", HasPool ? "workers" : "", "Show the workers and their runs", () => context.Tabs.Go(Tab.Workers)),
        ExportForm.ForPlan(context, Selected?.InstanceName, Selected?.Plan),
        new("d Delete", "delete", "Delete it with its plans, after a question", () => context.Start(DeleteAsync))
        {
            DisabledReason = WhyNoRow ?? (RunText.IsLive(Selected!) ? "It is still going. S stops it." : null),
            Writes = true,
        },
        .. Table.Bindings,
    ];

    private IReadOnlyList<Run> Runs => context.Workspace.Runs;

    private bool HasPool => context.Workspace.Pool.Pool is not "";

    private string? WhyNoRow => Selected is null ? "There is no run here." : null;

    public override void Update()
    {
        Table.SetRows(Runs, MakeColumns);

        // A run that the planner has started or chosen is selected once, as soon as it is listed.
        var chosenId = context.Workspace.ChosenRunId;
        if (chosenId != lastChosenId && Runs.Any(run => run.Id == chosenId))
        {
            lastChosenId = chosenId;
            Table.Select(chosenId!);
        }
    }

    public override void Paint(Canvas canvas)
    {
        if (context.Workspace.Instances is null)
        {
            EmptyState.NoServer(canvas.Box(Name), context);
        }
        else if (Runs.Count == 0)
        {
            var advice = context.WhyNoInstance ?? context.AdviceToSolve;
            canvas.Box(Name).Placeholder("There are no runs yet.", advice);
        }
        else
        {
            var liveCount = Runs.Count(RunText.IsLive);
            var title = TextFormat.Join(Name, Table.CountText, liveCount > 0 ? $"{liveCount} going" : null);
            PaintTable(canvas, title, DetailRows);
            if (Selected is { } run)
                PaintDetails(canvas, run);
        }
    }

    private static void PaintDetails(Canvas canvas, Run run)
    {
        var title = $"Run {run.Id} · asked by {run.Author} {RelativeTime.Format(run.CreateTime.Seconds)}";
        var details = DetailSection(canvas, title, DetailRows);
        var facts = TextFormat.Join(
            Labels.Outcome(run),
            Labels.OnWorker(run.Worker),
            $"revision {run.Revision}",
            $"seed {run.Options.Seed}",
            Labels.Threads(run));
        details.Write(0, 0, facts);
        if (run.State == RunState.Failed)
            details.Write(0, 1, new TextSpan($"! {TextFormat.ToSentence(run.Failure)}", Style.Bad));
        else if (run.Plan is { } plan)
            details.Write(0, 1, RunText.CostLine(plan.Cost, withZeros: CostTerms.Extra(plan.Cost).Count == 0));
    }

    private Column<Run>[] MakeColumns() =>
    [
        new("Run", 7, IdCell),
        new("Instance", 9, run => run.InstanceName) { MaxWidth = 40 },
        new("Method", 7, run => Labels.Of(run.Options.Method)) { MaxWidth = 14 },
        new("State", 11, RunText.Status) { MaxWidth = 15 },
        Columns.Numeric<Run>("Best cost", 12, run => run.Plan?.Cost.Total, Numbers.Cost),
        new("Above optimal", 19, run => RunText.BriefVerdict(run.Plan))
        {
            MaxWidth = 38,
            SortValue = run => run.Plan?.Cost.Total / run.Plan?.Verdict?.LowerBound ?? 0,
        },
        Columns.Numeric<Run>("Time", 6, run => run.Elapsed?.ToTimeSpan().TotalSeconds, RunText.Time),
        Columns.Numeric<Run>("Asked", 9, run => run.CreateTime.Seconds, RelativeTime.Format),
        Columns.Numeric<Run>("Revision", 9, run => run.Revision, revision => $"{revision}"),
        Columns.Numeric<Run>("Threads", 8, run => run.Options.HasThreads ? run.Options.Threads : null, n => $"{n}"),
    ];

    private TextSpan IdCell(Run run) =>
        markedIds.Contains(run.Id) ? new($"{RunText.ShortId(run)}+", Style.Accent) : TextSpan.Dim(RunText.ShortId(run));

    private void ToggleMark(Run run)
    {
        if (!markedIds.Remove(run.Id))
            markedIds.Add(run.Id);
    }

    private Task CompareAsync()
    {
        // A marked run may have been deleted since.
        var listedIds = markedIds.Intersect(Runs.Select(run => run.Id));
        return PlanTools.CompareAsync(context, [.. listedIds.Union([Selected!.Id])]);
    }

    private async Task DeleteAsync()
    {
        var run = Selected!;
        var text = $"Run {RunText.ShortId(run)} of {SafeText.Of(run.InstanceName)} goes for good, with its plans.";
        if (!await context.Dialogs.ConfirmAsync("Delete the run?", text, "delete it"))
            return;

        await context.Session.CallAsync(server => server.Runs.DeleteRunAsync(new() { Id = run.Id }));
        await context.Workspace.RefreshAsync();
    }
}
