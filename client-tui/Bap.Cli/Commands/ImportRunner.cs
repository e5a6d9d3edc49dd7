using Bap.Cli.Flags;
using Bap.Cli.Views;
using Bap.Client.Calls;
using Bap.Client.Text;
using Bap.V1;

namespace Bap.Cli.Commands;

/// <summary>Imports for <c>solve</c> and <c>import</c>, and reports the server's warnings and faults.</summary>
internal static class ImportRunner
{
    /// <param name="printsReading">Whether the command's own output says how the files were read.</param>
    /// <exception cref="BadInputException">With every fault of the files.</exception>
    public static async Task<ImportInstanceResponse> ImportAsync(
        CommandContext context, ImportInstanceRequest request, bool printsReading)
    {
        if (TideFlags.HasPeriods(context.Args) && await FindSettingsAsync(context, request) is { } settings)
            request.Settings.NoMovements = await ReadPeriodsAsync(context, request, settings);

        var response = await context.Server.Instances.ImportWithAllFaultsAsync(request);
        if (!printsReading && response.Faults.Count == 0 && !response.Tables.All(ImportText.IsLiteral))
            context.Terminal.Tell(page => ImportReport.WriteReading(page, response));
        foreach (var warning in response.Warnings)
            context.Terminal.Tell($"bap: warning: {Describe(warning, context)}");
        if (response.Faults.Count > 0)
            throw new BadInputException([.. response.Faults.Select(fault => Describe(fault, context))]);

        foreach (var skipped in response.SkippedRows)
            context.Terminal.Tell($"bap: skipped: {Labels.Of(skipped)}");
        return response;
    }

    /// <summary>Those of <c>--no-movements</c>, in the zone of the settings.</summary>
    public static async Task<Periods> ReadPeriodsAsync(
        CommandContext context, ImportInstanceRequest request, Settings settings)
    {
        var now = request.InstanceId is ""
            ? NowFlag.ReadLocally(context.Args, settings)
            : (await context.GetClockAsync(request.InstanceId)).Now;
        return TideFlags.ReadPeriods(context.Args, new TimeReader(new PortClock(settings, now), context.Terminal));
    }

    /// <summary>A workbook or the stored instance may give the zone. Null if the files have faults.</summary>
    private static async Task<Settings?> FindSettingsAsync(CommandContext context, ImportInstanceRequest request)
    {
        var preview = await context.Server.Instances.ImportInstanceAsync(new(request) { ValidateOnly = true });
        return preview.Instance?.Settings;
    }

    private static string Describe(Finding finding, CommandContext context) =>
        finding.File.Length == 0 && FieldErrors.FlagOf(finding.Column) is not null
            ? FieldErrors.Describe(finding.Column, finding.Message, context.Args)
            : Labels.Of(finding);
}
