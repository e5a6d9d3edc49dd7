namespace Bap.Solver.Time;

/// <summary>Periods in order, with those that touch or overlap merged.</summary>
internal sealed class PeriodSet
{
    /// <param name="periods">In any order.</param>
    public PeriodSet(IEnumerable<(long Start, long End)> periods)
    {
        List<long> starts = [];
        List<long> ends = [];
        foreach (var (start, end) in periods.Order().Append((SolverTime.Never, SolverTime.Never)))
        {
            if (ends.Count > 0 && start <= ends[^1])
            {
                ends[^1] = Math.Max(ends[^1], end);
            }
            else
            {
                starts.Add(start);
                ends.Add(end);
            }
        }

        Starts = [.. starts];
        Ends = [.. ends];
    }

    /// <summary>The last period is an empty one at the end of time, so that every search finds a next one.</summary>
    public long[] Starts { get; }

    public long[] Ends { get; }
}
