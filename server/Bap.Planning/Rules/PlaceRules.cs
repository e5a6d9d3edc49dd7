using Bap.Planning.Timing;
using NodaTime;

namespace Bap.Planning.Rules;

/// <summary>The rules for one visit's position and cranes.</summary>
internal static class PlaceRules
{
    /// <summary>For a ship that the berth can serve.</summary>
    public static IEnumerable<BrokenRule> BrokenBy(ShipVisit stay)
    {
        if (PositionFault(stay) is { } position)
            yield return stay.Breaks(RuleKind.WrongPosition, position);
        if ((CraneCountFault(stay) ?? CraneNumberFault(stay)) is { } cranes)
            yield return stay.Breaks(RuleKind.WrongCranes, cranes);
        else if (InOutage(stay) is { } outage)
            yield return outage;
    }

    /// <summary>For a ship that has berthed: what is physically impossible.</summary>
    public static IEnumerable<BrokenRule> ClashesOf(ShipVisit stay)
    {
        var (ship, berth, visit) = stay;
        if (berth.IsContinuous
            && visit.Placement.Position is { } position
            && Positions.WhyImpossible(ship, berth, position) is { } reason)
        {
            yield return stay.Breaks(RuleKind.WrongPosition, LiesAt(stay, reason));
        }

        if (InOutage(stay) is { } outage)
            yield return outage;
    }

    private static string? PositionFault(ShipVisit stay)
    {
        var (ship, berth, visit) = stay;
        if (visit.Placement.Position is not { } position)
            return berth.IsContinuous ? $"has no position along berth {berth.Name}" : null;
        if (!berth.IsContinuous)
            return position == 0 ? null : LiesAt(stay, "which holds one ship at a time");
        return Positions.WhyNot(ship, berth, position) is { } reason ? LiesAt(stay, reason) : null;
    }

    private static string LiesAt(ShipVisit stay, string reason) =>
        $"lies at {stay.Visit.Placement.Position:0.##} m of berth {stay.Berth.Name}, {reason}";

    private static string? CraneCountFault(ShipVisit stay)
    {
        var (ship, berth, visit) = stay;
        var cranes = visit.Placement.Cranes;
        if (berth.Cranes == 0)
            return cranes == 0 ? null : $"has cranes at berth {berth.Name}, which has none";

        var accepted = HandlingModes.Of(ship, berth).Select(mode => mode.Cranes).ToList();
        return accepted.Contains(cranes)
            ? null
            : $"has {cranes} cranes at berth {berth.Name}, but takes {string.Join(" or ", accepted)}";
    }

    private static string? CraneNumberFault(ShipVisit stay)
    {
        var (_, berth, visit) = stay;
        var placement = visit.Placement;
        if (placement.Cranes == 0)
            return null;
        if (placement.FirstCrane < 1)
            return $"has no crane numbers at berth {berth.Name}";
        return placement.LastCrane > berth.Cranes
            ? $"has crane {placement.LastCrane}, but berth {berth.Name} has only {berth.Cranes}"
            : null;
    }

    private static BrokenRule? InOutage(ShipVisit stay)
    {
        var (_, berth, visit) = stay;
        var placement = visit.Placement;
        if (placement.Cranes == 0 || placement.FirstCrane == 0)
            return null;

        var outages =
            from outage in berth.CraneOutages
            where outage.Period.Start < visit.WorkEnd && visit.Start < outage.Period.End
            where outage.FirstCrane <= placement.LastCrane && placement.FirstCrane <= outage.LastCrane
            select (Instant?)outage.Period.End;
        return outages.Max() is { } end
            ? stay.Breaks(RuleKind.CraneOutage, $"has a crane of berth {berth.Name} while it is out", end)
            : null;
    }
}
