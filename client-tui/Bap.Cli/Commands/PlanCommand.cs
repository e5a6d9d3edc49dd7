using System.CommandLine;
using Bap.Cli.Output;
using Bap.V1;

namespace Bap.Cli.Commands;

/// <summary>A command about one plan: the one that is named, or else the newest run's best.</summary>
internal abstract class PlanCommand : ClientCommand
{
    private readonly Argument<string> target = Target();

    protected PlanCommand(string name, string description, Terminal terminal)
        : base(name, description, terminal)
    {
        Add(target);
    }

    public static Argument<string> Target() => new("RUN|PLAN")
    {
        Description = "The id of a run or a plan, or its start; an instance, for its plan in force; "
            + "or INSTANCE@2, for a version. Default: your newest run",
        Arity = ArgumentArity.ZeroOrOne,
    };

    protected abstract Task RunAsync(CommandContext context, Plan plan, Instance instance);

    protected virtual void Warn(CommandContext context, Plan plan) => PlanWarnings.Tell(context, plan);

    protected sealed override async Task<ExitCode> RunAsync(CommandContext context)
    {
        var plan = await context.FindPlanAsync(context.Args.GetValue(target));
        await RunAsync(context, plan, await context.InstanceOfAsync(plan));
        Warn(context, plan);
        return ExitCode.Done;
    }
}
