using Bap.Planning.Model;
using Bap.Planning.Operations;
using Bap.Server.Mapping;
using Bap.Server.Storage;
using NodaTime;

namespace Bap.Server.Operations;

/// <summary>A stored plan as things stand.</summary>
/// <param name="Stored">The revision, which may lack history.</param>
/// <param name="Message">The plan as it is stored. Null for an instance that has none in force.</param>
/// <param name="Deleted">The plan's ships that the revision no longer has.</param>
internal sealed record LoadedSituation(
    V1.Instance Stored, V1.Plan? Message, Situation Situation, IReadOnlyList<Ship> Deleted)
{
    /// <summary>That of the newest version, for a situation that was loaded with it.</summary>
    public V1.Standing Standing => Stored.WhatIf is null ? V1.Standing.InForce : V1.Standing.WhatIf;

    /// <summary>A clash that the plan itself lists was known when it was made, and is left out.</summary>
    public List<Attention> Attention()
    {
        var known = (Message?.Clashes ?? []).Select(clash => clash.Description).ToHashSet();
        return new AttentionFinder(Situation).Find(Deleted).FindAll(attention =>
            !known.Contains(attention.Description)
            && (Message is not null || attention.Kind != AttentionKind.NotPlanned));
    }

    /// <summary>The situation as a plan of the revision, under the stored plan's id.</summary>
    public V1.Plan ToMessage() => Describe(Situation.Plan);

    /// <summary>The same for another plan with this past.</summary>
    public V1.Plan Describe(Plan plan) => new(plan.ToMessage(Situation.WithPast))
    {
        Id = Message!.Id,
        InstanceId = Stored.Id,
        Revision = Stored.Revision,
        Name = Message.Name,
        Origin = Message.Origin,
        Version = Message.Version,
        UpdateTime = Message.UpdateTime,
        BaseVersion = Message.BaseVersion,
        HistoryEnd = Stored.HistoryEnd,
    };
}

/// <summary>Sets stored plans against what has been recorded since.</summary>
internal sealed class Situations(InstanceStore instances, PlanStore plans, TerminalClock clock)
{
    /// <summary>The plan in force, now and on the newest revision.</summary>
    /// <param name="field">Where the request holds the key.</param>
    public LoadedSituation InForce(string instanceKey, string field)
    {
        var summary = instances.GetSummary(instanceKey, field);
        return InForce(summary, Revisions.Newest, clock.Now(summary.Settings));
    }

    /// <param name="revision">0 for the newest.</param>
    public LoadedSituation InForce(V1.Instance summary, int revision, Instant now)
    {
        var historyEnd = TerminalClock.HistoryEnd(summary.Settings, now);
        var stored = instances.Get(summary.Id, revision, "instance_id", historyEnd);
        var plan = stored.InForce is { } version ? plans.Get(version.PlanId) : null;
        plan?.Publication = stored.InForce;
        return At(now, plan, stored);
    }

    /// <summary>Any plan as if it were in force, now and on the newest revision.</summary>
    public LoadedSituation AsIfInForce(V1.Plan plan)
    {
        var summary = instances.GetSummary(plan.InstanceId, "plan_id");
        var now = clock.Now(summary.Settings);
        var historyEnd = TerminalClock.HistoryEnd(summary.Settings, now);
        return At(now, plan, instances.Get(summary.Id, Revisions.Newest, "plan_id", historyEnd));
    }

    /// <summary>A plan with the facts of a revision, but presuming no more than it did when it was made.</summary>
    /// <param name="revision">0 for the newest.</param>
    public LoadedSituation WithOwnPast(V1.Plan plan, int revision)
    {
        var stored = instances.Get(plan.InstanceId, revision, "plan_id", plan.HistoryEnd);
        var berthed = plan.Visits.Where(visit => visit.HasBerthed).Select(visit => visit.ShipId).ToHashSet();
        var (visits, deleted) = VisitsOf(plan, stored);
        var situation = new Situation(
            stored.ToDomain(), visits, plan.Now?.ToDomain(), visit => berthed.Contains(visit.ShipId));
        return new(stored, plan, situation, deleted);
    }

    /// <param name="stored">A revision, which need not be stored yet.</param>
    public LoadedSituation At(Instant now, V1.Plan? plan, V1.Instance stored)
    {
        var (visits, deleted) = VisitsOf(plan, stored);
        return new(stored, plan, Situation.At(stored.ToDomain(), visits, now), deleted);
    }

    /// <summary>Without the visits of calls that are history.</summary>
    private (List<Visit> Visits, List<Ship> Deleted) VisitsOf(V1.Plan? plan, V1.Instance stored)
    {
        var present = stored.Ships.Select(ship => ship.Id).ToHashSet();
        var visits = (plan?.Visits ?? [])
            .Where(visit => present.Contains(visit.ShipId) || !(visit.End.Seconds <= stored.HistoryEnd?.Seconds))
            .ToList();
        var absent = visits.Select(visit => visit.ShipId).Where(id => !present.Contains(id));
        var deleted = instances.LastStoredShips(stored, absent).Where(row => row.IsDeleted);
        return (visits.ConvertAll(VisitMapping.ToDomain), [.. deleted.Select(row => row.Ship.ToDomain())]);
    }
}
