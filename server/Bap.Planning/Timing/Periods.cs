using System.Collections;
using NodaTime;

namespace Bap.Planning.Timing;

/// <summary>Periods as they were given, with a quick way to ask whether one covers a moment.</summary>
internal sealed class Periods : IReadOnlyList<Interval>
{
    private readonly Interval[] given;

    // The same time, as periods in order that neither overlap nor touch.
    private readonly List<Instant> starts = [];
    private readonly List<Instant> ends = [];

    public Periods(IEnumerable<Interval> periods)
    {
        given = [.. periods];
        foreach (var period in given.OrderBy(period => period.Start))
        {
            if (ends.Count > 0 && period.Start <= ends[^1])
            {
                ends[^1] = Instant.Max(ends[^1], period.End);
            }
            else
            {
                starts.Add(period.Start);
                ends.Add(period.End);
            }
        }
    }

    public static Periods None { get; } = new([]);

    public int Count => given.Length;

    public Interval this[int index] => given[index];

    /// <summary>The first moment after this one that no period covers. Null if none covers this one.</summary>
    public Instant? CoveredUntil(Instant moment)
    {
        var found = starts.BinarySearch(moment);
        var index = found >= 0 ? found : ~found - 1;
        return index >= 0 && moment < ends[index] ? ends[index] : null;
    }

    public IEnumerator<Interval> GetEnumerator() => ((IEnumerable<Interval>)given).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public override bool Equals(object? obj) => obj is Periods other && given.SequenceEqual(other.given);

    public override int GetHashCode() => given.Aggregate(Count, HashCode.Combine);
}
