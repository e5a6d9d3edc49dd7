using Bap.Formats.Benchmarks;
using Bap.Formats.Importing;
using Bap.Formats.Rows;
using Bap.Formats.Tables;
using Bap.Planning;

namespace Bap.Formats;

/// <summary>Reads files into an instance.</summary>
public static class Importer
{
    /// <summary>Gives a valid instance, or all the faults at once. No content makes it throw.</summary>
    public static ImportResult Import(ImportRequest request)
    {
        var findings = new Findings();
        var instance = Read(request, findings)?.Check(request.Settings, findings);
        return new(findings.HasFaults ? null : instance, findings.Faults, findings.Warnings);
    }

    private static Draft? Read(ImportRequest request, Findings findings)
    {
        switch (request)
        {
            case { Ships: { } file, Existing: null }:
                return ReadNew(file, request, findings);
            case { Ships: null, Existing: { } existing }:
                return Revision.Of(existing, ReadBerths(request, findings), request.NewBerthId, findings);
            case { Ships: { } file }:
                findings.Refuse(new(file.Name), "cannot replace the ships of a stored instance; import it as a new one");
                return null;
            default:
                findings.Refuse(Place.Option("ships"), "are required; give a table of ships or a benchmark file");
                return null;
        }
    }

    private static Draft? ReadNew(InputFile file, ImportRequest request, Findings findings)
    {
        var hasBerths = request.Berths is not null || request.BerthCount is not null;
        var text = TextFile.Decode(file, findings);
        if (text is not null && BenchmarkFile.Recognises(text))
        {
            var benchmark = BenchmarkFile.Read(text, findings);
            if (hasBerths)
                findings.Refuse(new(file.Name), "is a benchmark file, which has its own berths; give no others with it");
            return benchmark;
        }

        // Either file is read even if the other cannot be, so that one attempt shows the faults of both.
        var rows = ReadRows(text, ShipRow.Columns, findings) ?? [];
        var berths = ReadBerths(request, findings) ?? PlainBerths.NamedBy(rows);
        if (!hasBerths && berths.Count > 0)
        {
            var named = Wording.List(berths.Select(berth => berth.Value.Name));
            findings.Warn(new(file.Name), $"names berths that were not given, so they are taken as plain berths: {named}");
        }

        var names = new BerthNames([.. berths.Select(berth => berth.Value)]);
        var ships = rows.Select((row, index) => ShipRow.Read(row, $"{index + 1}", names, request.Settings.Zone));
        return new Draft([.. ships], berths);
    }

    /// <summary>Null if none are given, or none can be read.</summary>
    private static IReadOnlyList<Located<Berth>>? ReadBerths(ImportRequest request, Findings findings)
    {
        if (request.Berths is not { } file)
            return request.BerthCount is { } count ? PlainBerths.Numbered(count, findings) : null;
        if (request.BerthCount is not null)
            findings.Refuse(Place.Option("berths", $"{request.BerthCount}"), "are both a file and a count; give only one");

        var rows = ReadRows(TextFile.Decode(file, findings), BerthRow.Columns, findings);
        if (rows is [])
            findings.Refuse(new(file.Name), "has no berths; add a line for each below the header");

        // Without names, every ship that names a berth would seem to be at fault too.
        var berths = rows?.Select((row, index) => BerthRow.Read(row, $"{index + 1}", request.Settings.Zone)).ToList();
        return rows is [{ Header.Missing: [] }, ..] ? berths : null;
    }

    private static IReadOnlyList<Row>? ReadRows(TextFile? text, Columns columns, Findings findings) =>
        text is not null && CsvFile.Read(text, findings) is { } table ? TableRows.Read(table, columns, findings) : null;
}
