using System.CommandLine;
using Bap.Cli.Flags;
using Bap.Cli.Output;
using Bap.V1;
using Google.Protobuf.WellKnownTypes;

namespace Bap.Cli.Commands;

internal sealed class ReplanCommand : SearchCommand
{
    private readonly Argument<string> target = PlanCommand.Target();

    public ReplanCommand(Terminal terminal, Interrupt interrupt)
        : base(
            "replan",
            "Plan the newest revision from now on, starting from a plan, and keep what has berthed",
            terminal,
            interrupt)
    {
        Add(target);
        Add(PlanFlags.Freeze);
        Add(PlanFlags.ChangeCost);
        foreach (var flag in InstanceFlags.Conditions.Concat(RunFlags))
            Add(flag);
    }

    protected override async Task<Instance> PrepareAsync(CommandContext context, CreateRunRequest request)
    {
        var plan = await context.FindPlanAsync(context.Args.GetValue(target));
        var instance = await context.NewestRevisionAsync(plan);
        var clock = await context.GetClockAsync(instance.Id);
        var changeCost = context.Args.GetValue(PlanFlags.ChangeCost);
        request.Replan = new()
        {
            PlanId = plan.Id,
            Now = clock.Now,
            ChangeCost = changeCost ?? 0,
            FreeChanges = changeCost == 0,
            Freeze = context.Args.GetValue(PlanFlags.Freeze)?.ToDuration(),
        };
        return await InstanceSource.ReviseAsync(context, instance);
    }
}
