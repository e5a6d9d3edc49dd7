using System.CommandLine;
using Bap.Cli.Flags;
using Bap.Cli.Output;
using Bap.Client;

namespace Bap.Cli.Commands;

internal sealed class ExportCommand : ClientCommand
{
    private readonly Argument<string> target = RunCommand.Target();

    private readonly Option<string?> output = Flag.Of(
        "--output", "FILE", "The file to write: a .pdf report, an .xlsx workbook or .csv",
        path => OutputFiles.FormatOf(path) is null ? null : path, "give a name that ends in .pdf, .xlsx or .csv");

    private readonly Option<string?> instance = Flag.Text("--instance", "INSTANCE", "Write this instance, with no plan");

    private readonly Option<string?> plan =
        Flag.Text("--plan", "PLAN", "Write the plan with this id, such as the terminal's own");

    public ExportCommand(Terminal terminal)
        : base("export", "Write a run's best plan, or an instance, to a file", terminal)
    {
        output.Required = true;
        output.Aliases.Add("-o");
        Add(target);
        foreach (var flag in new[] { output, instance, plan })
            Add(flag);
        Validators.Add(line =>
        {
            if (line.Children.Count(given => given.Tokens.Count > 0 && given != line.GetResult(output)) > 1)
                line.AddError("give only one of RUN, --instance and --plan");
        });
    }

    protected override async Task<ExitCode> RunAsync(Session session)
    {
        var (path, exports) = (session.Line.GetValue(output)!, session.Server.Exports);
        var format = OutputFiles.FormatOf(path)!.Value;
        var file = session.Line.GetValue(instance) is { } id
            ? await exports.ExportInstanceAsync(new() { InstanceId = id, Format = format })
            : await exports.ExportPlanAsync(
                new() { PlanId = session.Line.GetValue(plan) ?? await BestPlanAsync(session), Format = format });
        return session.Save(output, path, file);
    }

    private async Task<string> BestPlanAsync(Session session)
    {
        var run = await session.FindRunAsync(session.Line.GetValue(target));
        return run.Plan?.Id ?? throw new BadInputException($"run {run.Id} has no plan: it is {Client.Text.Words.Of(run.State)}");
    }
}
