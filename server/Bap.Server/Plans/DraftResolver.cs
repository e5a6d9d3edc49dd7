using Bap.Formats;
using Bap.Planning.Model;
using Bap.Server.Errors;
using Bap.Server.Mapping;

namespace Bap.Server.Plans;

/// <summary>A draft with its parts merged into one assignment a ship.</summary>
/// <param name="Instance">The revision, with the past of the plan that it builds on.</param>
internal sealed record ResolvedDraft(PlanBasis Basis, Instance Instance, IReadOnlyList<Assignment> Assignments);

/// <summary>Puts a person's plan together from a stored plan, a file and single ships.</summary>
internal sealed class DraftResolver(PlanBases bases)
{
    /// <param name="field">Where the request holds the draft.</param>
    public ResolvedDraft Resolve(V1.Draft draft, string instanceKey, int revision, string field)
    {
        var basis = bases.ForDraft(draft, instanceKey, revision, field);
        var instance = PlanLoader.WithPastOf(basis.Plan, basis.Stored.ToDomain());
        List<Violation> violations = [];
        var dateOrder = draft.DateOrder.ToDomain(new FieldReader(violations, $"{field}."));
        var (fromFile, faults) = draft.File is null
            ? ([], [])
            : PlanReader.Read(draft.File.ToDomain(), instance, dateOrder);
        violations.AddRange(faults.Select(fault => fault.ToViolation($"{field}.file")));

        var ships = instance.Ships.Select(ship => ship.Id).ToHashSet();
        var berths = instance.Berths.Select(berth => berth.Id).ToHashSet();
        foreach (var (index, assignment) in draft.Assignments.Index())
            assignment.Check(new FieldReader(violations, $"{field}.assignments[{index}]."), ships, berths);
        InvalidRequestException.ThrowIfAny(violations);

        // The file overrides the plan, and single assignments override both.
        var fromPlan = PlanLoader.VisitsKnownTo(basis.Plan?.Visits ?? [], instance).Select(Assignment.Of);
        var settled = SettledShipIds(basis, instance);
        var singles = draft.Assignments.Where(one => !settled.Contains(one.ShipId)).Select(VisitMapping.ToDomain);
        var byShip = fromPlan.Concat(fromFile).Concat(singles).GroupBy(assignment => assignment.ShipId);
        return new(basis, instance, [.. byShip.Select(assignments => assignments.Last())]);
    }

    /// <summary>
    /// A draft by hand carries every visit. What a colleague has recorded of a ship meanwhile overrules that.
    /// </summary>
    private static HashSet<string> SettledShipIds(PlanBasis basis, Instance instance)
    {
        var settled = instance.Ships.Where(ship => ship.HasBerthed || ship.Status == ShipStatus.Cancelled);
        return basis.Plan?.HistoryEnd is null ? [] : [.. settled.Select(ship => ship.Id)];
    }
}
