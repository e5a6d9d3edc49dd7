namespace Bap.Planning.Arranging;

/// <summary>
/// A quick proof that ships do not fit, which a search would find only by trying every order of them.
/// </summary>
public static class Capacity
{
    /// <summary>
    /// Whether those that are sure to be there when the last one berths need too much quay or cranes.
    /// </summary>
    /// <param name="visits">To one berth, by start.</param>
    public static bool IsExceeded(IReadOnlyList<OpenVisit> visits)
    {
        var berth = visits[^1].Berth;
        var moment = visits[^1].Start;
        var quay = berth.IsContinuous ? OpenVisit.Centimetres(berth.Length!.Value + berth.Clearance) : 1;
        var inSpace =
            from visit in visits
            where visit.Options.All(option => option.Release > moment)
            select new Use(visit.IsSpaceFixed ? visit.Options[0].Positions.Lowest : null, visit.Width);
        var ofCranes =
            from visit in visits
            where visit.Options.All(option => option.WorkEnd > moment)
            let fewest = visit.Options.Min(option => option.Cranes)
            select new Use(visit.AreCranesFixed ? visit.Given.FirstCrane - 1 : null, fewest);
        return Needed(inSpace, quay) > quay || Needed(ofCranes, berth.Cranes) > berth.Cranes;
    }

    /// <summary>Fixed uses may overlap, or lie beyond the end. Only what they cover of the capacity counts.</summary>
    private static long Needed(IEnumerable<Use> uses, long capacity)
    {
        var needed = 0L;
        var covered = 0L;
        foreach (var use in uses.OrderBy(use => use.From))
        {
            if (use.From is not { } from)
            {
                needed += use.Amount;
                continue;
            }

            var end = Math.Min(capacity, from + use.Amount);
            needed += Math.Max(0, end - Math.Max(from, covered));
            covered = Math.Max(covered, end);
        }

        return needed;
    }

    /// <param name="From">Counted from 0. Null if it may lie anywhere.</param>
    private readonly record struct Use(long? From, long Amount);
}
