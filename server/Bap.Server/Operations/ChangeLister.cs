using Bap.Formats.Schedules;
using Bap.Planning.Model;
using Bap.Planning.Operations.Changes;
using Bap.Planning.Rules;
using Bap.Server.Errors;
using Bap.Server.Exports;
using Bap.Server.Mapping;
using Bap.Server.Plans;
using Bap.Server.Storage;

namespace Bap.Server.Operations;

/// <summary>Sets a draft beside the plan in force, or a version beside the one before.</summary>
internal sealed class ChangeLister(
    InstanceStore instances,
    PlanStore store,
    PublicationStore publications,
    PlanLoader plans,
    PlanAssessor assessor,
    TerminalClock clock)
{
    public V1.ListChangesResponse List(V1.ListChangesRequest request)
    {
        var loaded = assessor.Assess(plans.Load(request.PlanId));
        var instance = instances.GetSummary(loaded.Message.InstanceId, "plan_id");
        var since = Since(request, loaded.Message, instance);
        var later = OnRevision(loaded);
        var earlier = since is null ? null : OnRevision(plans.Load(store.Get(since.PlanId), run: null));

        // Whether a call has sailed, and whose it is, is for the newest revision to say.
        var changes = ChangeList.Between(earlier, later);
        var newestShips = instances.LastStoredShips(instance, changes.Select(change => change.Ship.Id))
            .ToDictionary(row => row.Ship.Id, row => row.Ship.ToDomain());
        var party = FindParty(request.Audience, instance, newestShips.Values);
        var reasons = new ChangeReasons(earlier, later, IsTold, LastReason(loaded, earlier));
        var told = changes.Where(change => !newestShips[change.Ship.Id].HasSailed && IsTold(change.Ship));

        var answer = new V1.ListChangesResponse
        {
            Changes = { told.Select(change => new V1.VisitChange(change.ToMessage()) { Reason = reasons.Of(change) }) },
            Since = since,
            Plan = loaded.Message.Overview(),
            Instance = instance,
        };
        return party is null ? answer : ForOutsider(answer);

        bool IsTold(Ship ship) => party?.Owns(newestShips.GetValueOrDefault(ship.Id) ?? ship) ?? true;
    }

    private static PlanOnRevision OnRevision(LoadedPlan loaded) =>
        new(loaded.Stored.ToDomain(), loaded.Plan, loaded.Instance.Now);

    /// <summary>Why a call has moved, where nothing forced it to.</summary>
    private static string LastReason(LoadedPlan later, PlanOnRevision? earlier) => later.Message.Origin switch
    {
        V1.PlanOrigin.Planner => "changed by hand",
        V1.PlanOrigin.Imported => "as in the terminal's own plan",
        _ when later.Run?.Options.Method == V1.Method.Fcfs => "first come, first served",
        _ when earlier is not null && IsStillAsGood(earlier.Plan, later) => "planned anew",
        _ => "for a better plan overall",
    };

    private static bool IsStillAsGood(Plan earlier, LoadedPlan later)
    {
        var ships = later.Instance.Ships.Select(ship => ship.Id).ToHashSet();
        var kept = Verifier.Verify(later.Instance, earlier.Proposed.Where(visit => ships.Contains(visit.ShipId)));
        return kept.BrokenRules.Count == 0 && kept.Cost.Total.ToDouble() <= later.Plan.Cost.Total.ToDouble();
    }

    /// <summary>Without costs, and without the planners' own words, which may name anybody's ship.</summary>
    private static V1.ListChangesResponse ForOutsider(V1.ListChangesResponse answer)
    {
        var plain = new V1.ListChangesResponse(answer) { Plan = answer.Plan.Summary().Clone() };
        plain.Plan.Cost = null;
        plain.Plan.Name = "";
        foreach (var publication in new[] { plain.Since, plain.Plan.Publication, plain.Instance.InForce })
        {
            publication?.Note = "";
            publication?.Overridden.Clear();
        }

        return plain;
    }

    private V1.Publication? Since(V1.ListChangesRequest request, V1.Plan later, V1.Instance instance)
    {
        if (request.HasSinceVersion)
        {
            return request.SinceVersion > later.Publication?.Version
                ? throw new InvalidRequestException(
                    "since_version", $"the plan is version {later.Publication.Version}, so give an earlier one")
                : publications.Get(instance, request.SinceVersion);
        }

        return later.Publication?.Version switch
        {
            null => instance.InForce,
            1 => null,
            var version => publications.Get(instance, version.Value - 1),
        };
    }

    /// <summary>Null for a reader who is told of every call.</summary>
    private Party? FindParty(V1.Audience? audience, V1.Instance instance, IEnumerable<Ship> changed)
    {
        if (audience is null || ScheduleMapping.PartyOf(audience) is not { HasOwnCalls: true } party)
            return null;

        var current = instances.Get(instance.Id, instance.Revision, "plan_id", clock.HistoryEnd(instance));
        return ScheduleBuilder.Find(party, [.. current.ToDomain().Ships, .. changed]);
    }
}
