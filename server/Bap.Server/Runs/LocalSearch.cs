using Bap.Planning;
using Bap.Solver;

namespace Bap.Server.Runs;

/// <summary>A search in this process, on a thread of its own, so that the pool stays free for calls.</summary>
internal sealed class LocalSearch(Instance instance, SearchOptions options, TimeProvider time) : ISearch
{
    private readonly Search search = new(instance, options, time);

    public Candidate? First => search.First;

    public SearchProgress? Progress => search.Progress;

    public Task<StopReason> RunAsync(CancellationToken stop) => Task.Factory.StartNew(
        () => search.Run(stop),
        CancellationToken.None,
        TaskCreationOptions.LongRunning | TaskCreationOptions.RunContinuationsAsynchronously,
        TaskScheduler.Default);
}
