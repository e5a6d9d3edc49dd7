using Bap.Client.Connections;

namespace Bap.Tui.State;

/// <summary>The start of a list that may be long. It gets longer only when the planner reaches its end.</summary>
/// <param name="pageSize">How many items it starts with.</param>
internal sealed class PagedList<T>(ServerSession session, int pageSize)
{
    private const int MaxPageSize = 1_000;

    private string? listKey;
    private int wantedCount;
    private int lastRequest;
    private int lastAnswer;

    public delegate Task<(IList<T> Items, string NextToken)> PageCall(Connection server, int size, string token);

    /// <summary>An unchanged list stays the same object, so that no table sorts it again.</summary>
    public IReadOnlyList<T> Items { get; private set; } = [];

    public bool IsLoaded { get; private set; }

    /// <summary>Whether the server has more items than these.</summary>
    public bool HasMore { get; private set; }

    /// <summary>Whether it has as many items as are wanted, or all that there are.</summary>
    public bool IsFilled => IsLoaded && (!HasMore || Items.Count >= wantedCount);

    /// <summary>Says whose list it is. It starts again, empty, when that changes.</summary>
    public void Bind(string? key)
    {
        if (key == listKey && wantedCount > 0)
            return;

        listKey = key;
        wantedCount = pageSize;
        lastAnswer = lastRequest;
        Items = [];
        IsLoaded = false;
        HasMore = false;
    }

    /// <summary>Has the next fetch bring twice as many. False if there are no more, or those are due.</summary>
    public bool TryGrow()
    {
        if (!HasMore || !IsFilled)
            return false;

        wantedCount *= 2;
        return true;
    }

    public async Task FetchAsync(PageCall call)
    {
        lastRequest++;
        var request = lastRequest;
        var count = Math.Max(pageSize, wantedCount);
        var (items, hasMore) = await session.CallAsync(server => CollectAsync(server, call, count));

        // Responses can come out of order.
        if (request <= lastAnswer)
            return;

        lastAnswer = request;
        IsLoaded = true;
        HasMore = hasMore;
        if (!Items.SequenceEqual(items))
            Items = items;
    }

    private static async Task<(List<T> Items, bool HasMore)> CollectAsync(Connection server, PageCall call, int count)
    {
        List<T> items = [];
        var token = "";
        do
        {
            var page = await call(server, Math.Min(MaxPageSize, count - items.Count), token);
            items.AddRange(page.Items);
            token = page.NextToken;
        }
        while (token is not "" && items.Count < count);
        return (items, token is not "");
    }
}
