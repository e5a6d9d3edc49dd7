using Bap.Server.Errors;
using Google.Protobuf;
using Microsoft.Data.Sqlite;

namespace Bap.Server.Storage;

/// <summary>The ids that an instance has ever held, deleted ones too, in the order in which they were added.</summary>
/// <param name="Deleted">The ships and berths that are deleted, as they last were.</param>
internal sealed record UsedIds(
    IReadOnlyList<string> Ships, IReadOnlyList<string> Berths, IReadOnlyList<string> Services, V1.Instance Deleted);

internal sealed record StoredShip(V1.Ship Ship, bool IsDeleted);

/// <summary>
/// One instance's rows. Each version of a row is stored once, with the revisions in which it holds. A row keeps for
/// ever the position at which it was added.
/// </summary>
internal sealed class RowTable(Sql sql, string instanceId)
{
    /// <param name="historyEnd">Leaves out the ships that had sailed by then, in Unix seconds.</param>
    public List<StoredRow> At(int revision, long historyEnd = long.MinValue) => sql.Query(
        $"""
        SELECT kind, id, content, position FROM instance_rows INDEXED BY instance_rows_by_end
        WHERE instance_id = {instanceId} AND end_revision IS NULL AND sailed > {historyEnd}
            AND first_revision <= {revision}
        UNION ALL
        SELECT kind, id, content, position FROM instance_rows INDEXED BY instance_rows_by_end
        WHERE instance_id = {instanceId} AND end_revision > {revision} AND sailed > {historyEnd}
            AND first_revision <= {revision}
        ORDER BY position
        """,
        ReadRow);

    /// <summary>A ship as it was last stored up to a revision. Null if it had not been added by then.</summary>
    public StoredShip? LastStoredShip(string id, int revision) => sql.Query(
        $"""
        SELECT content, coalesce(end_revision <= {revision}, FALSE) FROM instance_rows
        WHERE instance_id = {instanceId} AND kind = {StoredRow.Ship} AND id = {id} AND first_revision <= {revision}
        ORDER BY first_revision DESC LIMIT 1
        """,
        row => new StoredShip(V1.Ship.Parser.ParseFrom((byte[])row[0]), row.GetBoolean(1))).SingleOrDefault();

    /// <summary>The newest name and settings.</summary>
    public List<StoredRow> NameAndSettings() => sql.Query(
        $"""
        SELECT kind, id, content FROM instance_rows
        WHERE instance_id = {instanceId} AND kind IN ({StoredRow.Name}, {StoredRow.Settings}) AND end_revision IS NULL
            AND sailed = {StoredRow.NeverSailed}
        """,
        ReadRow);

    public UsedIds UsedIds() =>
        new(UsedIds(StoredRow.Ship), UsedIds(StoredRow.Berth), UsedIds(StoredRow.Service), DeletedRows());

    /// <summary>Stores the rows that differ from the newest revision's, and tells whether any did.</summary>
    /// <param name="rows">The whole new content. A row that it lacks is deleted.</param>
    /// <param name="seen">The revision that the author saw.</param>
    /// <exception cref="ConflictException">One of those rows has changed since.</exception>
    public bool Save(IEnumerable<StoredRow> rows, int newRevision, int seen)
    {
        var changes = Compare(rows);
        var replaced = changes.Select(change => change.Old).OfType<RowVersion>();
        var conflicts = replaced.Where(old => old.ChangedIn > seen).ToList();
        if (conflicts.Count > 0)
        {
            throw new ConflictException(conflicts.Select(old =>
                $"someone else {(old.Deleted ? "deleted" : "changed")} {old.Row.Label} in revision {old.ChangedIn}"));
        }

        var nextPosition = sql.Number(
            $"SELECT coalesce(max(position) + 1, 0) FROM instance_rows WHERE instance_id = {instanceId}");
        foreach (var (old, row) in changes)
        {
            if (old is { Deleted: false })
                CloseVersion(old.Row, newRevision);
            if (row is null)
                continue;

            InsertVersion(row, old?.Position ?? nextPosition, newRevision);
            if (old is null)
                nextPosition++;
        }

        return changes.Count > 0;
    }

    /// <summary>Stores a new version of a row that the newest revision has, without reading the others.</summary>
    public void Replace(StoredRow row, int newRevision)
    {
        var position = sql.Number(
            $"""
            SELECT position FROM instance_rows WHERE instance_id = {instanceId} AND kind = {row.Kind} AND id = {row.Id}
            """);
        CloseVersion(row, newRevision);
        InsertVersion(row, position, newRevision);
    }

    /// <exception cref="ConflictException">Any row was added, changed or deleted after that revision.</exception>
    public void RefuseChangesSince(int seen)
    {
        var changed = NewestVersions().FindAll(version => version.ChangedIn > seen);
        if (changed.Count == 0)
            return;

        var example = changed[0];
        var verb = "deleted";
        if (!example.Deleted)
            verb = At(seen).Exists(row => row.Key == example.Row.Key) ? "changed" : "added";
        var others = changed.Count > 1 ? $", one of {changed.Count:N0} changes since revision {seen}" : "";
        throw new ConflictException(
            [$"someone else {verb} {example.Row.Label} in revision {example.ChangedIn}{others}"]);
    }

    /// <summary>The rows that differ. An added one has no old version, and a deleted one no new content.</summary>
    private List<(RowVersion? Old, StoredRow? New)> Compare(IEnumerable<StoredRow> rows)
    {
        var unmatched = NewestVersions().ToDictionary(version => version.Row.Key);
        List<(RowVersion?, StoredRow?)> changes = [];
        foreach (var row in rows)
        {
            unmatched.Remove(row.Key, out var old);
            if (old is null || old.Deleted || old.Row != row)
                changes.Add((old, row));
        }

        foreach (var old in unmatched.Values.Where(old => !old.Deleted))
            changes.Add((old, null));
        return changes;
    }

    // Beside a lone max(), SQLite takes the other columns from the row that has the maximum.
    private List<RowVersion> NewestVersions() => sql.Query(
        $"""
        SELECT kind, id, content, position, end_revision, max(first_revision) AS since FROM instance_rows
        WHERE instance_id = {instanceId} GROUP BY kind, id
        """,
        ReadVersion);

    private V1.Instance DeletedRows()
    {
        var deleted = new V1.Instance();
        var rows = sql.Query(
            $"""
            SELECT kind, id, content, end_revision, max(first_revision) FROM instance_rows
            WHERE instance_id = {instanceId} AND kind IN ({StoredRow.Berth}, {StoredRow.Ship})
            GROUP BY kind, id HAVING end_revision IS NOT NULL
            """,
            ReadRow);
        rows.ForEach(row => row.AddTo(deleted));
        return deleted;
    }

    private List<string> UsedIds(string kind) => sql.Texts(
        $"""
        SELECT id FROM instance_rows WHERE instance_id = {instanceId} AND kind = {kind}
        GROUP BY id ORDER BY position
        """);

    private void InsertVersion(StoredRow row, long position, int revision) => sql.Execute(
        $"""
        INSERT INTO instance_rows (instance_id, kind, id, position, first_revision, content, sailed)
        VALUES ({instanceId}, {row.Kind}, {row.Id}, {position}, {revision}, {row.Content.ToByteArray()}, {row.Sailed})
        """);

    private void CloseVersion(StoredRow row, int revision) => sql.Execute(
        $"""
        UPDATE instance_rows SET end_revision = {revision}
        WHERE instance_id = {instanceId} AND kind = {row.Kind} AND id = {row.Id} AND end_revision IS NULL
        """);

    private static StoredRow ReadRow(SqliteDataReader reader) =>
        new(Kind: reader.GetString(0), Id: reader.GetString(1), Content: ByteString.CopyFrom((byte[])reader[2]));

    private static RowVersion ReadVersion(SqliteDataReader reader)
    {
        // A row's newest version has an end only if the row was deleted in that revision.
        var deletedIn = reader["end_revision"] as long?;
        var changedIn = (int)(deletedIn ?? (long)reader["since"]);
        return new RowVersion(ReadRow(reader), (long)reader["position"], Deleted: deletedIn is not null, changedIn);
    }

    private sealed record RowVersion(StoredRow Row, long Position, bool Deleted, int ChangedIn);
}
