using Bap.Contracts;
using Bap.Planning.Advice;
using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Planning.Timing;
using Bap.Planning.Validation;
using Bap.Server.Errors;
using Bap.Server.Mapping;
using Bap.Solver.Advice;
using Google.Protobuf.Collections;
using NodaTime;

namespace Bap.Server.Plans;

/// <summary>Makes a planner's moves by hand, and says where a ship may go. It stores nothing.</summary>
internal sealed class DraftEditor(PlannerPlans plans, TimeProvider time)
{
    private const int MostEdits = 100;

    private static readonly Duration UsualPeriod = Duration.FromDays(7);

    public V1.EditDraftResponse Edit(V1.EditDraftRequest request, CancellationToken cancellation)
    {
        var draft = plans.Complete(request.Draft, request.InstanceId, request.Revision);
        var instance = draft.Instance;
        Check(request.Edits, instance);

        var before = Verifier.Verify(instance, draft.Visits);
        var after = before;
        foreach (var (index, edit) in request.Edits.Index())
        {
            try
            {
                after = Apply(edit, instance, after, cancellation);
            }
            catch (ImpossibleMoveException refusal)
            {
                throw new PreconditionException($"edits[{index}]", refusal.Message);
            }

            cancellation.ThrowIfCancellationRequested();
        }

        var plan = plans.Describe(draft, after.Proposed);
        var changes = VisitChange.Between(before, after, isSameInstance: true);
        return new()
        {
            Draft = DraftOf(plan, draft.Basis),
            Plan = plan,
            CostBefore = before.Cost.ToMessage(),
            Changes = { changes.Select(AdviceMapping.ToMessage) },
            Renumbered = { Renumbered(before, after).Select(AdviceMapping.ToMessage) },
        };
    }

    public V1.FindPlacesResponse FindPlaces(V1.FindPlacesRequest request)
    {
        var draft = plans.Complete(request.Draft, request.InstanceId, request.Revision);
        var instance = draft.Instance;
        var ship = instance.Ships.FirstOrDefault(one => one.Id == request.ShipId)
            ?? throw new InvalidRequestException("ship_id", $"\"{request.ShipId}\" is no ship of this instance");
        var (first, last) = ReadPeriod(request, ship, instance);

        var finder = new PlaceFinder(instance, ship, Verifier.Verify(instance, draft.Visits).Visits);
        var areas =
            from berth in instance.Berths
            from cranes in request.Cranes == 0
                ? HandlingModes.Of(ship, berth).Select(mode => mode.Cranes)
                : [HandMoves.NearestCranes(ship, berth, request.Cranes)]
            from area in finder.Find(berth, cranes, first, last)
            select area.ToMessage();
        return new() { Areas = { areas } };
    }

    private static V1.Draft DraftOf(V1.Plan plan, PlanBasis basis) => new()
    {
        // Without a past it needs no stored plan, and so outlives the deletion of the run that it came from.
        PlanId = plan is { Now: null, HistoryEnd: null } ? "" : basis.Plan!.Id,
        Assignments = { plan.Visits.Select(Assignments.ToAssignment) },
        BaseVersion = plan.BaseVersion,
        Now = plan.HistoryEnd is null ? null : plan.Now,
    };

    private static (Instant First, Instant Last) ReadPeriod(V1.FindPlacesRequest request, Ship ship, Instance instance)
    {
        List<Violation> violations = [];
        var read = new FieldReader(violations, "");
        var ready = Instant.Max(ship.EffectiveArrival(instance.Settings.Zone), instance.Now ?? Instant.MinValue);
        var first = read.PlannableMoment("earliest_start", request.EarliestStart) ?? ready;
        var last = read.Moment("latest_start", request.LatestStart) ?? first + UsualPeriod;
        if (last < first || last - first > Limits.LongestDuration)
            read.Refuse("latest_start", $"must be from 0 to {Limits.LongestDuration.Days} days after the earliest");
        if (ValueRules.Count(request.Cranes, 0, Limits.Cranes) is { } fault)
            read.Refuse("cranes", fault);
        InvalidRequestException.ThrowIfAny(violations);
        return (first, last);
    }

    private static void Check(RepeatedField<V1.DraftEdit> edits, Instance instance)
    {
        if (edits.Count > MostEdits)
            throw new InvalidRequestException("edits", $"give at most {MostEdits} edits at once");

        List<Violation> violations = [];
        foreach (var (index, edit) in edits.Index())
            edit.Check(violations, $"edits[{index}]", instance);
        InvalidRequestException.ThrowIfAny(violations);
    }

    private static IEnumerable<VisitChange> Renumbered(Plan before, Plan after) =>
        from visit in after.Visits
        join earlier in before.Visits on visit.Ship.Id equals earlier.Ship.Id
        let placement = visit.Visit.Placement
        where placement != earlier.Visit.Placement
        where placement == earlier.Visit.Placement with { FirstCrane = placement.FirstCrane }
        select new VisitChange(earlier, visit);

    private Plan Apply(V1.DraftEdit edit, Instance instance, Plan plan, CancellationToken cancellation)
    {
        if (edit.Swap is { } swap)
            return ShipSwap.Swap(instance, plan, swap.ShipId, swap.OtherShipId);

        return edit.Move.MakeRoom
            ? new RoomMaker(instance, RoomMaker.UsualLimits, time).MakeRoom(plan, edit.Move.ToDomain(), cancellation)
            : HandMoves.Move(instance, plan, edit.Move.ToDomain());
    }
}
