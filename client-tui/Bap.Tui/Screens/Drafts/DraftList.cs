using Bap.Tui.State;
using Bap.V1;

namespace Bap.Tui.Screens.Drafts;

/// <summary>Runs and people's plans as one list, newest first.</summary>
internal sealed class DraftList(ServerSession session)
{
    private const int RunsPerPage = 100;

    // The server lists each run's first and best plan too.
    private const int PlansPerPage = 3 * RunsPerPage;

    private readonly PagedList<Run> runs = new(session, RunsPerPage);
    private readonly PagedList<Plan> plans = new(session, PlansPerPage);
    private Sources? sources;

    /// <summary>Whose they are, or empty for those of all instances.</summary>
    public string InstanceId { get; private set; } = "";

    public IReadOnlyList<DraftRow> Rows { get; private set; } = [];

    public bool IsLoaded => runs.IsLoaded && plans.IsLoaded;

    public bool HasMore => runs.HasMore || plans.HasMore;

    public void Update(string instanceId, DisplayedPlan? unsaved)
    {
        InstanceId = instanceId;
        runs.Bind(instanceId);
        plans.Bind(instanceId);
        var current = new Sources(runs.Items, plans.Items, unsaved);
        if (current == sources)
            return;

        sources = current;
        var stored = runs.Items.Select(DraftRow.Of)
            .Concat(plans.Items.Where(plan => plan.RunId is "").Select(DraftRow.Of))
            .OrderByDescending(row => row.Time);
        Rows = unsaved is null ? [.. stored] : [DraftRow.Of(unsaved), .. stored];
    }

    /// <inheritdoc cref="PagedList{T}.TryGrow"/>
    public bool TryGrow()
    {
        var runsGrow = runs.TryGrow();
        var plansGrow = plans.TryGrow();
        return runsGrow || plansGrow;
    }

    public Task FetchAsync() => Task.WhenAll(runs.FetchAsync(InstanceId), plans.FetchAsync(InstanceId));

    private sealed record Sources(IReadOnlyList<Run> Runs, IReadOnlyList<Plan> Plans, DisplayedPlan? Unsaved);
}
