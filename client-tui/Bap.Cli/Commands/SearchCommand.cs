using System.CommandLine;
using Bap.Cli.Flags;
using Bap.Cli.Output;
using Bap.V1;

namespace Bap.Cli.Commands;

/// <summary>A command that starts a run, and prints its plan.</summary>
internal abstract class SearchCommand : ClientCommand
{
    private readonly Option<bool> detach = new("--detach") { Description = "Print the run at once and leave it going" };

    protected SearchCommand(string name, string description, Terminal terminal, Interrupt interrupt)
        : base(name, description, terminal)
    {
        Interrupt = interrupt;
        Validators.Add(SearchFlags.CheckTogether);
    }

    protected IEnumerable<Option> RunFlags => SearchFlags.All.Append(detach);

    protected Interrupt Interrupt { get; }

    protected bool Detaches(CommandContext context) =>
        context.Args.GetValue(detach) && !Interrupt.Token.IsCancellationRequested;

    /// <summary>Finds the revision to plan, and fills in the plan that the run starts from.</summary>
    protected abstract Task<Instance> PrepareAsync(CommandContext context, CreateRunRequest request);

    // Ctrl-C cancels only the wait. An earlier one takes effect once there is a run, so there is always a plan.
    protected override async Task<ExitCode> RunAsync(CommandContext context)
    {
        var request = new CreateRunRequest { Options = SearchFlags.Read(context.Args) };
        var instance = await PrepareAsync(context, request);
        request.InstanceId = instance.Id;
        request.Revision = instance.Revision;
        var run = await context.Server.Runs.CreateRunAsync(request);

        var detached = Detaches(context);
        if (!detached)
            run = await WaitAsync(context, run.Id);
        context.Print(run, await context.WithShipsOfAsync(run.Plan, instance));
        if (context.Format != Format.Table && run.Plan is { Warnings.Count: > 0 })
            PlanWarnings.Tell(context, run.Plan);
        await StandingNotes.TellOfNewAsync(context, run.Plan, run.Id);
        if (detached && context.Format != Format.Json)
            context.Terminal.Tell($"Follow it with `bap watch {run.Id}`.");
        return context.ReportOutcome(run);
    }

    private async Task<Run> WaitAsync(CommandContext context, string runId)
    {
        using var status = new ProgressLine(context.Terminal);
        try
        {
            return await context.FollowAsync(runId, status, status.Show, Interrupt.Token);
        }
        catch (OperationCanceledException)
        {
            status.ShowStopping();
            return await context.Server.Runs.StopRunAsync(new() { Id = runId });
        }
    }
}
