using Bap.Planning.Advice;
using Bap.Planning.Model;
using Bap.Planning.Operations;
using Bap.Server.Errors;
using Bap.Server.Mapping;
using Bap.Server.Operations;
using Bap.Server.Storage;
using Bap.Solver.Advice;
using NodaTime;

namespace Bap.Server.Plans;

/// <summary>Replays a plan with the delays that a request gives, or else with those of the terminal's record.</summary>
internal sealed class RiskAssessor(
    Database database,
    InstanceStore instances,
    PlanKeys keys,
    PlanLoader plans,
    PlanAssessor assessor,
    Situations situations,
    TerminalClock clock)
{
    private const string Field = "plan_id";

    private static readonly Duration RecordLength = Duration.FromDays(26 * 7);

    public V1.AssessRiskResponse Assess(V1.AssessRiskRequest request, CancellationToken cancellation)
    {
        var named = keys.Get(request.PlanId, Field);
        var summary = instances.GetSummary(named.InstanceId, Field);
        return summary.InForce?.PlanId == named.Id
            ? AsThingsStand(summary, request.Delays, cancellation)
            : AsStored(summary, request, cancellation);
    }

    private V1.AssessRiskResponse AsStored(
        V1.Instance summary, V1.AssessRiskRequest request, CancellationToken cancellation)
    {
        var (message, _, _, instance, plan) = assessor.Assess(plans.Load(request.PlanId));
        var delays = DelaysOf(summary, request.Delays, plan);
        if (plan.BrokenRules is [var rule, ..])
        {
            throw new PreconditionException(
                Field, $"only a plan that breaks no rule can be replayed, but {rule.Description}");
        }

        var response = DelayReplay.Run(instance, plan, delays, cancellation).ToMessage(delays, request.Delays);
        response.Plan = message.Overview();
        return response;
    }

    private V1.AssessRiskResponse AsThingsStand(V1.Instance summary, V1.Delays? asked, CancellationToken cancellation)
    {
        var loaded = situations.InForce(summary, Revisions.Newest, clock.Now(summary.Settings));
        var situation = loaded.Situation;
        var delays = DelaysOf(summary, asked, situation.Plan);
        if (situation.Plan.BrokenRules is [var rule, ..])
        {
            var fault = loaded.Attention().Find(one => one.Cause is not null)?.Description ?? rule.Description;
            throw new PreconditionException(
                Field, $"the plan in force cannot be replayed as things stand: {fault}. Re-plan it first");
        }

        // Clients name the ships from the plan's own revision, which may lack one that has berthed unplanned.
        var risk = DelayReplay.Run(situation.WithPast, situation.Plan, delays, cancellation);
        var listed = risk.Ships.Where(one =>
            situation.PlannedVisitOf(one.Visit.Ship) is not null
            && situation.StateOf(one.Visit.Ship) is not (CallState.Sailed or CallState.PresumedSailed));
        var response = (risk with { Ships = [.. listed] }).ToMessage(delays, asked);
        response.Plan = loaded.ToMessage().Overview();
        response.Plan.Publication = loaded.Stored.InForce;
        response.Plan.Standing = loaded.Standing;
        response.AsThingsStand = true;
        return response;
    }

    private Delays DelaysOf(V1.Instance summary, V1.Delays? asked, Plan plan)
    {
        var delays = asked.ToDomain(plan.Visits.Count);

        // A what-if has no old calls of its own. Its original has no name once it is deleted.
        var instanceId = summary.WhatIf is { InstanceName: not "" } original ? original.InstanceId : summary.Id;
        var now = clock.Now(summary.Settings);
        return database.Read(sql =>
        {
            var recent = new RecentCalls(sql, instanceId);
            if (recent.LastSailing() is not { } lastSailing)
                return delays;

            var first = Instant.Min(now, lastSailing) - RecordLength;
            var stored = Revisions.Load(sql, instanceId, Revisions.Newest, first.ToMessage());
            var instance = stored.ToDomain();

            // Actual times alone are no record: an instance of release 0.1.0 may have them, and keeps its figures.
            var calls = instance.CallingShips
                .Where(ship => ship.HasSailed)
                .Where(ship => stored.InForce is not null || ship.HasArrived || ship.Service is not null)
                .ToList();
            if (calls.Count == 0)
                return delays;

            var firstArrival = calls.Min(call => call.EffectiveArrival(instance.Settings.Zone));
            var rowAt = recent.RowsSince(firstArrival - CallDelays.Notice);
            var measured = new CallDelays(instance, (ship, moment) => rowAt(ship.Id, moment)?.ToDomain());
            return delays with
            {
                RecordedArrivals = asked?.ArrivalDelay is null ? new(calls, measured.ArrivalDelay) : DelayRecord.Empty,
                RecordedOverruns = asked?.HasHandlingDelay == true ? DelayRecord.Empty : new(calls, measured.Overrun),
            };
        });
    }
}
