using Bap.Client.Calls;
using Bap.Client.Text;
using Bap.Tui.Drawing;
using Bap.Tui.Keys;
using Bap.Tui.State;
using Bap.Tui.Widgets;
using Bap.V1;

namespace Bap.Tui.Screens.Runs;

/// <param name="Run">Null for a worker that is idle.</param>
internal sealed record WorkerRow(Worker Worker, Run? Run);

/// <summary>The pool's workers: a row for each run that a worker has, and one for each worker that has none.</summary>
internal sealed class WorkersScreen(ConsoleContext context)
    : TableScreen<WorkerRow>(new(row => $"{row.Worker.Name} {row.Run?.Id}"))
{
    private const int RunCount = 1_000;

    private readonly PagedList<Run> runs = new(context.Session, RunCount);
    private ListWorkersResponse? pool;

    public override string Name => "Workers";

    protected override IEnumerable<Binding> ScreenBindings =>
    [
        RunActions.Open(context, Selected?.Run, "Enter", "monitor", "Watch the worker's run", Tab.Monitor),
        RunActions.Stop(context, Selected?.Run),
        new("q", "drafts", "Go to the list of drafts", () => context.Tabs.Go(Tab.Drafts)),
        .. Table.Bindings,
    ];

    public override async Task RefreshAsync()
    {
        var fetched = await context.Session.CallAsync(server => server.Workers.ListAllAsync());
        if (fetched.Workers.Any(worker => worker.RunIds.Count > 0))
            await runs.FetchAsync(instanceId: "");

        pool = fetched;
        var runsById = runs.Items.ToDictionary(run => run.Id);
        List<WorkerRow> rows = [];
        foreach (var worker in pool.Workers)
        {
            if (worker.RunIds.Count == 0)
                rows.Add(new WorkerRow(worker, Run: null));
            foreach (var runId in worker.RunIds)
                rows.Add(new WorkerRow(worker, runsById.GetValueOrDefault(runId)));
        }

        Table.SetRows(rows, MakeColumns);
    }

    public override void Paint(Canvas canvas)
    {
        if (pool is null)
        {
            EmptyState.NoServer(canvas.Box(Name), context);
        }
        else if (pool.Pool is "")
        {
            canvas.Box(Name).Placeholder(
                "This server searches on its own cores.", "Start it with --nats to give its runs to workers.");
        }
        else if (pool.Workers.Count == 0)
        {
            canvas.Box(Name).Placeholder("There are no workers.", TextFormat.ToSentence(Labels.QueueStatus(pool)));
        }
        else
        {
            var title =
                TextFormat.Join(Name, $"{pool.Workers.Count:N0}", Labels.CoreUsage(pool), Labels.QueueStatus(pool));
            Table.Paint(canvas.Box(title));
        }
    }

    private static Column<WorkerRow>[] MakeColumns() =>
    [
        new("Worker", 12, row => row.Worker.Name) { MaxWidth = 30 },
        new("Cores", 8, row => $"{row.Worker.BusyCores} of {row.Worker.Cores}")
        {
            AlignsRight = true,
            SortValue = row => row.Worker.BusyCores,
        },
        new("Run", 6, row => row.Run is { } run ? RunText.ShortId(run) : TextSpan.Dim("idle")),
        new("Instance", 12, row => row.Run?.InstanceName ?? "") { MaxWidth = 40 },
        Columns.Numeric<WorkerRow>("Best cost", 14, row => row.Run?.Plan?.Cost.Total, Numbers.Cost),
        Columns.Numeric<WorkerRow>("Time", 6, row => row.Run?.Elapsed.ToTimeSpan().TotalSeconds, RunText.Time),
        new("Host", 12, row => row.Worker.Host) { MaxWidth = 24 },
        new("Version", 7, row => row.Worker.Version),
        Columns.Numeric<WorkerRow>("Started", 9, row => row.Worker.StartTime.Seconds, RelativeTime.Format),
    ];
}
