using System.CommandLine;
using Bap.Cli.Flags;
using Bap.Cli.Output;
using Bap.V1;

namespace Bap.Cli.Commands;

internal sealed class ReplanCommand : SearchCommand
{
    private readonly Argument<string> target = PlanCommand.Target();

    public ReplanCommand(Terminal terminal, Interrupt interrupt)
        : base(
            "replan",
            "Plan the newest revision from some moment on, and keep what has berthed by then",
            terminal,
            interrupt)
    {
        Add(target);
        Add(PlanFlags.ChangeCost);
        foreach (var flag in InstanceFlags.Conditions.Concat(RunFlags))
            Add(flag);
    }

    protected override async Task<Instance> PrepareAsync(CommandContext context, CreateRunRequest request)
    {
        var plan = await context.FindPlanAsync(context.Args.GetValue(target));
        var instance = await context.Server.Instances.GetInstanceAsync(new() { Id = plan.InstanceId });
        var clock = await context.GetClockAsync(instance.Id);
        request.Replan = new()
        {
            PlanId = plan.Id,
            Now = clock.Now,
            ChangeCost = context.Args.GetValue(PlanFlags.ChangeCost) ?? 0,
        };
        return await InstanceSource.ReviseAsync(context, instance);
    }
}
