using Bap.Planning.Advice;
using Bap.Planning.Model;
using Bap.Server.Mapping;

namespace Bap.Server.Plans;

/// <summary>Lists the ships that a re-plan has moved, also through later edits and runs that build on it.</summary>
/// <param name="Basis">The plan that the new one is made from.</param>
/// <param name="Earlier">What the basis had moved itself, if the new plan goes on from a re-plan.</param>
internal sealed record ChangeBaseline(Plan Basis, IReadOnlyList<V1.VisitChange> Earlier)
{
    /// <summary>By start.</summary>
    public IEnumerable<V1.VisitChange> ChangesOf(Plan plan)
    {
        var later = VisitChange.Between(Basis, plan, isSameInstance: true).Select(AdviceMapping.ToMessage);
        return Earlier.Concat(later)
            .GroupBy(change => change.ShipId, (_, changes) => NetChange(changes))
            .Where(change => Comparable(change.Before) != Comparable(change.After))
            .OrderBy(change => (change.After ?? change.Before).Start);
    }

    /// <summary>Other numbers for the same count of cranes are no change.</summary>
    private static Placement? Comparable(V1.Place? place) =>
        place is null ? null : place.ToDomain() with { FirstCrane = 0 };

    /// <summary>From where the ship was before its first change to where it is after its last.</summary>
    private static V1.VisitChange NetChange(IEnumerable<V1.VisitChange> changes) =>
        new V1.VisitChange(changes.Last()) { Before = changes.First().Before }.WithKind();
}
