using System.CommandLine;
using Bap.Cli.Flags;
using Bap.Cli.Output;
using Bap.Client.Text;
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
        Add(PlanFlags.Now);
        Add(PlanFlags.ChangeCost);
        foreach (var flag in InstanceFlags.Conditions.Concat(RunFlags))
            Add(flag);
    }

    protected override async Task<Instance> PrepareAsync(CommandContext context, CreateRunRequest request)
    {
        var plan = await context.FindPlanAsync(context.Args.GetValue(target));
        var instance = await context.Server.Instances.GetInstanceAsync(new() { Id = plan.InstanceId });
        var clock = new PortClock(instance.Settings);
        var now = context.Args.GetValue(PlanFlags.Now)!;
        request.Replan = new()
        {
            PlanId = plan.Id,
            Now = Flag.Read(PlanFlags.Now.Name, now, clock.Parse, $"give {clock.Expected}"),
            ChangeCost = context.Args.GetValue(PlanFlags.ChangeCost) ?? 0,
        };
        return await InstanceSource.ReviseAsync(context, instance);
    }
}
