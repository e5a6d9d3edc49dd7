using Bap.Formats.Columns;
using Bap.Formats.Rows;
using Bap.Planning.Model;

namespace Bap.Formats.Revising;

/// <summary>Fills in what a row does not state from the stored ship that is the same call.</summary>
internal sealed class Inheritance(Ship stored, ShipEntry entry, BerthNames berths)
{
    private readonly Ship read = entry.Ship.Value;
    private readonly ICollection<string> columnsInFile = entry.Row.Header!.Columns.Keys;
    private readonly List<string> keptColumns = [];

    /// <summary>The entries with their ids and inherited values, and what each of them inherited.</summary>
    /// <param name="newId">The id of the nth ship, from 0, that is new.</param>
    public static (List<ShipEntry> Entries, List<KeptValues> Kept) Apply(
        IReadOnlyList<Ship> stored, List<ShipEntry> entries, BerthNames berths, Func<int, string> newId)
    {
        List<ShipEntry> merged = [];
        List<KeptValues> kept = [];
        var added = 0;
        foreach (var (entry, sameCall) in entries.Zip(ShipMatching.Find(stored, entries)))
        {
            if (sameCall is null)
            {
                merged.Add(With(entry, entry.Ship.Value with { Id = newId(added) }));
                added++;
                continue;
            }

            var inheritance = new Inheritance(sameCall, entry, berths);
            merged.Add(With(entry, inheritance.Merge()));
            if (inheritance.keptColumns.Count > 0)
                kept.Add(new(sameCall.Id, inheritance.keptColumns));
        }

        return (merged, kept);
    }

    private static ShipEntry With(ShipEntry entry, Ship ship) => entry with { Ship = entry.Ship with { Value = ship } };

    private Ship Merge()
    {
        var ship = read with { Id = stored.Id };
        foreach (var column in ShipColumnOrder.ForInheritance.Where(column => column != ShipColumns.Handling))
            ship = Inherit(ship, column);
        foreach (var column in ShipColumns.PerBerth)
            ship = Inherit(ship, column);

        // A ship that would be left without any handling time keeps the row's, which may come from --handling.
        if (!entry.IsHandlingFromMoves && (stored.Handling is not null || ship.BerthHandlings.Count > 0))
            ship = Inherit(ship, ShipColumns.Handling);

        if (ship.PinnedBerthId != stored.PinnedBerthId || ship.PinnedMark != stored.PinnedMark)
            ship = DropKept(ship, "pinned_berth", "pinned_position");
        if (ship.ActualBerthId != stored.ActualBerthId)
            ship = DropKept(ship, "actual_berth", "actual_position", "actual_cranes", "actual_first_crane");

        var hasOtherMoves = ship.Moves is not null && stored.Moves is not null && ship.Moves != stored.Moves;
        if (hasOtherMoves && keptColumns.Contains("handling") && !berths.HaveCranes)
            entry.Row.Warn("moves", "has changed, but the ship keeps its handling; --moves-per-hour makes a new one");

        if (keptColumns.Contains("deadline") && ship.Deadline < ship.Arrival && ship.Arrival != stored.Arrival)
            entry.Row.Warn("arrival", "is after the deadline that the ship keeps, so it is late whatever the plan");
        return ship;
    }

    /// <summary>Takes back inherited values that meant something only at the ship's earlier berth.</summary>
    private Ship DropKept(Ship ship, string berthColumn, params string[] names)
    {
        var dropped = names.Intersect(keptColumns).ToList();
        foreach (var name in dropped)
        {
            keptColumns.Remove(name);
            ship = ShipColumns.Stored.Single(column => column.Name == name).CopyInto(ship, read);
        }

        if (dropped.Count > 0)
            entry.Row.Warn(berthColumn, $"has changed, so the ship loses its stored {string.Join(", ", dropped)}");
        return ship;
    }

    private Ship Inherit(Ship ship, StoredColumn<Ship> column)
    {
        if (column.IsTidied(stored, read))
            return column.CopyInto(ship, stored);
        if (column.ReplacesStored(read, column.IsGivenBy(columnsInFile)) || column.AreEqual(stored, read))
            return ship;

        keptColumns.Add(column.Name);
        return column.CopyInto(ship, stored);
    }

    private Ship Inherit(Ship ship, PerBerthColumn column)
    {
        var berthIds = column.BerthIdsNotGivenBy(columnsInFile, stored, berths);
        keptColumns.AddRange(berthIds.Select(berths.NameOf).OfType<string>().Select(column.NameAt));
        return column.CopyInto(ship, stored, berthIds);
    }
}
