using System.CommandLine;
using Bap.Cli.Flags;
using Bap.Cli.Output;
using Bap.Cli.Views;
using Bap.Client.Plans;
using Bap.Client.Reports;

namespace Bap.Cli.Commands;

internal sealed class MoveCommand : ClientCommand
{
    private readonly Argument<string> target = PlanCommand.Target();
    private readonly MoveFlags moves = new();

    private readonly Option<string?> name =
        Flag.Text("--name", "NAME", "Store the result as a plan with this name. Without it, nothing is stored");

    public MoveCommand(Terminal terminal)
        : base("move", "Move or swap ships of a plan by hand, and cost the result", terminal)
    {
        Add(target);
        foreach (var flag in moves.All)
            Add(flag);
        Add(name);
    }

    protected override async Task<ExitCode> RunAsync(CommandContext context)
    {
        var plan = await context.FindPlanAsync(context.Args.GetValue(target));
        var instance = await context.NewestRevisionAsync(plan);
        var times = await context.TimeReaderAsync(instance.Id);
        var edited = await context.Server.Plans.EditDraftAsync(new()
        {
            InstanceId = instance.Id,
            Revision = instance.Revision,
            Draft = new() { PlanId = plan.Id },
            Edits = { moves.Read(context.Args, instance, times) },
        });
        if (context.Args.GetValue(name) is { } given)
        {
            edited.Plan = await context.Server.Plans.CreatePlanAsync(
                new() { InstanceId = instance.Id, Revision = instance.Revision, Draft = edited.Draft, Name = given });
        }

        instance = await context.WithShipsOfAsync(edited.Plan, instance);
        context.Print(edited, WriteTable, csv => PlanCsv.Write(csv, new JoinedPlan(edited.Plan, instance)));
        if (context.Format == Format.Csv)
            CheckCommand.TellRules(context, edited.Plan);
        if (edited.Plan.Id is not "")
        {
            context.Terminal.Tell($"Stored as {edited.Plan.Id}.");
            await StandingNotes.TellOfNewAsync(context, edited.Plan, edited.Plan.Id);
        }
        else
        {
            context.Terminal.Tell(instance.InForce is null
                ? "Nothing is stored. --name NAME stores it."
                : "Nothing is stored. --name NAME stores it as a draft, which `bap publish` can put in force.");
        }

        return ExitCode.Done;

        void WriteTable(Page page) => page.Blocks(
            [.. EditReport.Of(edited, new InstanceNames(instance)), .. PlanNotes.BrokenRules(edited.Plan)]);
    }
}
