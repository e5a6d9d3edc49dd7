using System.CommandLine;
using Bap.Cli.Flags;
using Bap.Cli.Output;
using Bap.Cli.Views;
using Bap.Client.Plans;
using Bap.V1;

namespace Bap.Cli.Commands;

internal sealed class CheckCommand : ClientCommand
{
    private readonly Argument<string> source = new(InstanceSource.Placeholder) { Description = InstanceSource.Help };

    private readonly Argument<Draft?> draft = new("PLAN")
    {
        Description = "A file with a plan, the id of a run or a plan, or an instance or INSTANCE@2 for a version. "
            + "Default: the terminal's own plan, from the import",
        Arity = ArgumentArity.ZeroOrOne,
        CustomParser = Flag.Parser(text => PlanFlags.ReadDraft("PLAN", text)),
    };

    private readonly Option<string?> name = Flag.Text("--plan-name", "NAME", "What to call the plan");

    public CheckCommand(Terminal terminal)
        : base("check", "Cost a plan of your own, and list the rules that it breaks", terminal)
    {
        source.CompletionSources.Add(InstanceSource.Complete);
        Add(source);
        Add(draft);
        Add(name);
        foreach (var flag in InstanceFlags.All)
            Add(flag);
    }

    /// <summary>For output that has no room for them.</summary>
    public static void TellRules(CommandContext context, Plan plan)
    {
        foreach (var rule in plan.BrokenRules)
            context.Terminal.Tell($"bap: broken rule: {rule.Description}");
        foreach (var warning in plan.Warnings)
            context.Terminal.Tell($"bap: warning: {warning.Description}");
    }

    protected override async Task<ExitCode> RunAsync(CommandContext context)
    {
        var instance = await InstanceSource.FindAsync(context, context.Args.GetRequiredValue(source));
        var request = new CreatePlanRequest
        {
            InstanceId = instance.Id,
            Revision = instance.Revision,
            Draft = context.Args.GetValue(draft),
            Name = context.Args.GetValue(name) ?? "",
        };
        request.Draft?.DateOrder = ReadingFlags.Read(context.Args).DateOrder;
        var plan = await context.Server.Plans.CreatePlanAsync(request);
        var view = new JoinedPlan(plan, instance);
        context.Print(view.Plan, page => RunReport.Write(page, view), csv => PlanCsv.Write(csv, view));
        if (context.Format == Format.Csv)
            TellRules(context, plan);
        if (context.Format != Format.Table)
            StandingNotes.Tell(context, plan);
        return ExitCode.Done;
    }
}
