using Bap.Server.Access;
using Bap.Server.Errors;
using Bap.Server.Mapping;
using Google.Protobuf.WellKnownTypes;

namespace Bap.Server.Storage;

/// <summary>Reads and adds the revisions of instances, within a transaction.</summary>
internal static class Revisions
{
    /// <summary>In place of a revision's number.</summary>
    public const int Newest = 0;

    /// <param name="historyEnd">Leaves out the calls that had sailed by then.</param>
    public static V1.Instance Load(Sql sql, string id, int revision, Timestamp? historyEnd = null)
    {
        var instance = LoadWithoutRows(sql, id, revision);
        instance.HistoryEnd = historyEnd;
        var rows = new RowTable(sql, id).At(instance.Revision, historyEnd?.Seconds ?? long.MinValue);
        rows.ForEach(row => row.AddTo(instance));
        return instance;
    }

    /// <summary>The newest revision, as lists give it.</summary>
    public static V1.Instance LoadSummary(Sql sql, string id)
    {
        var instance = LoadWithoutRows(sql, id, Newest);
        new RowTable(sql, id).NameAndSettings().ForEach(row => row.AddTo(instance));
        return instance;
    }

    /// <summary>Makes it the newest. Its rows are stored apart.</summary>
    /// <param name="content">Gives the name and the counts.</param>
    public static void Add(Sql sql, string id, int revision, V1.Instance content, DateTimeOffset created)
    {
        sql.Execute($"UPDATE instances SET name = {content.Name}, revision = {revision} WHERE id = {id}");
        sql.Execute(
            $"""
            INSERT INTO revisions (instance_id, number, ship_count, berth_count, created, author)
            VALUES ({id}, {revision}, {content.ShipCount}, {content.BerthCount}, {created.ToUnixTimeMilliseconds()},
                {Caller.Current.Name})
            """);
    }

    private static V1.Instance LoadWithoutRows(Sql sql, string id, int revision)
    {
        var found = sql.Query(
            $"""
            SELECT r.number, r.ship_count, r.berth_count, i.created, r.created, r.author,
                i.source_id, coalesce(source.name, ''), i.source_revision, coalesce(i.source_version, 0)
            FROM instances i
            JOIN revisions r ON r.instance_id = i.id AND r.number = iif({revision} = {Newest}, i.revision, {revision})
            LEFT JOIN instances source ON source.id = i.source_id
            WHERE i.id = {id}
            """,
            row => new V1.Instance
            {
                Id = id,
                Revision = row.GetInt32(0),
                Etag = Etag.Of(id, row.GetInt32(0)),
                ShipCount = row.GetInt32(1),
                BerthCount = row.GetInt32(2),
                CreateTime = DateTimeOffset.FromUnixTimeMilliseconds(row.GetInt64(3)).ToMessage(),
                UpdateTime = DateTimeOffset.FromUnixTimeMilliseconds(row.GetInt64(4)).ToMessage(),
                Author = row.GetString(5),
                WhatIf = row.IsDBNull(6) ? null : new()
                {
                    InstanceId = row.GetString(6),
                    InstanceName = row.GetString(7),
                    Revision = row.GetInt32(8),
                    Version = row.GetInt32(9),
                },
            });
        var instance = found.SingleOrDefault()
            ?? throw new NotFoundException($"instance {id} has no revision {revision}");
        instance.InForce = PublicationStore.InForce(sql, id);
        return instance;
    }
}
