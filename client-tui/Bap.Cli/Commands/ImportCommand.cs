using System.CommandLine;
using Bap.Cli.Flags;
using Bap.Cli.Output;
using Bap.Cli.Views;
using Bap.V1;

namespace Bap.Cli.Commands;

internal sealed class ImportCommand : ClientCommand
{
    private readonly Argument<InputFile?> file = new("FILE")
    {
        Description = "A table of ships, or a benchmark file",
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = Flag.Parser(path => Flag.ReadFile("FILE", path)),
    };

    private readonly Option<bool> dryRun = new("--dry-run")
    {
        Description = "Store nothing, and print the ships as they were understood",
    };

    public ImportCommand(Terminal terminal)
        : base("import", "Store a file as a new instance", terminal)
    {
        Add(file);
        foreach (var flag in InstanceFlags.All.Append(dryRun))
            Add(flag);
    }

    protected override async Task<ExitCode> RunAsync(Session session)
    {
        var request = InstanceFlags.Read(session.Line);
        request.Ships = session.Line.GetValue(file);
        request.ValidateOnly = session.Line.GetValue(dryRun);
        var response = await Importer.ImportAsync(session, request);
        var instance = response.Instance;
        if (request.ValidateOnly)
            session.Print(response, page => WritePreview(page, instance), csv => ShipViews.WriteCsv(csv, instance));
        else
            session.Print(response, page => WriteSummary(page, instance), csv => InstanceViews.WriteCsv(csv, [instance]));
        return ExitCode.Done;
    }

    private static void WritePreview(Page page, Instance instance)
    {
        ShipViews.WriteTable(page, instance);
        page.Blank();
        WriteSummary(page, instance);
    }

    private static void WriteSummary(Page page, Instance instance) => page.Facts(
        Cell.Strong(instance.Name),
        InstanceViews.Size(instance),
        InstanceViews.Times(instance),
        instance.Id.Length > 0 ? $"stored as {instance.Id}" : "not stored");
}
