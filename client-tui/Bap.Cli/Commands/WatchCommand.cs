using System.CommandLine;
using Bap.Cli.Flags;
using Bap.Cli.Output;
using Bap.Cli.Views;
using Bap.V1;
using Grpc.Core;

namespace Bap.Cli.Commands;

internal sealed class WatchCommand : ClientCommand
{
    private readonly Interrupt interrupt;

    private readonly Argument<string> target = new("RUN|INSTANCE")
    {
        Description = "A run's id or its start, or an instance's id or name. Default: your newest run",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public WatchCommand(Terminal terminal, Interrupt interrupt)
        : base("watch", "Follow a run to its end, or an instance's log. Ctrl-C leaves a run going", terminal)
    {
        this.interrupt = interrupt;
        Add(target);
    }

    protected override async Task<ExitCode> RunAsync(CommandContext context)
    {
        var key = context.Args.GetValue(target);

        // The instance is fetched first: if the run ends because the server shuts down, it cannot be afterwards.
        if (await RunLookup.TryFindRunAsync(context, key) is { } run)
            return await WatchAsync(context, run, await context.InstanceOfAsync(run));

        var follower = new LogFollower(context, await FindInstanceAsync(context, key!));
        return await follower.FollowAsync(afterSequence: null, interrupt.Token);
    }

    private static async Task<Instance> FindInstanceAsync(CommandContext context, string key)
    {
        try
        {
            return (await context.GetClockAsync(key)).Instance;
        }
        catch (RpcException error) when (error.StatusCode == StatusCode.NotFound)
        {
            throw new BadInputException($"there is no run or instance \"{key}\". See `bap runs` or `bap instances`");
        }
    }

    private async Task<ExitCode> WatchAsync(CommandContext context, Run run, Instance instance)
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
        await StandingNotes.TellOfNewAsync(context, ended.Plan, ended.Id);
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
