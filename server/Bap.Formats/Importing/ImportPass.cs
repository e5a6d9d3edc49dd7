using Bap.Formats.Benchmarks;
using Bap.Formats.Columns;
using Bap.Formats.Diagnostics;
using Bap.Formats.Headers;
using Bap.Formats.Revising;
using Bap.Formats.Rows;
using Bap.Formats.Tables;
using Bap.Planning.Model;

namespace Bap.Formats.Importing;

/// <summary>
/// One reading of an import's files. Each is read even if the other cannot be, so that all faults show at once.
/// </summary>
internal sealed class ImportPass(ImportRequest request, FindingLog findings)
{
    private readonly ImportOptions options = ShipDefaults.Check(request.Options, findings);
    private readonly BerthSource berthSource = new(request, findings);
    private readonly TideSource tideSource = new(request, findings);
    private readonly ServiceSource serviceSource = new(request, findings);

    /// <summary>The lines that ships were read from.</summary>
    public HashSet<SourceLocation> ShipLines { get; } = [];

    /// <summary>The columns that were read, but should not have been.</summary>
    public IReadOnlyList<UnreadColumn> UnmeantColumns { get; private set; } = [];

    public ImportResult Run()
    {
        if (request is { Ships: null, Existing: null })
            findings.Refuse(SourceLocation.Option("ships"), "are required; give a table of ships or a benchmark file");
        if (request is { Berths: not null, BerthCount: { } count })
            findings.Refuse(SourceLocation.Option("berths", $"{count}"), "are both a file and a count; give only one");

        var file = request.Ships is null ? null : OpenedFile.Open(request.Ships, options, findings);
        return file?.Text is { } text && BenchmarkFile.Recognises(text) ? FromBenchmark(text) : FromTables(file);
    }

    private ImportResult FromBenchmark(TextFile text)
    {
        var (rows, weights) = CorrecherFile.Recognises(text)
            ? CorrecherFile.Read(text, request.Settings.Weights, findings)
            : (BenchmarkFile.Read(text, findings), request.Settings.Weights);
        var location = new SourceLocation(text.Name);
        if (request.Berths is not null || request.BerthCount is not null)
            findings.Refuse(location, "is a benchmark file, which has its own berths; give no others with it");
        if (request.Services is not null)
            findings.Refuse(location, "is a benchmark file, whose ships name no services; give none with it");
        if (request.Existing is not null)
            findings.Refuse(location, "is a benchmark file, which cannot revise an instance; import it as a new one");

        var settings = request.Overrule(request.Settings with { Weights = weights });
        var tides = tideSource.Read(shipFile: null, settings);
        var instance = rows is null ? null : Check(rows with { Tides = tides }, settings);
        return ResultOf(instance) with { KnowsBerths = true };
    }

    private ImportResult FromTables(OpenedFile? file)
    {
        var (name, settingsInFile) = SettingsSheet.Read(file, request.Settings, request.Overrule, findings);
        var settings = request.Overrule(settingsInFile);

        var matcher = new HeaderMatcher(TableSchema.Ships, options, findings);
        var sheet = file?.FindSheet(matcher, options.Sheet, findings);
        var table = sheet is null ? null : TableReader.Read(sheet, matcher, options, findings);
        serviceSource.Open(file, sheet);
        var (berths, knowsBerths) =
            berthSource.Read(file, sheet, [.. table?.Rows ?? [], .. serviceSource.Rows], settings.Zone);

        var newBerths = berths.Select(berth => berth.Value).ToList();
        var context = new ColumnContext(new BerthNames(newBerths), settings.Zone);
        var follower = request.Existing is null ? null : new BerthFollower(request.Existing, newBerths, findings);
        var services = serviceSource.Read(context, follower)
            .ConvertAll(service => service with { Value = ShipDefaults.Apply(service.Value, options) });
        var calls = new ServiceCalls(services, settings.Zone, isPublished: request.InForce is not null)
        {
            HasFaults = serviceSource.HasFaults,
        };

        var onlyBerth = knowsBerths && berths is [var only] ? only.Value : null;
        var facts = new ReportedFacts(context.Berths, onlyBerth, request.InForce);
        var (entries, kept) = table is null
            ? new LineUp([], [])
            : LineUp.Read(table, request with { Options = options }, context, facts, calls, settings, findings);
        ShipLines.UnionWith(entries.Select(entry => entry.Row.Location));

        var ships = entries.ConvertAll(entry => entry.Ship);
        var actualMarks = MarkPositions.ActualMarksIn(entries, context.Berths);
        List<Ship> unlisted = [];
        if (request.Existing is { } existing)
        {
            var untouched = table is null
                ? existing.Ships
                : ShipMatching.FindSkipped(existing.Ships, entries, table.SkippedRows);
            ships.AddRange(StoredRows.Of(untouched).Select(calls.Apply));
            var omitted = existing.Ships.ExceptBy(ships.Select(ship => ship.Value.Id), ship => ship.Id);
            unlisted = UnlistedShips.Keep(omitted, request.InForce, settings, sheet?.At() ?? new(""), findings);
            ships.AddRange(StoredRows.Of(unlisted).Select(calls.Apply));
            MissingHandling.RefuseStored(ships.Skip(entries.Count), calls, findings);
            ships = follower!.Follow(ships);
            foreach (var (shipId, mark) in follower.ActualMarks)
                actualMarks[shipId] = mark;
        }

        if (table is not null || serviceSource.IsGiven)
            calls.WarnOfUnknown(ships.Where((ship, index) => index < entries.Count || !ship.Value.HasSailed), findings);
        ships = ships.ConvertAll(ship => ship with { Value = ShipDefaults.Apply(ship.Value, options) });
        var rows = new ParsedRows(ships, berths) { Tides = tideSource.Read(file, settings), Services = services };
        var instance = Check(rows, settings);
        UnmeantColumns = AdvancedHeaders.FindUnmeant(request, settings, rows, ResultOf(instance));
        if (findings.HasFaults)
            return ResultOf(instance) with { Name = name, KnowsBerths = knowsBerths };

        if (MarkPositions.PlaceBerthed(ships, instance, actualMarks, findings) is { } placed)
            instance = Check(rows with { Ships = placed }, settings);

        var terminalPlan = TerminalPlan.Of(entries, instance, request, findings);
        var result = ResultOf(instance) with { Name = name, KnowsBerths = knowsBerths, TerminalPlan = terminalPlan };
        if (request.Existing is not { } before)
            return result;

        return result with
        {
            Changes = Differences.OfShips(before, instance),
            BerthChanges = Differences.OfBerths(before, instance),
            ServiceChanges = Differences.OfServices(before, instance),
            SettingsBefore = before.Settings == settings ? null : before.Settings,
            Kept = kept,
            UnlistedShipIds = unlisted.ConvertAll(ship => ship.Id),
        };
    }

    private Instance Check(ParsedRows rows, Settings settings)
    {
        var instance = rows.Check(settings, findings);
        if (!findings.HasFaults)
        {
            ShipDefaults.WarnOfLacks(rows, findings);
            TideWarnings.Raise(instance, rows, findings);
        }

        return instance;
    }

    private ImportResult ResultOf(Instance? instance) =>
        new(findings.HasFaults ? null : instance, findings.Faults, findings.Warnings) { Readings = findings.Readings };
}
