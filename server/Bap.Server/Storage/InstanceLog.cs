using System.Collections.Concurrent;
using Bap.Server.Access;
using Bap.Server.Errors;
using Bap.Server.Mapping;
using Bap.Server.Operations;
using Microsoft.Data.Sqlite;

namespace Bap.Server.Storage;

/// <summary>What the log is to say of a write.</summary>
internal sealed record LogNote(V1.LogKind Kind, string Description);

/// <summary>Who did what to each instance. An entry is written in the same transaction as what it tells of.</summary>
internal sealed class InstanceLog(Database database, TerminalClock clock, TimeProvider time)
{
    // By instance id, for those that somebody waits for.
    private readonly ConcurrentDictionary<string, TaskCompletionSource> signals = new();

    /// <param name="instance">As it is after the write. It needs no rows.</param>
    public V1.LogEntry Append(Sql sql, V1.Instance instance, LogNote note, V1.Publication? publication = null)
    {
        var sequence = LastSequence(sql, instance.Id) + 1;
        var moment = clock.ExactNow(instance.Settings).ToUnixTimeMilliseconds();
        long? serverTime = TerminalClock.IsReplaced ? time.GetUtcNow().ToUnixTimeMilliseconds() : null;
        sql.Execute(
            $"""
            INSERT INTO log (instance_id, sequence, kind, time, server_time, author, description, revision, version)
            VALUES ({instance.Id}, {sequence}, {(int)note.Kind}, {moment}, {serverTime}, {Caller.Current.Name},
                {note.Description}, {instance.Revision}, {publication?.Version})
            """);
        WakeAfterCommit(sql, instance.Id);
        return After(sql, instance.Id, sequence - 1, limit: 1)[0];
    }

    public void WakeAfterCommit(Sql sql, string instanceId) => sql.AfterCommit.Add(() =>
    {
        if (signals.TryRemove(instanceId, out var signal))
            signal.SetResult();
    });

    /// <summary>Completes when the instance next gets an entry, or is deleted.</summary>
    public Task NextChange(string instanceId) =>
        signals.GetOrAdd(instanceId, _ => new(TaskCreationOptions.RunContinuationsAsynchronously)).Task;

    public long LastSequence(string instanceId) => database.Read(sql => LastSequence(sql, instanceId));

    /// <summary>Oldest first.</summary>
    /// <exception cref="NotFoundException">The instance is deleted.</exception>
    public List<V1.LogEntry> After(string instanceId, long sequence, int limit) => database.Read(sql =>
        LastSequence(sql, instanceId) > 0
            ? After(sql, instanceId, sequence, limit)
            : throw new NotFoundException($"instance {instanceId} has been deleted"));

    public ResultPage<V1.LogEntry> List(string instanceKey, V1.LogKind kind, PageRequest page) => database.Read(sql =>
    {
        var instanceId = sql.FindInstance(instanceKey, "instance_id");
        var entries = sql.Query(
            $"""
            SELECT log.*, message FROM log LEFT JOIN publications USING (instance_id, version)
            WHERE log.instance_id = {instanceId} AND sequence < {page.Before} AND {(int)kind} IN (0, kind)
            ORDER BY sequence DESC LIMIT {page.Limit}
            """,
            Read);
        return page.ToPage(entries.ConvertAll(entry => (entry.Sequence, entry)));
    });

    private static long LastSequence(Sql sql, string instanceId) =>
        sql.Number($"SELECT coalesce(max(sequence), 0) FROM log WHERE instance_id = {instanceId}");

    private static List<V1.LogEntry> After(Sql sql, string instanceId, long sequence, int limit) => sql.Query(
        $"""
        SELECT log.*, message FROM log LEFT JOIN publications USING (instance_id, version)
        WHERE log.instance_id = {instanceId} AND sequence > {sequence} ORDER BY sequence LIMIT {limit}
        """,
        Read);

    private static V1.LogEntry Read(SqliteDataReader row) => new()
    {
        Sequence = (long)row["sequence"],
        Kind = (V1.LogKind)(long)row["kind"],
        Time = DateTimeOffset.FromUnixTimeMilliseconds((long)row["time"]).ToMessage(),
        ServerTime = row["server_time"] is long moment
            ? DateTimeOffset.FromUnixTimeMilliseconds(moment).ToMessage()
            : null,
        Author = (string)row["author"],
        Description = (string)row["description"],
        Revision = (int)(long)row["revision"],
        Publication = row["message"] is byte[] message ? V1.Publication.Parser.ParseFrom(message) : null,
    };
}
