namespace Bap.Solver;

public enum Method
{
    Anneal,
    Classic,
    ClassicReheat,
    Fcfs,
}

/// <summary>
/// How to search, and when to stop. The first limit that is reached ends the search. With none, the classic methods
/// follow their schedule, and annealing takes <see cref="DefaultTime"/> or less.
/// </summary>
public sealed record SearchOptions
{
    public const int MostThreads = 256;

    public static TimeSpan DefaultTime { get; } = TimeSpan.FromSeconds(10);

    public Method Method { get; init; }

    public TimeSpan? TimeLimit { get; init; }

    /// <summary>Counted over all threads.</summary>
    public long? MoveLimit { get; init; }

    /// <summary>How long the best plan may go without improving.</summary>
    public TimeSpan? StallLimit { get; init; }

    public long Seed { get; init; }

    public int Threads { get; init; } = 1;

    public ClassicOptions Classic { get; init; } = new();

    /// <summary>How many threads the method keeps busy.</summary>
    public int BusyThreads => Method == Method.Anneal ? Threads : 1;

    /// <summary>What is wrong with the options, by field.</summary>
    public IEnumerable<(string Field, string Message)> Faults()
    {
        if (TimeLimit <= TimeSpan.Zero)
            yield return ("time_limit", "must be longer than zero");
        if (MoveLimit < 0)
            yield return ("move_limit", "must not be negative");
        if (StallLimit <= TimeSpan.Zero)
            yield return ("stall_limit", "must be longer than zero");
        if (Threads is < 1 or > MostThreads)
            yield return ("threads", $"must be from 1 to {MostThreads}");
        foreach (var (field, message) in Classic.Faults())
            yield return ($"classic.{field}", message);
    }
}
