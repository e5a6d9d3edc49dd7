using Bap.Solver.Quay.Model;

namespace Bap.Solver.Quay.Exact;

internal static class BerthSymmetry
{
    /// <summary>
    /// Whether a berth and the one before it could exchange their visits in any solution, at no cost.
    /// </summary>
    public static bool IsLikePrevious(QuayProblem problem, QuayBerth berth)
    {
        if (berth.Number == 0)
            return false;

        var previous = problem.Berths[berth.Number - 1];
        return RulesOf(berth) == RulesOf(previous)
            && problem.Until[berth.Number] == problem.Until[previous.Number]
            && problem.Obstacles[berth.Number].All.AsSpan().SequenceEqual(problem.Obstacles[previous.Number].All)
            && Array.TrueForAll(problem.Ships, ship => AreAlike(OptionAt(ship, berth), OptionAt(ship, previous)));
    }

    private static BerthOption? OptionAt(QuayShip ship, QuayBerth berth) =>
        Array.Find(ship.Options, option => option.Berth == berth);

    private static bool AreAlike(BerthOption? one, BerthOption? other)
    {
        if (one is null || other is null)
            return one == other;
        return TermsOf(one) == TermsOf(other)
            && one.Ranges.SequenceEqual(other.Ranges)
            && one.Modes.Select(TermsOf).SequenceEqual(other.Modes.Select(TermsOf));
    }

    private static (long, long, int, long, object?, bool, long) RulesOf(QuayBerth berth) =>
        (berth.Spacing, berth.Clearance, berth.Cranes, berth.Gap, berth.Hours, berth.Pauses, berth.OvertimeRate);

    private static (long, long, long, long, long) TermsOf(BerthOption option) =>
        (option.Length, option.PreferredPosition, option.DistanceRate, option.ElsewhereCost, option.Ready);

    private static (int, long, long, (long, int)?) TermsOf(Mode mode) =>
        (mode.Cranes, mode.Handling, mode.CraneCost, mode.Unchanged);
}
