using System.CommandLine;
using Bap.Cli.Output;
using Bap.V1;

namespace Bap.Cli.Commands;

/// <summary>A command about one plan: the one that is named, or else the newest run's best.</summary>
internal abstract class PlanCommand : ClientCommand
{
    private readonly Argument<string> target = Target();

    protected PlanCommand(string name, string description, Terminal terminal)
        : base(name, description, terminal) => Add(target);

    public static Argument<string> Target() => new("RUN|PLAN")
    {
        Description = "A run's id or its start, or a plan's id. Default: your newest run",
        Arity = ArgumentArity.ZeroOrOne,
    };

    protected abstract Task RunAsync(Session session, Plan plan, Instance instance);

    protected sealed override async Task<ExitCode> RunAsync(Session session)
    {
        var plan = await session.FindPlanAsync(session.Line.GetValue(target));
        await RunAsync(session, plan, await session.InstanceOfAsync(plan));
        return ExitCode.Done;
    }
}
