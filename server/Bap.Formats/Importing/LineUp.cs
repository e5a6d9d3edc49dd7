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
    private static readonly string[] SourcesOfHandling =
        ["handling", "departure", "actual_departure", "moves", "crane_times"];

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
        var lineUp = new LineUp([], []);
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
                    lineUp.Kept.Add(new(sameCall.Id, inheritance.KeptColumns));
            }
            else if (stored is not null)
            {
                entry = entry.With(entry.Ship.Value with { Id = newId(added) });
                added++;
            }

            ImpossibleFacts.Refuse(entry, sameCall, request.InForce?.WithPast.Now, settings, findings);
            lineUp.Entries.Add(entry);
        }

        facts.WarnOfUnstored();
        RequireHandling(lineUp.Entries, table, request, findings);

        // An arrival that could not be read has a placeholder, which would look like a wrong year.
        var dated = findings.HasFaults ? read.FindAll(entry => entry.Ship.Value.Arrival != default) : read;
        PlausibilityWarnings.Raise(dated, findings);
        return lineUp;
    }

    /// <summary>A stored call has a handling time already, so a newer line-up needs one only for new calls.</summary>
    private static void RequireHandling(
        List<ShipEntry> entries, InputTable table, ImportRequest request, FindingLog findings)
    {
        var lacksColumn = request.Options.Handling is null
            && !table.Header.Columns.Values.Any(mapped => SourcesOfHandling.Contains(mapped.Column.Name));
        var lacking = entries.FindAll(
            entry => entry.Ship.Value is { Handling: null, BerthHandlings.Count: 0, Moves: null, CraneTimes.Count: 0 });
        if (lacksColumn && (request.Existing is null || lacking.Count > 0))
        {
            var whom = request.Existing is null ? "every ship" : "every new ship";
            table.Header.RefuseMissing("handling", otherwise: $", or give {whom} the same with --handling");
        }

        foreach (var entry in lacking)
        {
            var location = entry.Ship.LocationOf("handling");
            if (entry.Row.IsRefused("moves") || entry.Row.IsRefused("crane_times"))
                findings.SuppressFaultsAt(location);
            findings.Refuse(location, "is required; --handling gives one to the ships that have none");
        }
    }
}
