using Bap.Planning.Model;

namespace Bap.Planning.Services.Weeks;

public enum WeekProblemKind
{
    /// <summary>Two windows need the same berth or metres at once. The clearance and the gap count.</summary>
    Overlap,
    TooFewCranes,
    TooShort,
    ClosedHours,
    NoPlace,
}

/// <param name="Berth">Null for a service without a place.</param>
public sealed record WeekProblem(
    WeekProblemKind Kind, IReadOnlyList<Service> Services, Berth? Berth, WeekSpan Time, string Description);

/// <summary>Finds the promises of a standard week that cannot all be kept.</summary>
public static class WeekProblems
{
    /// <summary>No more overlaps are listed. A thousand windows in one place would have half a million.</summary>
    public const int MostOverlaps = 1_000;

    private const int MostNames = 8;

    /// <summary>By kind, and then by time.</summary>
    public static List<WeekProblem> Of(StandardWeek week)
    {
        IEnumerable<WeekProblem> problems =
        [
            .. Overlaps(week).Take(MostOverlaps),
            .. week.Instance.Berths.SelectMany(berth => CraneShortages(berth, week.At(berth))),
            .. week.Windows.SelectMany(OwnProblems),
            .. week.Unplaced.Select(service => NoPlace(service, week)),
        ];
        return [.. problems.OrderBy(problem => problem.Kind).ThenBy(problem => problem.Time.Start)];
    }

    /// <summary><c>A, B and C</c></summary>
    internal static string Names(IEnumerable<Service> services)
    {
        var names = services.Select(service => service.Name).Distinct().ToList();
        if (names.Count > MostNames)
            names = [.. names.Take(MostNames - 1), $"{names.Count - MostNames + 1} more"];
        return names is [var only] ? only : $"{string.Join(", ", names[..^1])} and {names[^1]}";
    }

    private static IEnumerable<WeekProblem> Overlaps(StandardWeek week) =>
        from first in week.Windows.Index()
        from second in week.Windows.Skip(first.Index + 1)
        where first.Item.Place.SharesSpace(second.Place)
        from time in SharedTimes(first.Item.Time, second.Time, week.Gap)
        select Overlap(first.Item, second, time, week.Gap);

    /// <summary>Where the windows themselves meet, and where only the gap after one meets the other.</summary>
    private static IEnumerable<WeekSpan> SharedTimes(WeekSpan one, WeekSpan other, long gap) =>
        one.Extended(gap).Shared(other.Extended(gap))
            .Select(held => one.Shared(other).FirstOrDefault(both => both.Start == held.Start, held));

    private static WeekProblem Overlap(WeekWindow one, WeekWindow other, WeekSpan time, long gap)
    {
        var berth = one.Place.Berth;
        var text = $"{one.Service.Name} and {other.Service.Name} ";
        if (!one.Time.Contains(time.Start) || !other.Time.Contains(time.Start))
            text += $"leave less than the gap of {WeekSpan.HoursText(gap)} between them at {berth.Name}";
        else if (one.Place.Metres is not { } own || other.Place.Metres is not { } theirs)
            text += $"both need {berth.Name}";
        else if (own.Overlaps(theirs))
            text += $"both need {berth.Name} {SharedMetres(own, theirs)} m";
        else
            text += $"leave less than the clearance of {berth.Clearance:0.##} m between them at {berth.Name}";

        var assumed = new[] { one, other }.Where(window => window.Source == PlaceSource.Assumed).ToList();
        var remark = assumed.Count > 0 ? $" (place assumed for {Names(assumed.Select(each => each.Service))})" : "";
        return new(WeekProblemKind.Overlap, [one.Service, other.Service], berth, time, $"{text}, {time}{remark}");
    }

    private static Stretch SharedMetres(Stretch one, Stretch other) =>
        new(Math.Max(one.From, other.From), Math.Min(one.To, other.To));

    private static IEnumerable<WeekProblem> CraneShortages(Berth berth, List<WeekWindow> windows)
    {
        var load = new CraneLoad(windows);
        foreach (var time in load.Above(berth.Cranes))
        {
            List<Service> services =
                [.. windows.Where(one => one.Cranes > 0 && one.Time.Overlaps(time)).Select(one => one.Service)];
            var text = $"{Names(services)} need {load.PeakIn(time)} cranes at {berth.Name}, which has {berth.Cranes}";
            yield return new(WeekProblemKind.TooFewCranes, services, berth, time, $"{text}, {time}");
        }
    }

    private static IEnumerable<WeekProblem> OwnProblems(WeekWindow window)
    {
        var service = window.Service;
        var berth = window.Place.Berth;
        var work = Workload.Of(Workload.ShipOf(service.Values), berth, window.Time);
        if (work.IsTooLong && Workload.IsGiven(service.Values))
        {
            var needed = WeekSpan.HoursText(WeekSpan.SecondsOf(work.Mode.Handling));
            var cranes = window.Cranes > 1 ? $" with {window.Cranes} cranes" : "";
            var working = WeekSpan.HoursText(work.WorkingSeconds);
            yield return Problem(
                WeekProblemKind.TooShort, $"needs {needed}{cranes} at {berth.Name}, and its window gives {working}");
        }

        if (work.BreaksHours)
        {
            var text = berth.WhenClosed == WhenClosed.Pause
                ? $"opens on {service.Opens}, when {berth.Name} is closed"
                : $"has {WeekSpan.HoursText(work.ClosedSeconds)} of its window in the closed hours of {berth.Name}";
            yield return Problem(WeekProblemKind.ClosedHours, text);
        }

        WeekProblem Problem(WeekProblemKind kind, string text) =>
            new(kind, [service], berth, window.Time, $"{service.Name} {text}");
    }

    private static WeekProblem NoPlace(Service service, StandardWeek week) => new(
        WeekProblemKind.NoPlace,
        [service],
        Berth: null,
        WeekSpan.Of(service),
        $"{service.Name} has no place: {week.WhyUnplaced(service)}");
}
