using Bap.Planning.Model;
using Bap.Server.Errors;
using Bap.Server.Mapping;
using Google.Protobuf;
using Microsoft.Data.Sqlite;

namespace Bap.Server.Storage;

/// <summary>All that there is to keep of a run at one moment.</summary>
/// <param name="Run">As lists give it, with only the summary of its best plan.</param>
internal sealed record Checkpoint(V1.Run Run, V1.Plan? First, V1.Plan? Best, IReadOnlyList<V1.Progress> History);

/// <summary>
/// What a run builds on. It has its own copy, since the plan may change or go before the run has ended.
/// </summary>
internal sealed record RunBasis(V1.Plan? Earlier, V1.Draft? Start)
{
    public IEnumerable<Visit> EarlierVisits => Earlier?.Visits.Select(VisitMapping.ToDomain) ?? [];

    /// <summary>
    /// The visits that a re-plan takes to have begun once their time has passed. For a published instance that was
    /// decided when the run was made.
    /// </summary>
    public IEnumerable<Visit> PresumableVisits => Earlier?.HistoryEnd is null
        ? EarlierVisits
        : Earlier.Visits.Where(visit => visit.HasBerthed).Select(VisitMapping.ToDomain);
}

/// <summary>Runs as they were last saved, with their history.</summary>
internal sealed class RunStore(Database database)
{
    public string Find(string key) => database.Read(sql => sql.FindRun(key));

    /// <summary>The id of the run that an earlier request of this author made for this instance, if one did.</summary>
    public string? FindRequest(string requestId, string instanceKey, string author)
    {
        if (requestId is "")
            return null;

        return database.Read(sql =>
        {
            // Release 0.1.0 stored the bare id.
            var instanceId = sql.FindInstance(instanceKey, "instance_id");
            var ids = sql.Texts(
                $"""
                SELECT id FROM runs WHERE request_id IN ({RequestKey(requestId, instanceId, author)}, {requestId})
                AND instance_id = {instanceId} AND author = {author}
                """);
            return ids.FirstOrDefault();
        });
    }

    /// <summary>As lists give it, but without its instance's name. Null if there is none.</summary>
    public V1.Run? FindListed(string id) =>
        database.Read(sql => sql.Query($"SELECT message FROM runs WHERE id = {id}", ParseRun).SingleOrDefault());

    /// <summary>The same for the runs of a revision that have ended.</summary>
    public List<V1.Run> Ended(string instanceId, int revision) => database.Read(sql => sql.Query(
        $"SELECT message FROM runs WHERE instance_id = {instanceId} AND revision = {revision} AND ended", ParseRun));

    public V1.Run Get(string id) => database.Read(sql =>
    {
        var found = sql.Query(
            $"SELECT message, name FROM runs JOIN instances i ON i.id = instance_id WHERE runs.id = {id}",
            ParseNamedRun);
        var run = found.SingleOrDefault() ?? throw new NotFoundException($"there is no run \"{id}\"");
        run.Plan = run.Plan is { } summary ? PlanStore.Load(sql, summary.Id) : null;
        return run;
    });

    /// <param name="author">Null for everyone's.</param>
    public ResultPage<V1.Run> List(string instanceKey, string? author, PageRequest page) => database.Read(sql =>
    {
        var instanceId = sql.FindInstanceFilter(instanceKey);
        var rows = sql.Query(
            $"""
            SELECT message, name, runs.serial FROM runs JOIN instances i ON i.id = instance_id
            WHERE instance_id = coalesce({instanceId}, instance_id)
                AND author = coalesce({author}, author) AND runs.serial < {page.Before}
            ORDER BY runs.serial DESC LIMIT {page.Limit}
            """,
            row => (row.GetInt64(2), ParseNamedRun(row)));
        return page.ToPage(rows);
    });

    /// <summary>The runs of a batch, oldest first. With an empty key, of the author's newest.</summary>
    public List<V1.Run> OfBatch(string key, string author) => database.Read(sql =>
    {
        var batchId = key is "" ? sql.NewestBatch(author) : sql.FindBatch(key);
        return sql.Query(
            $"""
            SELECT message, name FROM runs JOIN instances i ON i.id = instance_id
            WHERE batch_id = {batchId} ORDER BY runs.serial
            """,
            ParseNamedRun);
    });

    public List<V1.Progress> History(string id, int afterSequence) =>
        database.Read(sql => History(sql, id, afterSequence));

    public void Add(V1.Run run, RunBasis basis, string requestId) => database.Write(sql =>
    {
        var instanceId = sql.FindInstance(run.InstanceId, "instance_id");
        var requestKey = RequestKey(requestId, run.InstanceId, run.Author);
        sql.Execute(
            $"""
            INSERT INTO runs (id, instance_id, revision, request_id, batch_id, author, ended, earlier, start, message)
            VALUES ({run.Id}, {instanceId}, {run.Revision}, {requestKey}, nullif({run.BatchId}, ''), {run.Author},
                FALSE, {basis.Earlier?.ToByteArray()}, {basis.Start?.ToByteArray()}, {run.ToByteArray()})
            """);
    });

    /// <summary>
    /// Writes what is new in the checkpoint. A run that has ended stays so, and a deleted one stays deleted.
    /// </summary>
    public void Save(Checkpoint checkpoint) => database.Write(sql =>
    {
        var wasLive = Update(sql, checkpoint.Run);
        if (!wasLive)
            return;

        foreach (var plan in new[] { checkpoint.First, checkpoint.Best }.OfType<V1.Plan>())
            PlanStore.Save(sql, plan);
        SaveHistory(sql, checkpoint.Run.Id, checkpoint.History);
    });

    /// <summary>Oldest first.</summary>
    public List<(Checkpoint Saved, RunBasis Basis)> Unfinished() => database.Read(sql =>
    {
        var rows = sql.Query(
            $"SELECT message, earlier, start FROM runs WHERE NOT ended ORDER BY serial",
            row => (Run: ParseRun(row), Basis: ParseBasis(row)));
        return rows.ConvertAll(row => (LoadCheckpoint(sql, row.Run), row.Basis));
    });

    public void Delete(string id) => database.Write(sql =>
    {
        PlanStore.DetachPublished(sql, id);
        sql.Execute($"DELETE FROM runs WHERE id = {id}");
    });

    /// <summary>The column is unique, but a request id need only be so for one author and instance.</summary>
    private static string? RequestKey(string requestId, string instanceId, string author) =>
        requestId is "" ? null : $"{instanceId}/{author}/{requestId}";

    private static V1.Run ParseRun(SqliteDataReader row) => V1.Run.Parser.ParseFrom((byte[])row[0]);

    private static V1.Run ParseNamedRun(SqliteDataReader row)
    {
        var run = ParseRun(row);
        run.InstanceName = row.GetString(1);
        return run;
    }

    private static RunBasis ParseBasis(SqliteDataReader row) => new(
        row[1] is byte[] plan ? V1.Plan.Parser.ParseFrom(plan) : null,
        row[2] is byte[] draft ? V1.Draft.Parser.ParseFrom(draft) : null);

    private static Checkpoint LoadCheckpoint(Sql sql, V1.Run run)
    {
        if (run.Plan is null)
            return new(run, First: null, Best: null, History: []);

        var first = PlanStore.Load(sql, run.FirstPlanId);
        var best = PlanStore.Load(sql, run.Plan.Id);
        return new(run, first, best, History(sql, run.Id, afterSequence: 0));
    }

    private static List<V1.Progress> History(Sql sql, string id, int afterSequence) => sql.Query(
        $"SELECT message FROM progress WHERE run_id = {id} AND sequence > {afterSequence} ORDER BY sequence",
        row => V1.Progress.Parser.ParseFrom((byte[])row[0]));

    private static bool Update(Sql sql, V1.Run run)
    {
        var updated = sql.Execute($"UPDATE runs SET message = {run.ToByteArray()} WHERE id = {run.Id} AND NOT ended");
        if (run.EndTime is not null)
            sql.Execute($"UPDATE runs SET ended = TRUE, earlier = NULL, start = NULL WHERE id = {run.Id}");
        return updated > 0;
    }

    private static void SaveHistory(Sql sql, string id, IReadOnlyList<V1.Progress> history)
    {
        var stored = sql.Query($"SELECT sequence FROM progress WHERE run_id = {id}", row => row.GetInt32(0));
        foreach (var thinned in stored.Except(history.Select(sample => sample.Sequence)))
            sql.Execute($"DELETE FROM progress WHERE run_id = {id} AND sequence = {thinned}");
        foreach (var sample in history.ExceptBy(stored, sample => sample.Sequence))
        {
            var blob = sample.ToByteArray();
            sql.Execute($"INSERT INTO progress (run_id, sequence, message) VALUES ({id}, {sample.Sequence}, {blob})");
        }
    }
}
