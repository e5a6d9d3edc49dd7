using Bap.Cli.Flags;
using Bap.Cli.Output;
using Bap.Cli.Views;
using Bap.V1;

namespace Bap.Cli.Commands;

internal sealed class WatchCommand(Terminal terminal, Interrupt interrupt)
    : RunCommand("watch", "Follow a run to its end. Ctrl-C leaves it going", terminal)
{
    protected override async Task<ExitCode> RunAsync(CommandContext context, Run run, Instance instance)
    {
        if (await FollowAsync(context, run.Id, instance) is not { } ended)
        {
            if (interrupt.Token.IsCancellationRequested)
                context.Terminal.Tell($"The run goes on. `bap stop {run.Id}` ends it.");
            return ExitCode.Done;
        }

        if (context.Format == Format.Json)
            context.Terminal.Out.WriteLine(Json.OneLine(new WatchRunResponse { Result = ended }));
        else if (context.Format == Format.Table)
            context.Print(ended, instance);
        return context.ReportOutcome(ended);
    }

    /// <summary>Null if the user or the reader of our output left first.</summary>
    private async Task<Run?> FollowAsync(CommandContext context, string id, Instance instance)
    {
        var output = context.Terminal.Out;
        using var stopWatching = CancellationTokenSource.CreateLinkedTokenSource(interrupt.Token);
        using var status = new ProgressLine(context.Terminal);
        var csv = new ProgressCsv(new Csv(output), instance);
        if (context.Format == Format.Csv)
            csv.Header();

        try
        {
            return await context.FollowAsync(id, status, Show, stopWatching.Token);
        }
        catch (OperationCanceledException)
        {
            return null;
        }

        void Show(Progress progress)
        {
            if (context.Format == Format.Json)
                output.WriteLine(Json.OneLine(new WatchRunResponse { Progress = progress }));
            else if (context.Format == Format.Csv)
                csv.Row(progress);
            else
                status.Show(progress);

            output.Flush();
            if (Terminal.ReaderHasLeft)
                stopWatching.Cancel();
        }
    }
}
