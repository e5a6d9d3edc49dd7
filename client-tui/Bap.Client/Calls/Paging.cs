using Bap.V1;

namespace Bap.Client.Calls;

/// <summary>Whole lists, from calls that give a page at a time.</summary>
public static class Paging
{
    private const int PageSize = 1_000;

    public static Task<List<Instance>> ListAllAsync(
        this InstanceService.InstanceServiceClient service, CancellationToken cancellation = default) =>
        CollectAsync<Instance>(async token =>
        {
            var page = await service.ListInstancesAsync(
                new() { PageSize = PageSize, PageToken = token }, cancellationToken: cancellation);
            return (page.Instances, page.NextPageToken);
        });

    public static Task<List<Run>> ListAllAsync(
        this RunService.RunServiceClient service, CancellationToken cancellation = default) =>
        service.ListAllAsync(instanceId: "", cancellation);

    public static Task<List<Run>> ListAllAsync(
        this RunService.RunServiceClient service, string instanceId, CancellationToken cancellation = default) =>
        CollectAsync<Run>(async token =>
        {
            var request = new ListRunsRequest { InstanceId = instanceId, PageSize = PageSize, PageToken = token };
            var page = await service.ListRunsAsync(request, cancellationToken: cancellation);
            return (page.Runs, page.NextPageToken);
        });

    public static Task<List<Plan>> ListAllAsync(this PlanService.PlanServiceClient service, string instanceId) =>
        CollectAsync<Plan>(async token =>
        {
            var page = await service.ListPlansAsync(
                new() { InstanceId = instanceId, PageSize = PageSize, PageToken = token });
            return (page.Plans, page.NextPageToken);
        });

    public static Task<List<Token>> ListAllAsync(this TokenService.TokenServiceClient service) =>
        CollectAsync<Token>(async token =>
        {
            var page = await service.ListTokensAsync(new() { PageSize = PageSize, PageToken = token });
            return (page.Tokens, page.NextPageToken);
        });

    /// <summary>The last page, with the workers of all pages.</summary>
    public static async Task<ListWorkersResponse> ListAllAsync(
        this WorkerService.WorkerServiceClient service, CancellationToken cancellation = default)
    {
        ListWorkersResponse page = new();
        var workers = await CollectAsync<Worker>(async token =>
        {
            page = await service.ListWorkersAsync(
                new() { PageSize = PageSize, PageToken = token }, cancellationToken: cancellation);
            return (page.Workers, page.NextPageToken);
        });
        page.Workers.Clear();
        page.Workers.AddRange(workers);
        return page;
    }

    internal static async Task<List<T>> CollectAsync<T>(
        Func<string, Task<(IEnumerable<T> Items, string NextToken)>> fetch)
    {
        var all = new List<T>();
        var token = "";
        do
        {
            var page = await fetch(token);
            all.AddRange(page.Items);
            token = page.NextToken;
        }
        while (token.Length > 0);
        return all;
    }
}
