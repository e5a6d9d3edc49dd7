using Bap.Planning.Model;
using Bap.Planning.Operations;
using Bap.Planning.Services;
using Bap.Server.Errors;
using Bap.Server.Mapping;
using Bap.Server.Storage;
using Google.Protobuf;

namespace Bap.Server.Operations;

/// <summary>Stores events and closures, each as a revision with its log entry.</summary>
internal sealed class Recorder(Database database, InstanceStore instances, Situations situations)
{
    private const string KeyField = "instance_id";

    public V1.RecordEventResponse Record(V1.RecordEventRequest request) =>
        Write(request.InstanceId, request.RequestId, request, (sql, current) =>
        {
            var happened = request.ToDomain(current.Situation.WithPast.Now!.Value);
            var (loaded, ship) = FindCall(request.Ship, happened, current);
            var (recorded, description) = new EventRecorder(loaded.Situation, ship).Record(happened);
            var instance = loaded.Situation.Recorded;
            var isPublished = loaded.Stored.InForce is not null;
            var changed = new ServiceValues(instance.Services, instance.Settings.Zone, isPublished).Apply(recorded);
            description += WindowNews(ship, changed);
            var ships = instance.Ships.Select(one => one.Id == ship.Id ? changed : one);
            var revised = instance with { Ships = [.. ships] };
            var (entry, attention) = Store(sql, loaded, revised, new(V1.LogKind.Recorded, description));
            return new V1.RecordEventResponse
            {
                Ship = changed.ToMessage(),
                Before = ship.ToMessage(),
                Entry = entry,
                Instance = Revisions.LoadSummary(sql, loaded.Stored.Id),
                Attention = { attention },
            };
        });

    public V1.RecordClosureResponse Record(V1.RecordClosureRequest request) =>
        Write(request.InstanceId, request.RequestId, request, (sql, current) =>
        {
            var (revised, description) = new ClosureRecorder(current.Situation.Recorded, request.ToDomain()).Record();
            var (entry, attention) = Store(sql, current, revised, new(V1.LogKind.Closed, description));
            return new V1.RecordClosureResponse
            {
                Entry = entry,
                Instance = Revisions.LoadSummary(sql, current.Stored.Id),
                Attention = { attention },
            };
        });

    private static string WindowNews(Ship before, Ship after) =>
        (before.Terms?.Window?.IsInWindow, after.Terms?.Window?.IsInWindow) switch
        {
            (true, false) => ", which is out of window",
            (false, true) => ", which is in window",
            _ => "",
        };

    /// <summary>No other write comes between reading the situation and storing what the work makes of it.</summary>
    private T Write<T>(string instanceKey, string requestId, IMessage request, Func<Sql, LoadedSituation, T> work)
        where T : IMessage<T>, new()
    {
        try
        {
            return database.Write(sql =>
            {
                var id = sql.FindInstance(instanceKey, KeyField);
                return sql.Once(id, requestId, request, () => work(sql, situations.InForce(id, KeyField)));
            });
        }
        catch (ImpossibleRecordException refusal)
        {
            throw new InvalidRequestException(refusal.Field, refusal.Message);
        }
    }

    /// <summary>Old calls are read only if no other fits, or the fact is as old as they are.</summary>
    private (LoadedSituation Loaded, Ship Ship) FindCall(string key, ShipEvent happened, LoadedSituation current)
    {
        var isOld = happened.Time <= current.Stored.HistoryEnd.ToDomain();
        if (!isOld && Names.FindCall(key, happened, current.Situation) is { } recent)
            return (current, recent);

        var stored = instances.Get(current.Stored.Id, Revisions.Newest, KeyField);
        var whole = situations.At(current.Situation.WithPast.Now!.Value, current.Message, stored);
        var ship = Names.FindCall(key, happened, whole.Situation)
            ?? throw new InvalidRequestException("ship", $"\"{stored.Name}\" has no ship \"{key}\"");
        return (whole, ship);
    }

    private (V1.LogEntry? Entry, IEnumerable<V1.Attention> NewAttention) Store(
        Sql sql, LoadedSituation before, Instance revised, LogNote note)
    {
        var content = revised.ToMessage(before.Stored.Name);
        content.Id = before.Stored.Id;
        content.Revision = before.Stored.Revision;
        content.HistoryEnd = before.Stored.HistoryEnd;

        // This also checks the new content against the instance's rules.
        var after = situations.At(before.Situation.WithPast.Now!.Value, before.Message, content);
        var known = before.Attention().Select(attention => attention.Description);
        var fresh = after.Attention().ExceptBy(known, attention => attention.Description);
        return (instances.ReviseRows(sql, before.Stored, content, note), fresh.Select(OperationsMapping.ToMessage));
    }
}
