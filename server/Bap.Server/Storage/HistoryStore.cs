using Bap.Planning.Model;
using Bap.Server.Mapping;
using NodaTime;

namespace Bap.Server.Storage;

/// <summary>Reads as much of an instance's past as the figures of a period need.</summary>
internal sealed class HistoryStore(Database database)
{
    private const int VersionsPerRead = 100;

    /// <summary>The ships of a revision that have sailed, and that sailed or were alongside in a period.</summary>
    public List<V1.Ship> SailedShips(V1.Instance revision, Interval period)
    {
        // Only sailings are indexed. A ship that was alongside at the period's end is looked for this long after it.
        var latest = (period.End + Limits.LongestDuration).ToUnixTimeSeconds();
        var earliest = period.Start.ToUnixTimeSeconds();
        var ships = database.Read(sql => sql.Query(
            $"""
            SELECT content FROM instance_rows INDEXED BY instance_rows_by_end
            WHERE instance_id = {revision.Id} AND end_revision IS NULL
                AND sailed BETWEEN {earliest} AND {latest} AND first_revision <= {revision.Revision}
            UNION ALL
            SELECT content FROM instance_rows INDEXED BY instance_rows_by_end
            WHERE instance_id = {revision.Id} AND end_revision > {revision.Revision}
                AND sailed BETWEEN {earliest} AND {latest} AND first_revision <= {revision.Revision}
            """,
            row => V1.Ship.Parser.ParseFrom((byte[])row[0])));
        return ships.FindAll(ship => ship.ActualStart.ToDomain() < period.End);
    }

    /// <summary>The versions, newest first. Older ones are read only when they are asked for.</summary>
    public IEnumerable<V1.Publication> Versions(V1.Instance instance)
    {
        for (var newest = instance.InForce?.Version ?? 0; newest > 0; newest -= VersionsPerRead)
        {
            var versions = database.Read(sql => sql.Query(
                $"""
                SELECT message FROM publications WHERE instance_id = {instance.Id} AND version <= {newest}
                ORDER BY version DESC LIMIT {VersionsPerRead}
                """,
                row => V1.Publication.Parser.ParseFrom((byte[])row[0])));
            foreach (var version in versions)
                yield return version;
        }
    }
}
