using Bap.Server.Errors;
using Google.Protobuf;
using Microsoft.Data.Sqlite;

namespace Bap.Server.Storage;

/// <summary>All that there is to keep of a run at one moment.</summary>
/// <param name="Run">As lists give it, with only the summary of its best plan.</param>
internal sealed record Checkpoint(V1.Run Run, V1.Plan? First, V1.Plan? Best, IReadOnlyList<V1.Progress> History);

/// <summary>Runs as they were last saved, with their history.</summary>
internal sealed class RunStore(Database database)
{
    public string Find(string key) => database.Read(sql => sql.FindRun(key));

    /// <summary>The id of the run that an earlier request made, if one did.</summary>
    public string? FindRequest(string requestId) =>
        database.Read(sql => sql.Texts($"SELECT id FROM runs WHERE request_id = {requestId}").SingleOrDefault());

    public V1.Run Get(string id) => database.Read(sql =>
    {
        var found = sql.Query(
            $"SELECT message, name FROM runs JOIN instances i ON i.id = instance_id WHERE runs.id = {id}", ReadRun);
        var run = found.SingleOrDefault() ?? throw new NotFoundException($"there is no run \"{id}\"");
        run.Plan = run.Plan is { } summary ? PlanStore.Load(sql, summary.Id) : null;
        return run;
    });

    public Page<V1.Run> List(string instanceKey, PageRequest page) => database.Read(sql => page.Cut(sql.Query(
        $"""
        SELECT message, name, runs.serial FROM runs JOIN instances i ON i.id = instance_id
        WHERE instance_id = coalesce({sql.FindInstanceFilter(instanceKey)}, instance_id) AND runs.serial < {page.Before}
        ORDER BY runs.serial DESC LIMIT {page.Limit}
        """,
        row => (row.GetInt64(2), ReadRun(row)))));

    public List<V1.Progress> History(string id, int afterSequence) => database.Read(sql => sql.Query(
        $"SELECT message FROM progress WHERE run_id = {id} AND sequence > {afterSequence} ORDER BY sequence",
        row => V1.Progress.Parser.ParseFrom((byte[])row[0])));

    public void Add(V1.Run run, string requestId) => database.Write(sql => sql.Execute(
        $"""
        INSERT INTO runs (id, instance_id, revision, request_id, ended, message)
        VALUES ({run.Id}, {sql.FindInstance(run.InstanceId, "instance_id")}, {run.Revision},
            nullif({requestId}, ''), FALSE, {run.ToByteArray()})
        """));

    /// <summary>Writes what is new in the checkpoint. A run that was deleted with its instance stays deleted.</summary>
    public void Save(Checkpoint checkpoint) => database.Write(sql =>
    {
        if (!Update(sql, checkpoint.Run))
            return;

        foreach (var plan in new[] { checkpoint.First, checkpoint.Best }.OfType<V1.Plan>())
            PlanStore.Save(sql, plan);
        SaveHistory(sql, checkpoint.Run.Id, checkpoint.History);
    });

    /// <summary>Stores what <paramref name="end"/> makes of each run that has not ended.</summary>
    public void EndUnfinished(Action<V1.Run> end) => database.Write(sql =>
    {
        var unfinished = sql.Query($"SELECT message FROM runs WHERE NOT ended", row => V1.Run.Parser.ParseFrom((byte[])row[0]));
        foreach (var run in unfinished)
        {
            end(run);
            Update(sql, run);
        }
    });

    public void Delete(string id) => database.Write(sql => sql.Execute($"DELETE FROM runs WHERE id = {id}"));

    private static bool Update(Sql sql, V1.Run run) =>
        sql.Execute($"UPDATE runs SET ended = {run.EndTime is not null}, message = {run.ToByteArray()} WHERE id = {run.Id}") > 0;

    private static void SaveHistory(Sql sql, string id, IReadOnlyList<V1.Progress> history)
    {
        var stored = sql.Query($"SELECT sequence FROM progress WHERE run_id = {id}", row => row.GetInt32(0));
        foreach (var thinned in stored.Except(history.Select(sample => sample.Sequence)))
            sql.Execute($"DELETE FROM progress WHERE run_id = {id} AND sequence = {thinned}");
        foreach (var sample in history.ExceptBy(stored, sample => sample.Sequence))
        {
            sql.Execute(
                $"INSERT INTO progress (run_id, sequence, message) VALUES ({id}, {sample.Sequence}, {sample.ToByteArray()})");
        }
    }

    private static V1.Run ReadRun(SqliteDataReader row)
    {
        var run = V1.Run.Parser.ParseFrom((byte[])row[0]);
        run.InstanceName = row.GetString(1);
        return run;
    }
}
