using System.CommandLine;
using System.CommandLine.Parsing;
using Bap.Cli.Flags;
using Bap.Cli.Output;
using Bap.Cli.Views;
using Bap.Client.Files;
using Bap.Client.Text;
using Bap.V1;

namespace Bap.Cli.Commands;

internal sealed class ImportCommand : ClientCommand
{
    private const string ServerTooOld = "the server is too old for --dry-run with --format csv; use --format json";

    private readonly Argument<InputFile?> file = new("FILE")
    {
        Description = "A workbook or CSV file of ships, a benchmark file, or an example such as example-terminal",
        Arity = ArgumentArity.ZeroOrOne,
        CustomParser = Flag.Parser(path => ExampleNamed(path) is null ? Flag.ReadFile("FILE", path) : new()),
    };

    private readonly Option<bool> dryRun = new("--dry-run")
    {
        Description = "Store nothing, and print the ships as they were understood",
    };

    private readonly Option<string?> into = Flag.Text(
        "--into", "INSTANCE", "Make the file a revision of this instance, whose ships keep their ids and pins");

    private readonly Option<string?> etag =
        Flag.Text("--etag", "ETAG", "With --into: refuse if the instance has changed since the dry run that gave this");

    // It never replaces a file, which may be one that has been filled in.
    private readonly Option<string?> template = Flag.Of(
        "--template", "FILE.xlsx", "Import nothing, but write a workbook to fill in",
        path => OutputFiles.FormatOf(path) == FileFormat.Xlsx && !Path.Exists(path) ? path : null,
        "give a name that ends in .xlsx, and that no file has yet");

    public ImportCommand(Terminal terminal)
        : base("import", "Store a file as a new instance, or as a revision of one", terminal)
    {
        Add(file);
        file.CompletionSources.Add(InstanceSource.Complete);
        foreach (var flag in InstanceFlags.All.Concat([into, etag, dryRun, template]))
            Add(flag);
        Validators.Add(CheckSource);
    }

    protected override async Task<ExitCode> RunAsync(CommandContext context)
    {
        var request = InstanceFlags.Read(context.Args);
        if (context.Args.GetValue(template) is { } path)
        {
            if (TideFlags.HasPeriods(context.Args))
                request.Settings.NoMovements = await ImportRunner.ReadPeriodsAsync(context, request, request.Settings);
            var workbook = await context.Server.Exports.ExportTemplateAsync(new() { Settings = request.Settings });
            return context.Save(template, path, workbook);
        }

        if (ExampleIn(context.Args.GetResult(file)) is { } example)
            return await StoreAsync(context, example);

        request.Ships = context.Args.GetValue(file);
        request.InstanceId = context.Args.GetValue(into) ?? "";

        // An etag has quotes around it, which a shell may have taken off.
        request.Etag = context.Args.GetValue(etag) is { } seen ? $"\"{seen.Trim('"')}\"" : "";
        request.ValidateOnly = context.Args.GetValue(dryRun);
        request.IncludeShipTable = request.ValidateOnly && context.Format == Format.Csv;
        var response = await ImportRunner.ImportAsync(context, request, printsReading: context.Format != Format.Csv);
        if (context.Format == Format.Csv && request.InstanceId is not "")
        {
            context.Terminal.Tell(page => ImportReport.WriteKept(page, response));
            context.Terminal.Tell($"Against the stored instance: {DifferenceText.Tally(response)}.");
            if (request.ValidateOnly)
                context.Terminal.Tell(ImportReport.EtagHint(response));
        }

        context.Print(
            response,
            page => ImportReport.Write(page, response, request.ValidateOnly, request.InstanceId is not ""),
            WriteCsv);
        return ExitCode.Done;

        void WriteCsv(Csv csv)
        {
            if (request.ValidateOnly)
                ShipViews.WriteCsv(csv, response.ShipTable ?? throw new BadInputException([ServerTooOld]));
            else
                InstanceViews.WriteCsv(csv, [response.Instance]);
        }
    }

    /// <summary>A file of that name comes first.</summary>
    private static Example? ExampleNamed(string path) => File.Exists(path) ? null : Example.Find(path);

    private static Example? ExampleIn(ArgumentResult? file) =>
        file is { Tokens: [var token] } ? ExampleNamed(token.Value) : null;

    private static async Task<ExitCode> StoreAsync(CommandContext context, Example example)
    {
        var instance = await example.StoreAsync(context.Server, context.Terminal.Tell);
        var response = new ImportInstanceResponse { Instance = instance };
        context.Print(
            response,
            page => ImportReport.Write(page, response, isDryRun: false, revises: false),
            csv => InstanceViews.WriteCsv(csv, [instance]));
        if (instance.InForce is not null)
            context.Terminal.Tell($"Try `bap status {instance.Name}`, or week, report or risk in place of status.");
        return ExitCode.Done;
    }

    private void CheckSource(CommandResult line)
    {
        var flag = InstanceFlags.All.Concat([into, dryRun])
            .FirstOrDefault(one => line.GetResult(one) is { Implicit: false });
        if (flag is not null && ExampleIn(line.GetResult(file)) is { } example)
            line.AddError($"{example.Keyword} is built in, and is stored as it is: give no {flag.Name} with it");

        var hasFile = line.GetResult(file) is { Tokens.Count: > 0 };
        var writesTemplate = line.GetResult(template) is not null;
        var revises = line.GetResult(into) is not null;
        var revisesByFlags = revises && InstanceFlags.Revising.Any(flag => line.GetResult(flag) is not null);
        if (!hasFile && !writesTemplate && !revisesByFlags)
            line.AddError("FILE is missing. See `bap import --help`");
        if (line.GetResult(etag) is not null && !revises)
            line.AddError("--etag guards a stored instance: give --into with it");
        if (writesTemplate && (hasFile || revises || line.GetResult(dryRun) is { Implicit: false }))
            line.AddError("--template only writes an empty workbook: give no FILE, --into or --dry-run with it");
    }
}
