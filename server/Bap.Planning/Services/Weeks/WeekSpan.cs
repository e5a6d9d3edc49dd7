using Bap.Planning.Model;
using NodaTime;

namespace Bap.Planning.Services.Weeks;

/// <summary>A part of the standard week, which wraps round from Sunday to Monday.</summary>
/// <param name="Start">In seconds from Monday 00:00, and less than a week.</param>
public readonly record struct WeekSpan(long Start, long Seconds)
{
    public const long Week = NodaConstants.SecondsPerWeek;

    /// <summary>It is more than a week if the span runs over the week's end.</summary>
    public long End => Start + Seconds;

    public Duration Length => Duration.FromSeconds(Seconds);

    public WeeklyTime Opens => TimeAt(Start);

    public WeeklyTime Closes => TimeAt(End);

    public static WeekSpan Of(Service service) => new(SecondsOf(service.Opens.SinceMonday), SecondsOf(service.Length));

    /// <summary>For moments of any week.</summary>
    public static WeekSpan Between(long start, long end) => new(Wrap(start), end - start);

    /// <summary>The same moment in the first week.</summary>
    public static long Wrap(long second) => ((second % Week) + Week) % Week;

    public static long SecondsOf(Duration time) => (long)time.TotalSeconds;

    /// <summary><c>16:30 h</c></summary>
    public static string HoursText(long seconds)
    {
        var minutes = (seconds + NodaConstants.SecondsPerMinute - 1) / NodaConstants.SecondsPerMinute;
        return $"{minutes / NodaConstants.MinutesPerHour}:{minutes % NodaConstants.MinutesPerHour:00} h";
    }

    /// <summary>In order. Spans that touch are joined, also over the week's end.</summary>
    /// <param name="spans">In order, and without overlaps.</param>
    public static List<WeekSpan> Join(IEnumerable<WeekSpan> spans)
    {
        List<WeekSpan> joined = [];
        foreach (var span in spans)
        {
            if (joined is [.., var previous] && previous.End == span.Start)
                joined[^1] = previous.Extended(span.Seconds);
            else
                joined.Add(span);
        }

        if (joined is [var first, .., var last] && Wrap(last.End) == first.Start)
            return [.. joined[1..^1], last.Extended(first.Seconds)];
        return joined;
    }

    /// <summary>The week, cut wherever one of these starts or ends.</summary>
    public static IEnumerable<WeekSpan> Cut(IEnumerable<WeekSpan> spans)
    {
        long[] cuts = [.. spans.SelectMany(span => new[] { span.Start, Wrap(span.End) }).Append(0).Distinct().Order()];
        return cuts.Zip(cuts.Skip(1).Append(Week), Between);
    }

    /// <summary>It ends so much later, but is never longer than a week.</summary>
    public WeekSpan Extended(long seconds) => this with { Seconds = Math.Min(Week, Seconds + seconds) };

    public bool Contains(long second) => Wrap(second - Start) < Seconds;

    public bool Overlaps(WeekSpan other) => Contains(other.Start) || other.Contains(Start);

    /// <summary>The times that both have. Two long spans may meet at both their ends.</summary>
    public IEnumerable<WeekSpan> Shared(WeekSpan other)
    {
        if (Contains(other.Start))
            yield return other with { Seconds = Math.Min(other.Seconds, Seconds - Wrap(other.Start - Start)) };
        if (other.Contains(Start) && Start != other.Start)
            yield return this with { Seconds = Math.Min(Seconds, other.Seconds - Wrap(Start - other.Start)) };
    }

    public long SharedSeconds(WeekSpan other) => Shared(other).Sum(part => part.Seconds);

    /// <summary><c>Thu 12:00 to Fri 12:00</c></summary>
    public override string ToString() => Seconds == Week ? "all week" : $"{Opens} to {Closes}";

    private static WeeklyTime TimeAt(long second)
    {
        var (days, rest) = Math.DivRem((int)Wrap(second), NodaConstants.SecondsPerDay);
        return new(IsoDayOfWeek.Monday + days, LocalTime.FromSecondsSinceMidnight(rest));
    }
}
