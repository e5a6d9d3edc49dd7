using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Planning.Validation;
using Bap.Server.Errors;
using Bap.Server.Mapping;
using Bap.Server.Operations;
using Bap.Server.Plans;
using Bap.Server.Runs;
using Bap.Server.Storage;

namespace Bap.Server.WhatIfs;

/// <summary>
/// Copies an instance with its plan. If the plan is of an older revision, the copy gets that one first, so that it
/// shows what has changed since just as the original does.
/// </summary>
internal sealed class WhatIfCopier(
    Database database,
    InstanceStore instances,
    RunRepository runs,
    InstanceLog log,
    TerminalClock clock,
    TimeProvider time)
{
    // Room in a name for "-what-if" and a number.
    private const int SuffixLength = 20;

    /// <summary>The id of the plan that a what-if was made with.</summary>
    public static string CopiedPlanId(string whatIfId) => $"{whatIfId}-copy";

    public V1.Instance Create(V1.CreateWhatIfRequest request)
    {
        if (ValueRules.Text(request.Name) is { } fault)
            throw new InvalidRequestException("name", $"name {fault}");

        return database.Write(sql =>
        {
            var original = Revisions.LoadSummary(sql, sql.FindInstance(request.InstanceId, "instance_id"));
            var name = request.Name.Trim();
            var copy = sql.Once(original.Id, request.RequestId, request, () => Copy(sql, original, name));
            return Revisions.Load(sql, copy.Id, copy.Revision);
        });
    }

    private static string FreeName(Sql sql, V1.Instance original, string asked)
    {
        if (asked is not "")
        {
            return WhatIfStore.IsNameInUse(sql, asked)
                ? throw new ExistsException("name", $"there is an instance \"{asked}\" already; give another name")
                : asked;
        }

        var fits = original.Name.Length is > 0 and <= Limits.TextLength - SuffixLength;
        var stem = $"{(fits ? original.Name : original.Id)}-what-if";
        return Enumerable.Range(1, int.MaxValue)
            .Select(number => number == 1 ? stem : $"{stem}-{number}")
            .First(name => !WhatIfStore.IsNameInUse(sql, name));
    }

    /// <summary>The plan on the what-if's first revision, without the calls that this lacks.</summary>
    private static V1.Plan CopyOf(V1.Plan plan, V1.Instance revision, string whatIfId)
    {
        var instance = PlanLoader.WithPastOf(plan, revision.ToDomain());
        var verified = Verifier.Verify(instance, PlanLoader.VisitsKnownTo(plan.Visits, instance));
        return new(verified.ToMessage(instance))
        {
            Id = CopiedPlanId(whatIfId),
            InstanceId = whatIfId,
            Revision = 1,
            Version = 1,
            Name = plan.Name,
            Origin = plan.Origin,
            UpdateTime = plan.UpdateTime,
            HistoryEnd = plan.HistoryEnd,
            Changes = { plan.Changes },
        };
    }

    private V1.Instance Copy(Sql sql, V1.Instance original, string askedName)
    {
        var name = FreeName(sql, original, askedName);
        var newest = Revisions.Load(sql, original.Id, original.Revision, clock.HistoryEnd(original));
        var planId = original.InForce?.PlanId ?? WhatIfStore.NewestPlanId(sql, original.Id);
        var plan = planId is null ? null : runs.GetPlan(planId);
        var first = plan is null ? newest : RevisionOf(sql, plan, newest);

        var id = WhatIfStore.Add(sql, name, original, time.GetUtcNow());
        WhatIfStore.Revise(sql, id, newest: 0, ContentOf(first), time.GetUtcNow());
        WhatIfStore.Revise(sql, id, newest: 1, ContentOf(newest), time.GetUtcNow());
        WhatIfStore.SaveBase(sql, id, MergeBase.Of(ContentOf(newest)));
        if (plan is not null)
            PlanStore.Save(sql, CopyOf(plan, first, id));
        if (original.InForce is { } version)
        {
            PublicationStore.Add(
                sql, new(version) { Version = 1, PlanId = CopiedPlanId(id), InstanceId = id, Revision = 1 });
        }

        var copy = Revisions.LoadSummary(sql, id);
        var withPlan = original.InForce is null ? "" : $", with its version {original.InForce.Version} as version 1";
        var description = $"copied \"{original.Name}\" at revision {original.Revision} as a what-if{withPlan}";
        log.Append(sql, copy, new(V1.LogKind.Created, description));
        return copy;

        V1.Instance ContentOf(V1.Instance revision) => revision.ToDomain().ToMessage(name);
    }

    /// <summary>The plan's own revision, without the calls that have become history since.</summary>
    private V1.Instance RevisionOf(Sql sql, V1.Plan plan, V1.Instance newest)
    {
        var revision = Revisions.Load(sql, newest.Id, plan.Revision, newest.HistoryEnd);
        var current = newest.Ships.Select(ship => ship.Id).ToHashSet();
        var absent = revision.Ships.Select(ship => ship.Id).Where(id => !current.Contains(id));
        var deleted = instances.LastStoredShips(newest, absent).Where(row => row.IsDeleted).Select(row => row.Ship.Id);
        var kept = revision.Ships.IntersectBy(current.Concat(deleted), ship => ship.Id).ToList();
        revision.Ships.Clear();
        revision.Ships.AddRange(kept);
        return revision;
    }
}
