using Bap.Planning;
using Bap.Solver;

namespace Bap.Server.Runs;

/// <summary>All that the server needs of a search, wherever it runs. The members mean what those of <see cref="Search"/> do.</summary>
internal interface ISearch
{
    Candidate? First { get; }

    SearchProgress? Progress { get; }

    Task<StopReason> RunAsync(CancellationToken stop);
}

internal delegate ISearch SearchFactory(Instance instance, SearchOptions options);
