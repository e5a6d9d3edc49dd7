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
        var added = 0;
        foreach (var (row, sameCall) in read.Zip(sameCalls))
        {
            var entry = facts.Apply(row, sameCall);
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

            ImpossibleFacts.Refuse(entry, sameCall, request.InForce?.WithPast.Now, settings, findings);
            entries.Add(entry);
        }

        facts.WarnOfUnstored();
        entries = MissingHandling.Estimate(entries, table.Header);
        MissingHandling.Refuse(entries, table.Header, request, findings);

        // An arrival that could not be read has a placeholder, which would look like a wrong year.
        var dated = findings.HasFaults ? read.FindAll(entry => entry.Ship.Value.Arrival != default) : read;
        PlausibilityWarnings.Raise(dated, findings);
        return new LineUp(entries, kept);
    }
}
