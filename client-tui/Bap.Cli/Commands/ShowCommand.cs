using System.CommandLine;
using Bap.Cli.Flags;
using Bap.Cli.Output;
using Bap.Cli.Views;
using Bap.Client.Plans;
using Bap.V1;

namespace Bap.Cli.Commands;

internal sealed class ShowCommand : ClientCommand
{
    private readonly Argument<string> target = PlanCommand.Target();
    private readonly Option<Audience?> audience = AudienceFlag.ForOwners("List only their calls");

    public ShowCommand(Terminal terminal)
        : base("show", "Print a run with its best plan so far, or a plan", terminal)
    {
        Add(target);
        Add(audience);
    }

    protected override async Task<ExitCode> RunAsync(CommandContext context)
    {
        var id = context.Args.GetValue(target);
        var run = await RunLookup.TryFindRunAsync(context, id);
        var plan = run is null ? await context.FindPlanAsync(id) : run.Plan;
        var instance = run is null ? await context.InstanceOfAsync(plan) : await context.InstanceOfAsync(run);
        if (plan is not null && context.Args.GetValue(audience) is { } party)
            PrintCallsOf(new CallFilter(party, instance), context, run, plan, instance);
        else if (run is not null)
            context.Print(run, instance);
        else
            await PrintAsync(context, new JoinedPlan(plan!, instance));

        if (context.Format != Format.Table)
            PlanWarnings.Tell(context, plan);
        return ExitCode.Done;
    }

    private static async Task PrintAsync(CommandContext context, JoinedPlan view)
    {
        var now = view.Instance.InForce is null ? null : (await context.GetClockAsync(view.Instance.Id)).Now;
        context.Print(view.Plan, page => RunReport.Write(page, view, now), csv => PlanCsv.Write(csv, view));
    }

    private static void PrintCallsOf(CallFilter filter, CommandContext context, Run? run, Plan plan, Instance instance)
    {
        var view = new JoinedPlan(filter.Apply(plan), instance);
        context.Print(
            run is null ? view.Plan : new Run(run) { Plan = view.Plan },
            page => RunReport.WriteCalls(page, view, filter.Party),
            csv => PlanCsv.Write(csv, view));
        if (view.Visits.Count + view.Unserved.Count == 0)
            context.Terminal.Tell($"This plan has no call of {filter.Party}. {filter.Alternatives}");
    }
}
