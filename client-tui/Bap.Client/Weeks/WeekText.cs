using Bap.Client.Text;
using Bap.V1;
using NodaTime;
using Duration = Google.Protobuf.WellKnownTypes.Duration;

namespace Bap.Client.Weeks;

/// <summary>Words for the standard week and its windows.</summary>
public static class WeekText
{
    /// <summary><c>Thu 12:00</c></summary>
    public static string Of(WeeklyTime time) =>
        $"{Day(time.Weekday)} {Durations.Hours(TimeSpan.FromSeconds(time.Second)).PadLeft("00:00".Length, '0')}";

    public static string Of(WeeklyPeriod period) => $"{Of(period.Opens)} to {Of(period.Closes)}";

    public static string Of(PlaceSource source) =>
        source == PlaceSource.Unspecified ? "" : $"{source}".ToLowerInvariant();

    public static string Of(WeekProblemKind kind) => kind switch
    {
        WeekProblemKind.Overlap => "overlap",
        WeekProblemKind.TooFewCranes => "too few cranes",
        WeekProblemKind.TooShort => "too short",
        WeekProblemKind.ClosedHours => "closed hours",
        WeekProblemKind.NoPlace => "no place",
        _ => "problem",
    };

    /// <param name="weekday">From 1 for Monday.</param>
    public static string Day(int weekday) => $"{(IsoDayOfWeek)weekday}"[..3];

    public static string Hours(Duration time) => Durations.Hours(time.ToTimeSpan());

    public static string Cranes(int count) => count == 0 ? "" : $"{count}";

    public static string[] Summary(StandardWeek week) =>
    [
        Numbers.Count(week.Windows.Count, "window"),
        $"{week.SoldShare:0%} sold",
        week.Problems.Count == 0 ? "no overlaps" : Numbers.Count(week.Problems.Count, "problem"),
    ];

    public static List<WeekProblem> ProblemsOf(this StandardWeek week, WeekWindow window) =>
        [.. week.Problems.Where(problem => problem.ServiceIds.Contains(window.ServiceId))];
}
