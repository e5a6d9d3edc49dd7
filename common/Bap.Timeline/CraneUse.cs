namespace Bap.Timeline;

/// <summary>A berth's cranes in use, against those that are available, over time.</summary>
public sealed class CraneUse
{
    private readonly long[] starts;

    /// <param name="count">How many cranes the berth has.</param>
    public CraneUse(int count, IReadOnlyList<TimelineOutage> outages, IEnumerable<VisitRectangles> visits)
    {
        Count = count;
        Outages = outages;
        Steps = StepsOf(visits);
        starts = [.. Steps.Select(step => step.Time.Start)];
    }

    public int Count { get; }

    public IReadOnlyList<TimelineOutage> Outages { get; }

    /// <summary>In order, and without a break: the first and the last have an open end.</summary>
    public IReadOnlyList<CraneStep> Steps { get; }

    /// <summary>The step with the fewest cranes to spare in a time, and of those the one with most in use.</summary>
    public CraneStep TightestIn(TimeRange time)
    {
        var found = Array.BinarySearch(starts, time.Start);
        var index = Math.Max(0, found >= 0 ? found : ~found - 1);
        var tightest = Steps[index];
        for (index++; index < starts.Length && starts[index] < time.End; index++)
        {
            var step = Steps[index];
            if (step.Spare < tightest.Spare || (step.Spare == tightest.Spare && step.InUse > tightest.InUse))
                tightest = step;
        }

        return tightest;
    }

    private List<CraneStep> StepsOf(IEnumerable<VisitRectangles> visits)
    {
        SortedDictionary<long, (int InUse, int Out)> changes = [];
        foreach (var visit in visits.Where(visit => visit.Cranes > 0))
            Add(visit.Work, visit.Cranes, cranesOut: 0);

        // Crane by crane, so that one that is named in two outages at once counts once.
        for (var crane = 1; crane <= Count; crane++)
        {
            var own = Outages.Where(outage => outage.FirstCrane <= crane && crane <= outage.LastCrane);
            foreach (var time in TimeRange.Merge(own.Select(outage => outage.Time)))
                Add(time, inUse: 0, cranesOut: 1);
        }

        List<CraneStep> steps = [new(TimeRange.Always, InUse: 0, Count)];
        foreach (var (moment, change) in changes.Where(change => change.Value != (0, 0)))
        {
            var last = steps[^1];
            steps[^1] = last with { Time = last.Time with { End = moment } };
            steps.Add(new CraneStep(TimeRange.After(moment), last.InUse + change.InUse, last.Available - change.Out));
        }

        return steps;

        void Add(TimeRange time, int inUse, int cranesOut)
        {
            var atStart = changes.GetValueOrDefault(time.Start);
            changes[time.Start] = (atStart.InUse + inUse, atStart.Out + cranesOut);
            var atEnd = changes.GetValueOrDefault(time.End);
            changes[time.End] = (atEnd.InUse - inUse, atEnd.Out - cranesOut);
        }
    }
}

/// <summary>A time in which neither number changes.</summary>
/// <param name="Available">The berth's cranes, less those that are out.</param>
public readonly record struct CraneStep(TimeRange Time, int InUse, int Available)
{
    /// <summary>Negative in a plan that uses more than there are.</summary>
    public int Spare => Available - InUse;
}
