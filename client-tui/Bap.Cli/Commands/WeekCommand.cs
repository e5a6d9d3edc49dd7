using System.CommandLine;
using Bap.Cli.Flags;
using Bap.Cli.Output;
using Bap.Cli.Views;
using Bap.Client.Files;
using Bap.V1;

namespace Bap.Cli.Commands;

internal sealed class WeekCommand : ClientCommand
{
    private readonly InstanceArgument instance = new();
    private readonly ForceFlag force = new();

    private readonly Option<string?> output = Flag.Of(
        "--output",
        "FILE",
        "Write it as a PDF instead",
        path => OutputFiles.FormatOf(path) == FileFormat.Pdf ? path : null,
        "give a name that ends in .pdf. For CSV, use --format csv");

    public WeekCommand(Terminal terminal)
        : base("week", "Show the services' windows in the standard week, and any that overlap", terminal)
    {
        output.Aliases.Add("-o");
        Add(instance);
        Add(output);
        Add(force);
    }

    protected override async Task<ExitCode> RunAsync(CommandContext context)
    {
        var key = context.Args.GetRequiredValue(instance);
        var weeks = context.Server.Weeks;
        if (context.Args.GetValue(output) is { } path)
        {
            force.CheckMayReplace(context.Args, output.Name, path, FileKind.StandardWeek);
            return context.Save(output, path, await weeks.ExportStandardWeekAsync(new() { InstanceId = key }));
        }

        var week = await weeks.GetStandardWeekAsync(new() { InstanceId = key });
        context.Print(week, page => WeekViews.Write(page, week), csv => WeekViews.Write(csv, week));
        return ExitCode.Done;
    }
}
