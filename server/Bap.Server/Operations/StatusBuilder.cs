using Bap.Planning.Model;
using Bap.Planning.Operations;
using Bap.Server.Errors;
using Bap.Server.Mapping;
using Bap.Server.Storage;
using NodaTime;

namespace Bap.Server.Operations;

/// <summary>Answers the night shift's questions.</summary>
internal sealed class StatusBuilder(
    InstanceStore instances, InstanceLog log, Situations situations, TerminalClock clock)
{
    private static readonly Duration UsualNext = Duration.FromHours(24);

    public V1.TerminalStatus Build(V1.GetStatusRequest request)
    {
        List<Violation> violations = [];
        var next = new FieldReader(violations, "").Time("next", request.Next) ?? UsualNext;
        InvalidRequestException.ThrowIfAny(violations);

        // Read before the rest, so that a watch from there misses nothing.
        var summary = instances.GetSummary(request.InstanceId, "instance_id");
        var logSequence = log.LastSequence(summary.Id);

        var now = clock.Now(summary.Settings);
        var loaded = situations.InForce(summary, Revisions.Newest, now);
        var situation = loaded.Situation;
        var waiting = situation.Recorded.Ships.Where(ship => situation.StateOf(ship) == CallState.Arrived);
        return new()
        {
            Instance = loaded.Stored.Summary(),
            Now = now.ToMessage(),
            Alongside = { Alongside(situation).Select(situation.ToCall) },
            Waiting = { waiting.OrderBy(ship => ship.Arrival).Select(situation.ToCall) },
            Movements = { ShipMovement.Due(situation, now, now + next).Select(due => due.ToMessage(situation)) },
            Attention = { loaded.Attention().Select(OperationsMapping.ToMessage) },
            Plan = request.IncludePlan ? PlanOf(loaded) : null,
            LogSequence = logSequence,
        };
    }

    private static IEnumerable<Ship> Alongside(Situation situation) =>
        from berth in situation.Recorded.Berths
        join visit in situation.Plan.Visits.OrderBy(visit => visit.Visit.Placement.Position)
            on berth.Id equals visit.Berth.Id
        where situation.StateOf(visit.Ship) is CallState.Alongside or CallState.PresumedAlongside
        select visit.Ship;

    private static V1.Plan? PlanOf(LoadedSituation loaded) => loaded.Stored.InForce is { } version
        ? new(loaded.ToMessage()) { Standing = loaded.Standing, Publication = version }
        : null;
}
