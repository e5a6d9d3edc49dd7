namespace Bap.Server.Workers;

public sealed record WorkerOptions(PoolOptions Pool)
{
    /// <summary>A <see cref="PlainName"/> that no other worker of the pool has.</summary>
    public string Name { get; init; } =
        $"{string.Concat(Environment.MachineName.Where(PlainName.IsAllowed).Take(50))}-{Environment.ProcessId}";

    /// <summary>How many cores its runs share.</summary>
    public int Cores { get; init; } = Environment.ProcessorCount;

    /// <summary>The release, which must be compatible with the server's.</summary>
    public string Version { get; init; } = "";

    /// <summary>Whether to log ordinary events as well as warnings.</summary>
    public bool LogsEvents { get; init; }

    /// <summary>Tests lower it, to stand in for an older worker.</summary>
    internal int ModelVersion { get; init; } = Workers.ModelVersion.Current;
}
