using Bap.Formats.Columns;
using Bap.Formats.Rows;
using Bap.Planning.Model;
using Bap.Planning.Services;

namespace Bap.Formats.Revising;

/// <summary>Fills in what a row does not state from the own values of the stored ship that is the same call.</summary>
/// <param name="isPublished">If so, no empty cell clears a fact.</param>
internal sealed class Inheritance(Ship sameCall, ShipEntry entry, BerthNames berths, bool isPublished)
{
    private readonly Ship stored = ServiceValues.OwnValues(sameCall);
    private readonly Ship read = entry.Ship.Value;
    private readonly ICollection<string> columnsInFile = entry.Row.Header!.Columns.Keys;
    private readonly List<string> keptColumns = [];

    /// <summary>The columns whose values <see cref="Merge"/> took from the stored ship.</summary>
    public IReadOnlyList<string> KeptColumns => keptColumns;

    public Ship Merge()
    {
        var ship = read with { Id = stored.Id };
        foreach (var column in ShipColumnOrder.ForInheritance.Where(column => column != ShipColumns.Handling))
            ship = Inherit(ship, column);
        foreach (var column in ShipColumns.PerBerth)
            ship = Inherit(ship, column);

        // A ship that would be left without any handling time keeps the row's, which may come from --handling.
        var hasOwnHandling = entry.IsHandlingFromMoves || entry.IsHandlingFromTimes;
        if (!hasOwnHandling && (stored.Handling is not null || ship.BerthHandlings.Count > 0))
            ship = Inherit(ship, ShipColumns.Handling);

        // The report speaks of a recorded arrival only if the row has another.
        keptColumns.Remove(FactColumns.HasArrived.Name);
        keptColumns.Remove(FactColumns.EstimatedArrival.Name);
        ship = new RecordedFacts(sameCall, entry, isPublished, keptColumns).Protect(ship);

        if (!HasSamePin(ship, stored) && !HasSamePin(ship, sameCall))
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

    private static bool HasSamePin(Ship one, Ship other) =>
        one.PinnedBerthId == other.PinnedBerthId && one.PinnedMark == other.PinnedMark;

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

        var isProtected = isPublished && column.Name.StartsWith("actual_", StringComparison.Ordinal);
        var hasColumn = column.IsGivenBy(columnsInFile) && !isProtected;
        if (column.ReplacesStored(read, hasColumn) || column.AreEqual(stored, read))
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
