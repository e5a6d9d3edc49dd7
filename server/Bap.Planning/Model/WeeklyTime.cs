using System.Globalization;
using NodaTime;

namespace Bap.Planning.Model;

/// <summary>A local time in any week.</summary>
public readonly record struct WeeklyTime(IsoDayOfWeek Day, LocalTime Time)
{
    public static Duration Week { get; } = Duration.FromDays(NodaConstants.DaysPerWeek);

    /// <summary>By the clock, from Monday 00:00.</summary>
    public Duration SinceMonday =>
        Duration.FromDays(Day - IsoDayOfWeek.Monday) + Duration.FromNanoseconds(Time.NanosecondOfDay);

    /// <summary>The first such time that is not before another.</summary>
    public LocalDateTime NextOrSame(LocalDateTime from)
    {
        var next = from.Date.With(DateAdjusters.NextOrSame(Day)).At(Time);
        return next < from ? next.PlusWeeks(1) : next;
    }

    /// <summary><c>Thu 12:00</c></summary>
    public override string ToString() =>
        $"{Day.ToString()[..3]} {Time.ToString(Time.Second == 0 ? "HH:mm" : "HH:mm:ss", CultureInfo.InvariantCulture)}";
}
