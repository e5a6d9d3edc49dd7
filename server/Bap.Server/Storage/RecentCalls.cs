using NodaTime;

namespace Bap.Server.Storage;

/// <summary>Reads an instance's recent past, in a time that does not grow with the years before it.</summary>
internal sealed class RecentCalls(Sql sql, string instanceId)
{
    /// <summary>Null if no ship has sailed.</summary>
    public Instant? LastSailing() => sql.Query(
        $"""
        SELECT sailed FROM instance_rows INDEXED BY instance_rows_by_end
        WHERE instance_id = {instanceId} AND end_revision IS NULL AND sailed < {StoredRow.NeverSailed}
        ORDER BY sailed DESC LIMIT 1
        """,
        row => (Instant?)Instant.FromUnixTimeSeconds(row.GetInt64(0))).SingleOrDefault();

    /// <summary>Gives a ship as it was stored at any moment from this one on, or null if it was not.</summary>
    public Func<string, Instant, V1.Ship?> RowsSince(Instant first)
    {
        var logged = sql.Query(
            $"""
            SELECT time, revision FROM log WHERE instance_id = {instanceId} AND sequence >= coalesce((
                SELECT sequence FROM log WHERE instance_id = {instanceId} AND time <= {first.ToUnixTimeMilliseconds()}
                ORDER BY sequence DESC LIMIT 1), 0)
            ORDER BY sequence DESC
            """,
            row => (Time: row.GetInt64(0), Revision: row.GetInt32(1)));

        // A replaced clock can go back, and the later entry then counts.
        List<long> times = [];
        List<int> revisions = [];
        foreach (var entry in logged.Where(entry => times.Count == 0 || entry.Time < times[^1]))
        {
            times.Add(entry.Time);
            revisions.Add(entry.Revision);
        }

        times.Reverse();
        revisions.Reverse();
        var rows = new RowTable(sql, instanceId);
        return RowAt;

        V1.Ship? RowAt(string shipId, Instant moment)
        {
            var found = times.BinarySearch(moment.ToUnixTimeMilliseconds());
            var index = found >= 0 ? found : ~found - 1;
            return index >= 0 && rows.LastStoredShip(shipId, revisions[index]) is { IsDeleted: false } stored
                ? stored.Ship
                : null;
        }
    }
}
