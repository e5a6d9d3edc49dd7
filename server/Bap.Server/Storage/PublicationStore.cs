using Bap.Server.Errors;
using Google.Protobuf;
using Microsoft.Data.Sqlite;

namespace Bap.Server.Storage;

/// <summary>The versions of each instance's plan in force. They are only ever added.</summary>
internal sealed class PublicationStore(Database database)
{
    /// <summary>Null if nothing is published.</summary>
    public V1.Publication? InForce(string instanceId) => database.Read(sql => InForce(sql, instanceId));

    /// <summary>The last version that a plan became. Null for a draft.</summary>
    public V1.Publication? LastOf(string planId) => database.Read(sql => LastOf(sql, planId));

    /// <exception cref="NotFoundException">There is no such version.</exception>
    public V1.Publication Get(V1.Instance instance, int version) => database.Read(sql => sql.Query(
        $"SELECT message FROM publications WHERE instance_id = {instance.Id} AND version = {version}", Parse))
        .SingleOrDefault()
        ?? throw new NotFoundException(instance.InForce is { } newest
            ? $"\"{instance.Name}\" has no version {version}; its versions are 1 to {newest.Version}"
            : $"\"{instance.Name}\" has no version {version}; nothing of it is published");

    /// <summary>The published instances that have this whole id or name.</summary>
    public List<string> PublishedInstancesCalled(string key) => database.Read(sql => sql.Texts(
        $"""
        SELECT id FROM instances
        WHERE (id = {key} OR name = {key}) AND EXISTS (SELECT * FROM publications WHERE instance_id = id)
        """));

    public static V1.Publication? InForce(Sql sql, string instanceId) => sql.Query(
        $"SELECT message FROM publications WHERE instance_id = {instanceId} ORDER BY version DESC LIMIT 1", Parse)
        .SingleOrDefault();

    public static V1.Publication? LastOf(Sql sql, string planId) => sql.Query(
        $"SELECT message FROM publications WHERE plan_id = {planId} ORDER BY version DESC LIMIT 1", Parse)
        .SingleOrDefault();

    /// <summary>Its plan must be stored.</summary>
    public static void Add(Sql sql, V1.Publication publication) => sql.Execute(
        $"""
        INSERT INTO publications (instance_id, version, plan_id, message)
        VALUES ({publication.InstanceId}, {publication.Version}, {publication.PlanId}, {publication.ToByteArray()})
        """);

    private static V1.Publication Parse(SqliteDataReader row) => V1.Publication.Parser.ParseFrom((byte[])row[0]);
}
