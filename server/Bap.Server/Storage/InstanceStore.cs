using Bap.Server.Errors;
using Bap.Server.Mapping;
using Bap.Server.Operations;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;

namespace Bap.Server.Storage;

/// <summary>
/// Instances and their revisions. It takes checked content, as <see cref="InstanceMapping"/> writes it, and logs each
/// revision.
/// </summary>
internal sealed class InstanceStore(Database database, InstanceLog log, TerminalClock clock, TimeProvider time)
{
    private static readonly Timestamp EndOfTime = DateTimeOffset.MaxValue.ToMessage();

    /// <param name="revision">0 for the newest.</param>
    /// <param name="field">Where the request holds the key.</param>
    /// <param name="historyEnd">Leaves out the calls that had sailed by then.</param>
    public V1.Instance Get(string key, int revision, string field, Timestamp? historyEnd = null) =>
        database.Read(sql => Revisions.Load(sql, sql.FindInstance(key, field), revision, historyEnd));

    /// <summary>The newest revision, as lists give it.</summary>
    public V1.Instance GetSummary(string key, string field) =>
        database.Read(sql => Revisions.LoadSummary(sql, sql.FindInstance(key, field)));

    /// <summary>A revision without the calls that have sailed, but for the one with this id.</summary>
    public V1.Instance GetWithShip(string key, int revision, string field, string shipId)
    {
        var instance = Get(key, revision, field, EndOfTime);
        if (LastStoredShips(instance, [shipId]) is [{ IsDeleted: false, Ship.ActualEnd: not null } sailed])
            instance.Ships.Add(sailed.Ship);
        return instance;
    }

    /// <summary>Ships as they were last stored up to this revision, deleted and sailed ones too.</summary>
    public List<StoredShip> LastStoredShips(V1.Instance revision, IEnumerable<string> shipIds) => database.Read(sql =>
    {
        var rows = new RowTable(sql, revision.Id);
        return shipIds.Select(id => rows.LastStoredShip(id, revision.Revision)).OfType<StoredShip>().ToList();
    });

    /// <summary>What <see cref="Revise"/> would start from, if it guards every row.</summary>
    public (V1.Instance Newest, UsedIds Used) Peek(string key, string field, string etag) => database.Read(sql =>
    {
        var newest = Revisions.Load(sql, sql.FindInstance(key, field), Revisions.Newest);
        var rows = new RowTable(sql, newest.Id);
        rows.RefuseChangesSince(Etag.Revision(etag, newest));
        return (newest, rows.UsedIds());
    });

    /// <summary>0 once the instance is deleted.</summary>
    public int NewestRevision(string id) =>
        (int)database.Read(sql => sql.Number($"SELECT coalesce(max(revision), 0) FROM instances WHERE id = {id}"));

    public bool IsWhatIf(string id) =>
        database.Read(sql => sql.Number($"SELECT count(source_id) FROM instances WHERE id = {id}")) > 0;

    /// <summary>Null once the instance is deleted.</summary>
    public string? NameOf(string id) =>
        database.Read(sql => sql.Texts($"SELECT name FROM instances WHERE id = {id}").SingleOrDefault());

    public ResultPage<V1.Instance> List(PageRequest page) => database.Read(sql =>
    {
        var rows = sql.Query(
            $"SELECT serial, id FROM instances WHERE serial < {page.Before} ORDER BY serial DESC LIMIT {page.Limit}",
            row => (row.GetInt64(0), Revisions.LoadSummary(sql, row.GetString(1))));
        return page.ToPage(rows);
    });

    /// <param name="storeRelated">Stores what belongs with the instance, in the same transaction.</param>
    /// <param name="request">Tells a retry from another request with the same id.</param>
    /// <param name="description">For the log. Without it, the log counts the rows.</param>
    public V1.Instance Create(
        V1.Instance content,
        string requestId,
        bool reuseIdentical = false,
        Action<Sql, V1.Instance>? storeRelated = null,
        IMessage? request = null,
        string? description = null) => database.Write(sql =>
        {
            var requests = new RequestLog(sql, scope: "", requestId, request);
            if (requests.Find() is { } earlier)
                return Revisions.Load(sql, earlier.InstanceId, earlier.Revision);

            var identicalId = reuseIdentical ? FindIdentical(sql, content) : null;
            var created = identicalId is null
                ? Insert(sql, content, description ?? EditSummary.OfNew(content))
                : Revisions.Load(sql, identicalId, Revisions.Newest);
            storeRelated?.Invoke(sql, created);
            requests.Add(created);
            return created;
        });

    /// <summary>
    /// Stores what <paramref name="change"/> makes of the newest revision, with no other write in between.
    /// </summary>
    /// <param name="guardsEveryRow">
    /// For a change that depends on all rows: any newer revision is a conflict, whichever rows it altered.
    /// </param>
    /// <param name="note">For the log, after the change. Without it, the log lists the edits.</param>
    public V1.Instance Revise(
        string key,
        string field,
        string etag,
        string requestId,
        Func<V1.Instance, UsedIds, V1.Instance> change,
        Action<Sql, V1.Instance>? storeRelated = null,
        IMessage? request = null,
        bool guardsEveryRow = false,
        Func<LogNote>? note = null) => database.Write(sql =>
        {
            var id = sql.FindInstance(key, field);
            var requests = new RequestLog(sql, scope: id, requestId, request);
            if (requests.Find() is { } earlier)
                return Revisions.Load(sql, earlier.InstanceId, earlier.Revision);

            var newest = Revisions.Load(sql, id, Revisions.Newest);
            var rows = new RowTable(sql, id);
            var seen = Etag.Revision(etag, newest);
            if (guardsEveryRow && seen < newest.Revision)
                rows.RefuseChangesSince(seen);

            var content = change(newest, rows.UsedIds());
            if (newest.InForce is not null)
                InvalidRequestException.ThrowIfAny(NewFacts.Violations(newest, content, clock.Now(content.Settings)));

            var revised = newest;
            if (rows.Save(StoredRow.Of(content), newest.Revision + 1, seen))
            {
                revised = AddRevision(sql, id, newest.Revision + 1, content);
                log.Append(sql, revised, note?.Invoke() ?? new(V1.LogKind.Edited, EditSummary.Of(newest, revised)));
            }

            storeRelated?.Invoke(sql, revised);
            requests.Add(revised);
            return revised;
        });

    /// <summary>
    /// Stores the rows that differ, in a time that does not grow with history. No row may be added or deleted.
    /// </summary>
    /// <param name="newest">As this transaction sees it. It may lack history.</param>
    /// <returns>Null if no row differs.</returns>
    public V1.LogEntry? ReviseRows(Sql sql, V1.Instance newest, V1.Instance content, LogNote note)
    {
        var changed = StoredRow.Of(content).Except(StoredRow.Of(newest)).ToList();
        if (changed.Count == 0)
            return null;

        var rows = new RowTable(sql, newest.Id);
        changed.ForEach(row => rows.Replace(row, newest.Revision + 1));
        Revisions.Add(sql, newest.Id, newest.Revision + 1, newest, time.GetUtcNow());
        return log.Append(sql, Revisions.LoadSummary(sql, newest.Id), note);
    }

    /// <summary>Gives the id of the instance that is gone.</summary>
    public string Delete(string key, string etag, bool force) => database.Write(sql =>
    {
        var newest = Revisions.LoadSummary(sql, sql.FindInstance(key, "id"));
        if (Etag.Revision(etag, newest) != newest.Revision)
            throw new ConflictException([$"someone else changed \"{newest.Name}\" in revision {newest.Revision}"]);
        if (!force && newest is { InForce: not null, WhatIf: null })
        {
            throw new PreconditionException(
                "force", $"instance \"{newest.Name}\" has a plan in force; use force to delete its versions too");
        }

        if (!force && sql.Number($"SELECT count(*) FROM runs WHERE instance_id = {newest.Id}") > 0)
        {
            throw new PreconditionException(
                "force", $"instance \"{newest.Name}\" has runs; use force to delete them too");
        }

        sql.Execute($"DELETE FROM instances WHERE id = {newest.Id}");
        log.WakeAfterCommit(sql, newest.Id);
        return newest.Id;
    });

    private static string? FindIdentical(Sql sql, V1.Instance content)
    {
        var rows = ByKind(StoredRow.Of(content));
        var sameName = sql.Query(
            $"SELECT id, revision FROM instances WHERE name = {content.Name} ORDER BY serial DESC",
            row => (Id: row.GetString(0), Revision: row.GetInt32(1)));

        return sameName.Find(other => ByKind(new RowTable(sql, other.Id).At(other.Revision)).SequenceEqual(rows)).Id;

        // A berth that an edit added stands after the ships.
        static List<StoredRow> ByKind(IEnumerable<StoredRow> rows) =>
            [.. rows.OrderBy(row => row.Kind, StringComparer.Ordinal)];
    }

    private V1.Instance Insert(Sql sql, V1.Instance content, string description)
    {
        var id = Ids.New();
        var now = time.GetUtcNow();
        sql.Execute(
            $"""
            INSERT INTO instances (id, name, revision, created)
            VALUES ({id}, {content.Name}, 1, {now.ToUnixTimeMilliseconds()})
            """);
        new RowTable(sql, id).Save(StoredRow.Of(content), newRevision: 1, seen: 0);
        Revisions.Add(sql, id, revision: 1, content, now);
        var created = Revisions.Load(sql, id, revision: 1);
        log.Append(sql, created, new(V1.LogKind.Created, description));
        return created;
    }

    private V1.Instance AddRevision(Sql sql, string id, int revision, V1.Instance content)
    {
        Revisions.Add(sql, id, revision, content, time.GetUtcNow());
        return Revisions.Load(sql, id, revision);
    }
}
