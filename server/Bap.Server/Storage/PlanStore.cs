using System.Security.Cryptography;
using Bap.Server.Errors;
using Bap.Server.Mapping;
using Google.Protobuf;

namespace Bap.Server.Storage;

/// <summary>The verified plans, each at its newest version.</summary>
/// <remarks>The holes in its statements are parameters, not text: see <see cref="Sql"/>.</remarks>
internal sealed class PlanStore(Database database)
{
    // Only the id tells an imported plan from the others without reading its message.
    private const string ImportedSuffix = "-imported";

    public V1.Plan Get(string id) => database.Read(sql => Load(sql, id));

    public V1.Plan? Find(string id) => database.Read(sql => Find(sql, id));

    /// <summary>The ids with this prefix, newest first.</summary>
    public List<string> IdsStarting(string start) => database.Read(sql =>
        sql.Texts($"SELECT id FROM plans WHERE substr(id, 1, {start.Length}) = {start} ORDER BY serial DESC"));

    /// <summary>The summaries of the people's plans with this name, newest first.</summary>
    public List<V1.Plan> Named(string name) => database.Read(sql => sql.Query(
        $"SELECT summary FROM plans WHERE run_id IS NULL AND instr(summary, CAST({name} AS BLOB)) ORDER BY serial DESC",
        row => V1.Plan.Parser.ParseFrom((byte[])row[0]))).FindAll(plan => plan.Name == name);

    /// <param name="instanceKey">
    /// An instance's id, its start or its name; or empty for the plans of all instances.
    /// </param>
    public ResultPage<V1.Plan> List(string instanceKey, PageRequest page) => database.Read(sql =>
    {
        var instanceId = sql.FindInstanceFilter(instanceKey);
        var rows = sql.Query(
            $"""
            SELECT serial, summary FROM plans
            WHERE instance_id = coalesce({instanceId}, instance_id) AND serial < {page.Before}
            ORDER BY serial DESC LIMIT {page.Limit}
            """,
            row => (row.GetInt64(0), V1.Plan.Parser.ParseFrom((byte[])row[1])));
        return page.ToPage(rows);
    });

    /// <summary>The plan that an imported line-up held, from the newest revision up to this one that has one.</summary>
    public V1.Plan? NewestImported(string instanceId, int revision) => database.Read(sql =>
    {
        var ids = sql.Texts(
            $"""
            SELECT id FROM plans WHERE instance_id = {instanceId} AND revision <= {revision}
                AND id LIKE '%' || {ImportedSuffix}
            ORDER BY revision DESC, serial DESC LIMIT 1
            """);
        return ids is [var id] ? Load(sql, id) : null;
    });

    /// <summary>A person's plan gets its id from its content, so that checking it twice stores it once.</summary>
    public V1.Plan Add(V1.Plan plan) => database.Write(sql =>
    {
        var instanceId = sql.FindInstance(plan.InstanceId, field: "instance_id");
        var content = new V1.Plan(plan) { InstanceId = instanceId, UpdateTime = null, Figures = null };
        var id = $"plan-{Convert.ToHexStringLower(SHA256.HashData(content.ToByteArray()))[..12]}";
        Save(sql, new V1.Plan(plan) { Id = id, InstanceId = instanceId, Version = 1 });
        return Load(sql, id);
    });

    public static V1.Plan Load(Sql sql, string id) =>
        Find(sql, id) ?? throw new NotFoundException($"there is no plan \"{id}\"");

    /// <summary>
    /// A revision has one imported plan. A file that changes no ship but moves a visit gives it a new version, or makes
    /// a new plan if that one is published.
    /// </summary>
    public static V1.Plan SaveImported(Sql sql, V1.Instance instance, V1.Plan plan)
    {
        var oldIds = sql.Texts(
            $"""
            SELECT id FROM plans WHERE instance_id = {instance.Id} AND revision = {instance.Revision}
                AND id LIKE '%' || {ImportedSuffix}
            ORDER BY serial DESC LIMIT 1
            """);
        var old = oldIds is [var oldId] ? Load(sql, oldId) : null;
        if (old?.Visits.Equals(plan.Visits) == true)
            return old;

        var id = old?.Id ?? $"{instance.Id}-{instance.Revision}{ImportedSuffix}";
        if (old is not null && PublicationStore.LastOf(sql, id) is not null)
            id = $"{instance.Id}-{instance.Revision}.{old.Version + 1}{ImportedSuffix}";

        var stored = new V1.Plan(plan)
        {
            Id = id,
            InstanceId = instance.Id,
            Revision = instance.Revision,
            Version = (old?.Version ?? 0) + 1,
            BaseVersion = instance.InForce?.Version ?? 0,
        };
        Save(sql, stored);
        return stored;
    }

    /// <summary>Writes the plan, unless this version or a newer one is stored already.</summary>
    public static void Save(Sql sql, V1.Plan plan)
    {
        if (sql.Number($"SELECT count(*) FROM plans WHERE id = {plan.Id} AND version >= {plan.Version}") > 0)
            return;

        sql.Execute(
            $"""
            INSERT INTO plans (id, instance_id, revision, run_id, version, summary, message)
            VALUES ({plan.Id}, {plan.InstanceId}, {plan.Revision}, nullif({plan.RunId}, ''), {plan.Version},
                {plan.Summary().ToByteArray()}, {plan.ToByteArray()})
            ON CONFLICT (id) DO UPDATE
            SET version = excluded.version, summary = excluded.summary, message = excluded.message
            """);
    }

    /// <summary>Lets a run's published plans outlive it.</summary>
    public static void DetachPublished(Sql sql, string runId)
    {
        var ids = sql.Texts(
            $"SELECT id FROM plans WHERE run_id = {runId} AND EXISTS (SELECT * FROM publications WHERE plan_id = id)");
        foreach (var id in ids)
        {
            var plan = new V1.Plan(Load(sql, id)) { RunId = "" };
            sql.Execute(
                $"""
                UPDATE plans SET run_id = NULL, summary = {plan.Summary().ToByteArray()}, message = {plan.ToByteArray()}
                WHERE id = {id}
                """);
        }
    }

    private static V1.Plan? Find(Sql sql, string id) =>
        sql.Query($"SELECT message FROM plans WHERE id = {id}", row => V1.Plan.Parser.ParseFrom((byte[])row[0]))
            .SingleOrDefault();
}
