namespace Bap.Solver.Quay.Model;

/// <summary>Finds the berths that could exchange all their ships without a change of cost or a broken rule.</summary>
internal static class AlikeBerths
{
    /// <summary>For each berth, the number of the last one before it that is alike, or -1.</summary>
    public static int[] PreviousOf(QuayProblem problem)
    {
        var options = problem.Ships.SelectMany(ship => ship.Options).ToLookup(option => option.Berth);
        return Array.ConvertAll(problem.Berths, berth =>
            Array.FindLastIndex(problem.Berths[..berth.Number], earlier => AreAlike(earlier, berth)));

        bool AreAlike(QuayBerth one, QuayBerth other) =>
            (one.Spacing, one.Clearance, one.Cranes, one.Hours, one.Pauses)
                == (other.Spacing, other.Clearance, other.Cranes, other.Hours, other.Pauses)
            && problem.Until[one.Number] == problem.Until[other.Number]
            && problem.Obstacles[one.Number].All.SequenceEqual(problem.Obstacles[other.Number].All)
            && options[one].Count() == options[other].Count()
            && options[one].Zip(options[other]).All(pair => IsSame(pair.First, pair.Second));
    }

    private static bool IsSame(BerthOption one, BerthOption other) =>
        (one.Ship, one.Length, one.PreferredPosition, one.DistanceRate, one.ElsewhereCost, one.Ready)
            == (other.Ship, other.Length, other.PreferredPosition, other.DistanceRate, other.ElsewhereCost, other.Ready)
        && one.Ranges.SequenceEqual(other.Ranges)
        && one.Modes.Select(FiguresOf).SequenceEqual(other.Modes.Select(FiguresOf));

    private static (int, long, long, (long, int)?) FiguresOf(Mode mode) =>
        (mode.Cranes, mode.Handling, mode.CraneCost, mode.Unchanged);
}
