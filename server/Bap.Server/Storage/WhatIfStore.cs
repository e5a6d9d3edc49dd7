using System.Text.Json;
using Bap.Server.WhatIfs;
using Google.Protobuf;

namespace Bap.Server.Storage;

/// <summary>What makes an instance a what-if, within a transaction.</summary>
internal static class WhatIfStore
{
    public static bool Exists(Sql sql, string id) => sql.Number($"SELECT count(*) FROM instances WHERE id = {id}") > 0;

    public static bool IsNameInUse(Sql sql, string name) =>
        sql.Number($"SELECT count(*) FROM instances WHERE name = {name} OR id = {name}") > 0;

    /// <summary>Adds a what-if that has no revision yet, and gives its id.</summary>
    public static string Add(Sql sql, string name, V1.Instance original, DateTimeOffset created)
    {
        var id = Ids.New();
        sql.Execute(
            $"""
            INSERT INTO instances (id, name, revision, created, source_id, source_revision, source_version)
            VALUES ({id}, {name}, 0, {created.ToUnixTimeMilliseconds()}, {original.Id}, {original.Revision},
                {original.InForce?.Version})
            """);
        return id;
    }

    /// <summary>Stores the content as the revision after the newest, and tells whether it differs from that.</summary>
    public static bool Revise(Sql sql, string id, int newest, V1.Instance content, DateTimeOffset created)
    {
        var differs = new RowTable(sql, id).Save(StoredRow.Of(content), newest + 1, seen: newest);
        if (differs)
            Revisions.Add(sql, id, newest + 1, content, created);
        return differs;
    }

    /// <summary>The plan that was stored last. A run's best is stored after its first. Null if there is none.</summary>
    public static string? NewestPlanId(Sql sql, string instanceId) =>
        sql.Texts($"SELECT id FROM plans WHERE instance_id = {instanceId} ORDER BY serial DESC LIMIT 1")
            .SingleOrDefault();

    public static MergeBase LoadBase(Sql sql, string id) => sql.Query(
        $"SELECT content, ship_ids, berth_ids, service_ids FROM merge_bases WHERE instance_id = {id}",
        row => new MergeBase(
            V1.Instance.Parser.ParseFrom((byte[])row[0]),
            ParseIds(row.GetString(1)),
            ParseIds(row.GetString(2)),
            ParseIds(row.GetString(3))))
        .Single();

    public static void SaveBase(Sql sql, string id, MergeBase basis) => sql.Execute(
        $"""
        INSERT OR REPLACE INTO merge_bases (instance_id, content, ship_ids, berth_ids, service_ids)
        VALUES ({id}, {basis.Content.ToByteArray()}, {JsonSerializer.Serialize(basis.ShipIds)},
            {JsonSerializer.Serialize(basis.BerthIds)}, {JsonSerializer.Serialize(basis.ServiceIds)})
        """);

    private static Dictionary<string, string> ParseIds(string json) =>
        JsonSerializer.Deserialize<Dictionary<string, string>>(json)!;
}
