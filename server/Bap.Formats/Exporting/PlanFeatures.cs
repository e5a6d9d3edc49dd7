using Bap.Formats.Importing;
using Bap.Planning.Costs;
using Bap.Planning.Model;

namespace Bap.Formats.Exporting;

/// <summary>What a plan of an instance can have beyond a berth and two times. Tables show only those.</summary>
internal sealed class PlanFeatures(PlanDocument document)
{
    private readonly Instance instance = document.Instance;

    public bool HasPositions => instance.Berths.Any(berth => berth.IsContinuous);

    public bool HasMarks => instance.Berths.Any(berth => berth.Marks.Count > 0);

    public bool HasCranes => instance.Berths.Any(berth => berth.Cranes > 0);

    /// <summary>Whether a ship may have to stay after its work.</summary>
    public bool HasWorkEnds =>
        !instance.Tides.IsEmpty
        || instance.Settings.NoMovements.Count > 0
        || instance.Ships.Any(ship => !ship.ManoeuvreHours.IsAlwaysOpen)
        || document.Plan.Proposed.Any(visit => visit.WorkEnd != visit.Departure);

    /// <summary>The terms without a weight that the instance can charge.</summary>
    public IEnumerable<CostTerm> ExtraTerms => CostTerm.All.Except(CostTerm.Weighted).Where(CanCharge);

    /// <summary>The mark at the ship's middle. Of several, the one that it is pinned to.</summary>
    public static Mark? MarkOf(CostedVisit visit)
    {
        if (visit.Visit.Placement.Position is not { } position)
            return null;

        var ship = visit.Ship;
        var berth = visit.Berth;
        return berth.MarkNamed(ship.PinnedMark) is { } pinned && MarkPositions.Holds(pinned, ship, position)
            ? pinned
            : berth.MarkAt(ship.StretchAt(position).Middle);
    }

    private bool CanCharge(CostTerm term) => term.Name switch
    {
        "position" => instance.Ships.Any(
            ship => ship is not { PreferredPosition: null, BerthPreferredPositions.Count: 0, PreferredBerthId: null }),
        "cranes" => instance.Berths.Any(berth => berth.CraneCostPerMinute > 0),
        _ => true,
    };
}
