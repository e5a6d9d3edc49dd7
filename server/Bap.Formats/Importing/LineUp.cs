using Bap.Formats.Columns;
using Bap.Formats.Diagnostics;
using Bap.Formats.Revising;
using Bap.Formats.Rows;
using Bap.Planning.Model;

namespace Bap.Formats.Importing;

/// <summary>The ships of a table, each with its facts, and with its id and values if it is a stored call.</summary>
/// <param name="Kept">What they have from the stored ships.</param>
internal sealed record LineUp(List<ShipEntry> Entries, List<KeptValues> Kept)
{
    public static LineUp Read(
        InputTable table,
        ImportRequest request,
        ColumnContext context,
        ReportedFacts facts,
        ServiceCalls services,
        Settings settings,
        FindingLog findings)
    {
        var read = table.Rows
            .Zip(IdAssignment.Of(table.Rows), (row, id) => ShipRow.Read(row, id, context, request.Options))
            .ToList();
        var stored = request.Existing?.Ships;
        var newId = request.NewShipId ?? IdAssignment.After((stored ?? []).Select(ship => ship.Id));
        List<ShipEntry> entries = [];
        List<KeptValues> kept = [];
        var sameCalls = stored is null ? new Ship?[read.Count] : ShipMatching.Find(stored, read);
        var columns = table.Header.Columns.Keys;
        var added = 0;
        foreach (var (row, sameCall) in read.Zip(sameCalls))
        {
            var entry = facts.Apply(row, sameCall);
            if (entry.IsHandlingFromOption && HasHandlingFromService(entry, sameCall))
                entry = entry.With(entry.Ship.Value with { Handling = null });
            if (sameCall is not null)
            {
                var inheritance = new Inheritance(sameCall, entry, context.Berths, request.InForce is not null);
                entry = entry.With(inheritance.Merge());
                if (inheritance.KeptColumns.Count > 0)
                    kept.Add(new(sameCall.Id, inheritance.KeptColumns));
            }
            else if (stored is not null)
            {
                entry = entry.With(entry.Ship.Value with { Id = newId(added) });
                added++;
            }

            entry = entry with { Ship = services.Apply(entry.Ship, sameCall?.Terms, entry.Row, columns) };
            ImpossibleFacts.Refuse(entry, sameCall, request.InForce?.WithPast.Now, settings, findings);
            entries.Add(entry);
        }

        facts.WarnOfUnstored();
        entries = MissingHandling.Estimate(entries, table.Header);
        MissingHandling.Refuse(entries, table.Header, request, services, findings);

        // An arrival that could not be read has a placeholder, which would look like a wrong year.
        var stated = read.Zip(entries, WithoutLostDeadline).ToList();
        var dated = findings.HasFaults ? stated.FindAll(entry => entry.Ship.Value.Arrival != default) : stated;
        PlausibilityWarnings.Raise(dated, findings);
        return new LineUp(entries, kept);

        bool HasHandlingFromService(ShipEntry entry, Ship? sameCall)
        {
            var ship = entry.Ship.Value;
            var service = columns.Contains("service") ? ship.Service : sameCall?.Service;
            var call = ship with { Service = service, ActualEnd = ship.ActualEnd ?? sameCall?.ActualEnd };
            return services.GivesHandling(call, sameCall?.Terms, context.Berths.HaveCranes);
        }
    }

    /// <summary>A row may repeat the promise that its ship had from its service, and has now lost.</summary>
    private static ShipEntry WithoutLostDeadline(ShipEntry read, ShipEntry final) =>
        read.Ship.Value.Deadline is { } deadline && deadline != final.Ship.Value.Deadline
            ? read.With(read.Ship.Value with { Deadline = null })
            : read;
}
