using Bap.V1;
using Grpc.Core;

namespace Bap.Tui.State;

/// <summary>The last few runs of one instance, and whether the runs that the console builds on still exist.</summary>
internal sealed class RecentRuns(ServerSession session, string instanceId)
{
    private const int Count = 10;

    private readonly PagedList<Run> list = new(session, Count);
    private readonly HashSet<string> deletedIds = [];

    /// <summary>Newest first.</summary>
    public IReadOnlyList<Run> Items => list.Items;

    public bool IsDeleted(string runId) => deletedIds.Contains(runId);

    /// <param name="watchedIds">The runs whose deletion <see cref="IsDeleted"/> is to know of.</param>
    public async Task RefreshAsync(IReadOnlyList<string> watchedIds)
    {
        await list.FetchAsync(instanceId);
        foreach (var id in watchedIds.Except(Items.Select(run => run.Id)).Except(deletedIds).ToList())
        {
            try
            {
                await session.CallAsync(server => server.Runs.GetRunAsync(new() { Id = id }));
            }
            catch (RpcException error) when (error.StatusCode == StatusCode.NotFound)
            {
                deletedIds.Add(id);
            }
        }
    }
}
