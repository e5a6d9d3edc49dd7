using Bap.Formats.Columns;
using Bap.Planning.Model;

namespace Bap.Formats.Revising;

/// <summary>Lists the ships, the berths and the services that an import adds, changes and removes.</summary>
internal static class Differences
{
    public static List<RowChange<Ship>> OfShips(Instance before, Instance after) =>
        Between(before.Ships, after.Ships, ship => ship.Id, AreEqual);

    public static List<RowChange<Berth>> OfBerths(Instance before, Instance after) =>
        Between(before.Berths, after.Berths, berth => berth.Id, AreEqual);

    public static List<RowChange<Service>> OfServices(Instance before, Instance after) =>
        Between(before.Services, after.Services, service => service.Id, AreEqual);

    private static List<RowChange<TRow>> Between<TRow>(
        IReadOnlyList<TRow> before, IReadOnlyList<TRow> after, Func<TRow, string> idOf, Func<TRow, TRow, bool> areEqual)
        where TRow : class
    {
        var beforeById = before.ToDictionary(idOf);
        List<RowChange<TRow>> changes = [];
        foreach (var row in after)
        {
            var old = beforeById.GetValueOrDefault(idOf(row));
            if (old is null || !areEqual(old, row))
                changes.Add(new(old, row));
        }

        var removed = before.ExceptBy(after.Select(idOf), idOf);
        return [.. changes, .. removed.Select(row => new RowChange<TRow>(row, After: null))];
    }

    private static bool AreEqual(Ship one, Ship other) =>
        ShipColumns.Stored.All(column => column.AreEqual(one, other))
        && ShipColumns.PerBerth.All(column => column.AreEqual(one, other));

    private static bool AreEqual(Service one, Service other) =>
        one with { Values = other.Values } == other && AreEqual(one.Values, other.Values);

    private static bool AreEqual(Berth one, Berth other) =>
        BerthColumns.Stored.All(column => column.AreEqual(one, other));
}
