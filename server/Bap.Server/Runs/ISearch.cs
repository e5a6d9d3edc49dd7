using Bap.Planning;
using Bap.Solver;

namespace Bap.Server.Runs;

/// <summary>All that the server needs of a search, wherever it runs. See <see cref="Search"/> for the members.</summary>
internal interface ISearch
{
    Candidate? First { get; }

    SearchProgress? Progress { get; }

    Task<StopReason> RunAsync(CancellationToken stop);
}

internal delegate ISearch SearchFactory(Instance instance, SearchOptions options, Brake clock);
