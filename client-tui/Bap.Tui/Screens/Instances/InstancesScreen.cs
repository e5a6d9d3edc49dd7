using Bap.Client.Files;
using Bap.Client.Text;
using Bap.Tui.Drawing;
using Bap.Tui.Keys;
using Bap.Tui.Screens.Files;
using Bap.Tui.Screens.Runs;
using Bap.Tui.Screens.Solve;
using Bap.Tui.State;
using Bap.Tui.Widgets;
using Bap.V1;

namespace Bap.Tui.Screens.Instances;

/// <summary>Every instance on the server, or a welcome if there is none.</summary>
internal sealed class InstancesScreen(ConsoleContext context) : TableScreen<Instance>(new(instance => instance.Id))
{
    private const int DetailRows = 2;
    private const int RunCount = 1_000;
    private const string SettingsHelp = "Change its time zone, currency, gap, weights and channel";

    private readonly InstanceActions actions = new(context);
    private readonly PagedList<Run> runs = new(context.Session, RunCount);
    private string? lastOpenedId;

    public override string Name => "Instances";

    protected override IEnumerable<Binding> ScreenBindings =>
    [
        .. HasNoInstances ? new[] { LoadExample("Enter", "try the example", "Load the example") } : [],
        OpenThen("Enter", "open", "Open the instance", () => context.Tabs.Go(Tab.Now)),
        OpenThen("s", "solve", "Open the instance and plan it", Solve, writes: true),
        OpenThen(",", "", "Open it, and choose how to plan it", SolveWithOptions, writes: true),
        new("i", "import", "Import a file of ships, or a benchmark file", Import) { Writes = true },
        OpenThen("I", "update", "Update it from a newer line-up, keeping its pins", ImportUpdate, writes: true),
        OpenThen("w", "write", "Write it to an Excel or CSV file", Export),
        new("n", "new", "Create an empty instance", actions.Create) { Writes = true },
        OpenThen("c", "copy", "Copy it, without its plans", actions.Copy, writes: true),
        OpenThen("e", "settings", SettingsHelp, actions.EditSettings, writes: true) with { IsImportant = true },
        OpenThen("t", "tides", "Show its tide table and stopped movements", () => context.Tabs.Go(Tab.Tides)),
        OpenThen("r", "rename", "Rename it", actions.Rename, writes: true),
        new("d Delete", "", "Delete it with its runs, after a question", Delete)
        {
            DisabledReason = WhyNoRow,
            Writes = true,
        },
        LoadExample("x", "", "Load the example: Tecon Rio Grande in January 2012"),
        new("X", "", "Choose an example, also with a quay, cranes and tides", ChooseExample) { Writes = true },
        .. HasNoInstances ? [] : Table.Bindings,
    ];

    private bool HasNoInstances => context.Workspace.Instances is [];

    private string? WhyNoRow => Selected is null ? "There is no instance here." : null;

    public override Task RefreshAsync() => runs.FetchAsync(instanceId: "");

    public override void Update()
    {
        var instances = context.Workspace.Instances ?? [];
        Table.SetRows(instances, MakeColumns);

        // An instance that has been opened is selected once, as soon as it is listed.
        var openId = context.Workspace.OpenInstanceId;
        if (openId != lastOpenedId && instances.Any(instance => instance.Id == openId))
        {
            lastOpenedId = openId;
            Table.Select(openId!);
        }
    }

    public override void Paint(Canvas canvas)
    {
        if (context.Workspace.Instances is null)
        {
            EmptyState.NoServer(canvas.Box(Name), context);
        }
        else if (HasNoInstances && context.Session.IsReadOnly)
        {
            canvas.Box(Name).Placeholder(
                "There are no instances yet.", "They show here as soon as a planner makes one.");
        }
        else if (HasNoInstances)
        {
            canvas.Box(Name).Placeholder(
                "Welcome to bap. There are no instances yet.",
                "Press Enter to try the example: the 62 ships that called at Tecon Rio Grande in January 2012.\n\n"
                + "Or press i to import your own line-up, or n to start from nothing.");
        }
        else
        {
            PaintTable(canvas, TextFormat.Join(Name, Table.CountText), DetailRows);
            if (Selected is { } instance)
                PaintDetails(DetailSection(canvas, instance.Name, DetailRows), instance);
        }
    }

    private static TextSpan InForceCell(Instance instance) => instance switch
    {
        { WhatIf: not null } => new TextSpan("what-if", Style.Warning),
        { InForce: { } inForce } => new TextSpan($"v{inForce.Version}", Style.Good),
        _ => "",
    };

    private void PaintDetails(Canvas details, Instance instance)
    {
        var settings = instance.Settings;
        var weights = settings.Weights;
        var settingsLine = TextFormat.Join(
            settings.PlainUnits ? "plain units" : settings.TimeZone,
            settings.Currency,
            $"gap {new PortClock(settings).Span(settings.Gap)}",
            $"weights: service {weights.Service}, lateness {weights.Lateness}, overtime {weights.Overtime}");
        var historyLine = TextFormat.Join(
            $"id {instance.Id}",
            settings.HasChannelDepth ? $"channel {settings.ChannelDepth:0.##} m" : null,
            $"revision {instance.Revision} by {instance.Author}",
            instance.WhatIf is { InstanceName: not "" } source ? $"a what-if of {source.InstanceName}" : null,
            runs.HasMore ? null : Numbers.Count(RunsOf(instance).Count(), "run"));
        details.Write(0, 0, settingsLine);
        details.Write(0, 1, TextSpan.Dim(historyLine));
    }

    private Column<Instance>[] MakeColumns() =>
    [
        new("Name", 20, NameCell) { MaxWidth = 50 },
        .. new Column<Instance>("In force", 8, InForceCell).IfUsedBy(context.Workspace.Instances ?? []),
        Columns.Numeric<Instance>("Ships", 6, instance => instance.ShipCount, count => $"{count:N0}"),
        Columns.Numeric<Instance>("Berths", 7, instance => instance.BerthCount, count => $"{count:N0}"),
        Columns.Numeric<Instance>("Best cost", 14, instance => BestPlan(instance)?.Cost.Total, Numbers.Cost),
        new("Above optimal", 13, instance => RunText.BriefVerdict(BestPlan(instance))) { MaxWidth = 30 },
        Columns.Numeric<Instance>("Changed", 9, instance => instance.UpdateTime.Seconds, RelativeTime.Format),
        new("Time zone", 18, instance => instance.Settings.PlainUnits ? "" : instance.Settings.TimeZone)
        {
            MaxWidth = 30,
        },
        new("Id", 12, instance => TextSpan.Dim(instance.Id)),
    ];

    private TextSpan NameCell(Instance instance) =>
        instance.Id == context.Workspace.OpenInstanceId ? TextSpan.Strong($"{instance.Name} (open)") : instance.Name;

    private IEnumerable<Run> RunsOf(Instance instance) => runs.Items.Where(run => run.InstanceId == instance.Id);

    /// <summary>Of the newest revision only: a plan of an older one may no longer be possible.</summary>
    private Plan? BestPlan(Instance instance) => RunsOf(instance)
        .Where(run => run.Revision == instance.Revision && run.Plan is not null)
        .MinBy(run => run.Plan.Cost.Total)?.Plan;

    private Binding LoadExample(string key, string label, string help) =>
        new(key, label, help, () => context.StartHoldingKeys(() => actions.LoadExampleAsync(Example.Tecon)))
        {
            Writes = true,
        };

    private void ChooseExample() => context.Start(actions.ChooseExampleAsync);

    /// <summary>A key that works on the open instance, and so first opens the selected one.</summary>
    private Binding OpenThen(string key, string label, string help, Action action, bool writes = false)
    {
        return new(key, label, help, () => context.StartHoldingKeys(OpenThenActAsync))
        {
            DisabledReason = WhyNoRow,
            Writes = writes,
        };

        async Task OpenThenActAsync()
        {
            await context.Workspace.OpenAsync(Selected!.Id);
            action();
        }
    }

    private void Solve() => context.StartHoldingKeys(() => RunStarter.SolveAsync(context));

    private void SolveWithOptions() => context.StartHoldingKeys(() => SolveDialog.ShowAsync(context));

    private void Import() => ImportForm.Show(context);

    private void ImportUpdate() => ImportForm.Show(context, context.Workspace.Editor!.Instance);

    private void Export() => ExportForm.Show(context, context.Workspace.Editor!.Instance);

    private void Delete() => context.StartHoldingKeys(() => actions.DeleteAsync(Selected!));
}
