using System.CommandLine;
using Bap.Cli.Flags;
using Bap.Cli.Output;
using Bap.Client.Files;
using Bap.Client.Reports;
using Bap.V1;

namespace Bap.Cli.Commands;

internal sealed class ReportCommand : ClientCommand
{
    private readonly InstanceArgument instance = new();

    private readonly Option<string?> from =
        Flag.Text("--from", "DATE", "The first day, such as 2026-03-02. Default: the period has seven days");

    private readonly Option<string?> until =
        Flag.Text("--until", "DATE", "The last day, which is included. Default yesterday");

    private readonly Option<ReportGrouping?> by =
        Flag.Choice("--by", "What each row is for", FiguresReport.Groupings, FiguresReport.WordOf);

    private readonly Option<Audience?> audience = AudienceFlag.ForOwners("Report only the calls of one party");

    private readonly Option<bool> listsCalls = new("--calls") { Description = "List the calls under the tables" };

    private readonly Option<string?> output = Flag.Of(
        "--output",
        "FILE",
        "Write a .pdf with charts, an .xlsx workbook or .csv instead",
        path => OutputFiles.FormatOf(path) is null ? null : path,
        "give a name that ends in .pdf, .xlsx or .csv");

    private readonly ForceFlag force = new();

    public ReportCommand(Terminal terminal)
        : base("report", "Give the figures of the calls that sailed in some days", terminal)
    {
        output.Aliases.Add("-o");
        Add(instance);
        Add(from);
        Add(until);
        Add(by);
        Add(audience);
        Add(listsCalls);
        Add(output);
        Add(force);
    }

    protected override async Task<ExitCode> RunAsync(CommandContext context)
    {
        var reports = context.Server.Reports;
        var request = new GetReportRequest
        {
            InstanceId = context.Args.GetRequiredValue(instance),
            From = context.Args.GetValue(from) ?? "",
            Until = context.Args.GetValue(until) ?? "",
            By = context.Args.GetValue(by) ?? ReportGrouping.Line,
            Audience = context.Args.GetValue(audience),
        };
        if (context.Args.GetValue(output) is { } path)
        {
            force.CheckMayReplace(context.Args, output.Name, path, FigureKinds.For(request.Audience));
            return context.Save(output, path, await ExportAsync(OutputFiles.FormatOf(path)!.Value));
        }

        if (context.Format == Format.Csv)
        {
            // The file's columns, in the form of all CSV on standard output.
            var file = await ExportAsync(FileFormat.Csv);
            context.Terminal.Out.Write(file.Content.ToStringUtf8().TrimStart('\uFEFF').Replace("\r\n", "\n"));
            context.Terminal.Out.Flush();
            return ExitCode.Done;
        }

        var report = await reports.GetReportAsync(request);
        context.Print(report, page => Write(page, report, context.Args.GetValue(listsCalls)), csv: _ => { });
        return ExitCode.Done;

        async Task<ExportedFile> ExportAsync(FileFormat format) =>
            await reports.ExportReportAsync(new() { Report = request, Format = format });
    }

    private static void Write(Page page, Report report, bool withCalls)
    {
        var figures = new FiguresReport(report);
        page.Line(StyledText.Strong(figures.Title));
        foreach (var sentence in report.Summary)
            page.Sentence(sentence);
        if (report.Calls.Count == 0)
            return;

        page.Blank();
        page.Blocks([.. figures.Tables(), .. withCalls ? figures.CallBlocks(report.Calls) : []]);
    }
}
