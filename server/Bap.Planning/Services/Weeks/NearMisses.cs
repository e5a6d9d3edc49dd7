using Bap.Planning.Model;

namespace Bap.Planning.Services.Weeks;

/// <summary>Where a new window that fits nowhere would overlap the others for the shortest time.</summary>
internal static class NearMisses
{
    private const int MostListed = 3;

    /// <summary>Each has other windows in its way than those before it.</summary>
    public static List<NearMiss> Of(List<WindowTimes> berths, Ship ship, long gap)
    {
        var ranked = berths.SelectMany(berth => berth.Times, (berth, time) => LeastInTheWay(berth, time, ship, gap))
            .OrderBy(trial => trial.OverlapSeconds)
            .ThenBy(trial => trial.Time.LackingCranes)
            .ThenBy(trial => trial.InTheWay.Count);
        List<Trial> chosen = [];
        foreach (var trial in ranked)
        {
            if (chosen.Count < MostListed && !chosen.Exists(better => better.InTheWay.All(trial.InTheWay.Contains)))
                chosen.Add(trial);
        }

        return chosen.ConvertAll(trial => new NearMiss(trial.Place, trial.Time.Time, trial.InTheWay, Describe(trial)));
    }

    private static Trial LeastInTheWay(WindowTimes berth, WindowTime time, Ship ship, long gap)
    {
        var others = new ConcurrentWindows(berth.Others, time.Time, gap);
        var place = others.BestPlace(ship, berth.Berth);
        var inTheWay = others.Windows.FindAll(other => other.Place.SharesSpace(place));
        if (inTheWay.Count == 0)
            inTheWay = others.Windows.FindAll(other => other.Cranes > 0 && other.Time.Overlaps(time.Time));
        return new(place, time, others.OverlapSeconds(place), inTheWay.ConvertAll(other => other.Service));
    }

    private static string Describe(Trial trial)
    {
        var window = $"{trial.Time.Time} at {trial.Place.Label}";
        var names = WeekProblems.Names(trial.InTheWay);
        var lacking = trial.Time.LackingCranes;
        var cranes = $"lack {lacking} crane{(lacking == 1 ? "" : "s")}";
        if (trial.OverlapSeconds == 0)
            return $"{window} would {cranes}, because of {names}";

        var overlap = $"{window} would overlap {names} for {WeekSpan.HoursText(trial.OverlapSeconds)}";
        if (trial.InTheWay.Count > 1)
            overlap += " in all";
        return lacking > 0 ? $"{overlap}, and {cranes}" : overlap;
    }

    private sealed record Trial(WeekPlace Place, WindowTime Time, long OverlapSeconds, List<Service> InTheWay);
}
