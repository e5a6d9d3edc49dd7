using Bap.Cli.Output;
using Bap.Client.Text;
using Bap.V1;

namespace Bap.Cli.Views;

/// <summary>Runs without their plans.</summary>
internal static class RunViews
{
    public static void WriteTable(Page page, List<Run> runs, DateTimeOffset now)
    {
        var showsWorker = runs.Exists(run => run.Worker is not "");
        var standing = new StandingColumns(runs.Select(run => run.Plan));
        PageColumn[] workerColumn = showsWorker ? [new("Worker", Optional: true)] : [];
        PageColumn[] columns =
        [
            new("Id"),
            PageColumn.Name("Instance"),
            new("Method", Optional: true),
            new("Status"),
            PageColumn.Number("Time").IfRoom(),
            PageColumn.Number("Cost"),
            new("Above optimal", Optional: standing.IsShown),
            .. standing.Heading,
            .. workerColumn,
            new("Created", Optional: true),
            new("By", Optional: true),
        ];
        page.Table(columns, runs.Select(run => Row(run, standing, showsWorker, now)));
    }

    public static void WriteCsv(Csv csv, IReadOnlyList<Run> runs)
    {
        var standing = new StandingColumns(runs.Select(run => run.Plan));
        csv.Row(
        [
            "id", "instance_id", "instance", "revision", "method", "seed", "threads", "state", "stop_reason",
            "elapsed_seconds", "total", "lower_bound", "created", "author", "worker", "batch_id",
            .. standing.CsvHeader,
        ]);
        foreach (var run in runs)
        {
            csv.Row(
            [
                run.Id,
                run.InstanceId,
                Csv.Text(run.InstanceName),
                $"{run.Revision}",
                Labels.Of(run.Options.Method),
                $"{run.Options.Seed}",
                run.Options.HasThreads ? $"{run.Options.Threads}" : "",
                Labels.Of(run.State),
                Labels.Of(run.StopReason),
                $"{Elapsed(run).TotalSeconds:0.000}",
                Csv.Money(run.Plan?.Cost.Total),
                Csv.Money(run.LowerBound),
                Csv.Utc(run.CreateTime),
                Csv.Text(run.Author),
                Csv.Text(run.Worker),
                Csv.Text(run.BatchId),
                .. standing.CsvFields(run.Plan),
            ]);
        }
    }

    private static StyledText[] Row(Run run, StandingColumns standing, bool showsWorker, DateTimeOffset now)
    {
        StyledText[] workerCell = showsWorker ? [run.Worker] : [];
        return
        [
            run.Id,
            run.InstanceName,
            Labels.Of(run.Options.Method),
            Status(run),
            Durations.Brief(Elapsed(run)),
            Numbers.Cost(run.Plan?.Cost.Total),
            Optimality.Of(run.Plan).Brief,
            .. standing.Cell(run.Plan),
            .. workerCell,
            StyledText.Quiet(Durations.Ago(now - run.CreateTime.ToDateTimeOffset())),
            StyledText.Quiet(run.Author),
        ];
    }

    private static TimeSpan Elapsed(Run run) => run.Elapsed?.ToTimeSpan() ?? TimeSpan.Zero;

    private static StyledText Status(Run run) => run.State switch
    {
        RunState.Failed => StyledText.Alarm(Labels.Status(run)),
        RunState.Running => StyledText.Good(Labels.Status(run)),
        _ => Labels.Status(run),
    };
}
