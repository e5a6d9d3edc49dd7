using Bap.Planning.Timing;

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

    /// <summary>For a ship that has berthed. Without its position and cranes, no other ship could be checked.</summary>
    public static BrokenRule? LeftOpen(ShipVisit stay)
    {
        var (ship, berth, visit) = stay;
        if (berth.IsContinuous && visit.Placement.Position is null)
            return stay.Breaks(RuleKind.WrongPosition, PositionFault(stay)!);

        var lacksCranes = berth.Cranes > 0
            && (visit.Placement.Cranes < 1 || visit.Placement.FirstCrane < 1)
            && HandlingModes.Of(ship, berth).Any(mode => mode.Cranes > 0);
        return lacksCranes ? stay.Breaks(RuleKind.WrongCranes, $"has no crane numbers at berth {berth.Name}") : null;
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

        if (berth.Cranes > 0 && visit.Placement.FirstCrane > 0 && CraneNumberFault(stay) is { } missing)
            yield return stay.Breaks(RuleKind.WrongCranes, missing);
        else if (InOutage(stay) is { } outage)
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

        var accepted = HandlingModes.Of(ship, berth).Select(mode => mode.Cranes);
        return accepted.Contains(cranes)
            ? null
            : $"has {cranes} crane{(cranes == 1 ? "" : "s")} at berth {berth.Name}, "
                + $"but takes {string.Join(" or ", accepted)}";
    }

    private static string? CraneNumberFault(ShipVisit stay)
    {
        var (_, berth, visit) = stay;
        var placement = visit.Placement;
        if (placement.Cranes == 0)
            return null;
        if (placement.FirstCrane < 1)
            return $"has no crane numbers at berth {berth.Name}";
        var last = (long)placement.FirstCrane + placement.Cranes - 1;
        return last > berth.Cranes ? $"has crane {last}, but berth {berth.Name} has only {berth.Cranes}" : null;
    }

    private static BrokenRule? InOutage(ShipVisit stay)
    {
        var (_, berth, visit) = stay;
        var placement = visit.Placement;
        if (placement.Cranes == 0 || placement.FirstCrane == 0 || berth.CraneOutages.Count == 0)
            return null;

        var outages =
            from outage in berth.CraneOutages
            where visit.IsWorkedIn(outage.Period)
            where outage.FirstCrane <= placement.LastCrane && placement.FirstCrane <= outage.LastCrane
            select outage;
        if (outages.MaxBy(outage => outage.Period.End) is not { } last)
            return null;

        var crane = Math.Max(last.FirstCrane, placement.FirstCrane);
        return stay.Breaks(
            RuleKind.CraneOutage, $"has crane {crane} of berth {berth.Name} while it is out", last.Period.End);
    }
}
