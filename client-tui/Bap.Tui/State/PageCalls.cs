using Bap.V1;

namespace Bap.Tui.State;

/// <summary>The calls that fill each kind of <see cref="PagedList{T}"/>. All give the newest first.</summary>
internal static class PageCalls
{
    /// <param name="instanceId">Empty for those of all instances.</param>
    public static Task FetchAsync(this PagedList<Run> list, string instanceId) =>
        list.FetchAsync(async (server, size, token) =>
        {
            var request = new ListRunsRequest { InstanceId = instanceId, PageSize = size, PageToken = token };
            var page = await server.Runs.ListRunsAsync(request);
            return (page.Runs, page.NextPageToken);
        });

    /// <param name="instanceId">Empty for those of all instances.</param>
    public static Task FetchAsync(this PagedList<Plan> list, string instanceId) =>
        list.FetchAsync(async (server, size, token) =>
        {
            var request = new ListPlansRequest { InstanceId = instanceId, PageSize = size, PageToken = token };
            var page = await server.Plans.ListPlansAsync(request);
            return (page.Plans, page.NextPageToken);
        });

    public static Task FetchAsync(this PagedList<LogEntry> list, string instanceId, LogKind kind) =>
        list.FetchAsync(async (server, size, token) =>
        {
            var page = await server.Operations.ListLogAsync(
                new() { InstanceId = instanceId, Kind = kind, PageSize = size, PageToken = token });
            return (page.Entries, page.NextPageToken);
        });
}
