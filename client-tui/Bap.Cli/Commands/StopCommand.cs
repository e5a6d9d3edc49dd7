using System.CommandLine;
using Bap.Cli.Output;

namespace Bap.Cli.Commands;

internal sealed class StopCommand : ClientCommand
{
    private readonly Argument<string> target = new("RUN")
    {
        Description = "A run's id, or its start. Default: your newest run",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public StopCommand(Terminal terminal)
        : base("stop", "End a run and print its best plan", terminal)
    {
        Add(target);
    }

    protected override async Task<ExitCode> RunAsync(CommandContext context)
    {
        var run = await context.FindRunAsync(context.Args.GetValue(target));
        var instance = await context.InstanceOfAsync(run);
        var ended = await context.Server.Runs.StopRunAsync(new() { Id = run.Id });
        context.Print(ended, instance);
        await StandingNotes.TellOfNewAsync(context, ended.Plan, ended.Id);
        return context.ReportOutcome(ended);
    }
}
