using Bap.V1;

namespace Bap.Tui.State;

/// <summary>
/// Which plan of the open instance the screens show. Unless the planner has chosen or made another, it is the plan in
/// force, or the newest run's while nothing is published.
/// </summary>
/// <param name="followRun">Starts to follow a run.</param>
/// <param name="notify">Shows a notice.</param>
internal sealed class PlanChoice(
    ServerSession session, Editor editor, StatusFeed status, Func<Run, RunFeed> followRun, Action<string> notify)
    : IDisposable
{
    // The stored plan that the planner chose in place of a run's.
    private DisplayedPlan? chosenPlan;

    // Whether the planner chose a run that was not the newest. It then stays on the screen.
    private bool keepsOlderRun;

    private bool prefersInForce = true;

    // Whether the planner went to the plan in force from the plan of their own moves.
    private bool leftHandPlan;

    private int knownVersion = status.Summary.InForce?.Version ?? 0;

    public RecentRuns Runs { get; } = new(session, editor.Instance.Id);

    public DraftCalls Drafts => field ??= new DraftCalls(session, editor, Runs);

    /// <summary>The run that is followed, whether or not its plan is on the screen.</summary>
    public RunFeed? Feed { get; private set; }

    /// <summary>The plan that is shown in place of the run's, if one is.</summary>
    public DisplayedPlan? OwnPlan => Hand.Shown ?? (ShowsInForce ? status.Plan : chosenPlan);

    public DisplayedPlan? Shown => ShowsInForce ? status.Plan : OwnPlan ?? Feed?.BestPlan;

    /// <summary>The run whose plan is on the screen, or will be once it has one.</summary>
    public RunFeed? ShownRun => ShowsInForce || OwnPlan is not null ? null : Feed;

    public bool IsPublished => status.Summary.InForce is not null;

    public bool ShowsInForce => IsPublished && Hand.Shown is null && (prefersInForce || !HasStoredDraft);

    /// <summary>Whether <see cref="Toggle"/> has two plans to go between.</summary>
    public bool CanToggle => Hand.Unsaved is not null || (IsPublished && (!ShowsInForce || HasDraftToReturnTo));

    /// <summary>Whether <see cref="Toggle"/> would bring up the plan of the planner's own moves.</summary>
    public bool TogglesToHandPlan =>
        Hand.Shown is null && (!IsPublished || (ShowsInForce && (leftHandPlan || !HasStoredDraft)));

    /// <summary>The run that the planner last started or chose, as opposed to one that came up by itself.</summary>
    public string? ChosenRunId { get; private set; }

    /// <summary>While nothing is published: the newest run with a plan, if it came after the followed one.</summary>
    public Run? NewerRun => IsPublished || Feed is null
        ? null
        : Runs.Items.FirstOrDefault(run => run.Plan is not null && run.CreateTime > Feed.Run.CreateTime);

    private HandPlan Hand => editor.HandPlan;

    private bool HasStoredDraft => chosenPlan is not null || Feed is not null;

    private bool HasDraftToReturnTo => leftHandPlan || HasStoredDraft;

    public void ChooseRun(Run run)
    {
        Choose(plan: null);
        Follow(run);
        ChosenRunId = run.Id;
        keepsOlderRun = NewerRun is not null;
    }

    /// <param name="planId">Null goes back to the run's plan, or to the plan in force if there is no run.</param>
    public async Task ChoosePlanAsync(string? planId) =>
        Choose(planId is null ? null : await session.CallAsync(server => DisplayedPlan.FetchAsync(server, planId)));

    public void ShowInForce()
    {
        if (ShowsInForce)
            return;

        leftHandPlan = Hand.Shown is not null;
        Hand.IsHidden = true;
        prefersInForce = true;
    }

    /// <summary>Goes between the draft and the plan in force, or the plan that the draft was made from.</summary>
    public void Toggle()
    {
        if (TogglesToHandPlan)
        {
            Hand.IsHidden = false;
            leftHandPlan = false;
        }
        else if (!IsPublished)
        {
            Hand.IsHidden = true;
        }
        else if (ShowsInForce)
        {
            prefersInForce = false;
        }
        else
        {
            ShowInForce();
        }
    }

    /// <summary>Shows the plan in force, with no draft behind it but an unsaved one.</summary>
    public void LeaveDrafts()
    {
        Choose(plan: null);
        Follow(run: null);
        ChosenRunId = null;
        prefersInForce = true;
    }

    /// <summary>Brings the run and the plans into line with the server. The status must be fresh.</summary>
    public async Task RefreshAsync()
    {
        TakeInPublication();
        string?[] builtOn = [Feed?.Run.Id, Hand.Unsaved?.Unsaved!.Origin.RunId];
        List<string> watchedIds = [.. builtOn.OfType<string>().Where(id => id is not "")];
        if (!IsPublished || watchedIds.Count > 0)
            await Runs.RefreshAsync(watchedIds);

        if (Feed is not null && Runs.IsDeleted(Feed.Run.Id))
            Follow(run: null);
        if (!IsPublished)
            FollowNewestRun();
        await ReloadStaleRunAsync();
        await ReloadStaleOwnPlanAsync();
    }

    public void Dispose() => Feed?.Dispose();

    private void Choose(DisplayedPlan? plan)
    {
        chosenPlan = plan;
        prefersInForce = false;
        leftHandPlan = false;
        Hand.IsHidden = true;
    }

    private void Follow(Run? run)
    {
        if (run?.Id == Feed?.Run.Id)
            return;

        keepsOlderRun = false;
        Feed?.Dispose();
        Feed = run is null ? null : followRun(run);
    }

    private void TakeInPublication()
    {
        if (status.Summary.InForce is not { } inForce || inForce.Version == knownVersion)
            return;

        knownVersion = inForce.Version;
        if (Shown is { IsAsThingsStand: false } shown && shown.Plan.Id == inForce.PlanId)
            LeaveDrafts();
        else if (Feed is not null && Feed.Run.Id != ChosenRunId)
            Follow(run: null);
    }

    private void FollowNewestRun()
    {
        if (Feed is null)
        {
            Follow(Runs.Items.FirstOrDefault(run => !Runs.IsDeleted(run.Id)));
        }
        else if (!keepsOlderRun && Feed.HasEnded && NewerRun is { } newer)
        {
            Follow(newer);
            if (OwnPlan is null)
                notify($"Now showing the newer run {newer.Id[..6]}, by {newer.Author}.");
        }
    }

    // An edit or another run may have changed the server's verdict.
    private async Task ReloadStaleRunAsync()
    {
        if (Feed is not { HasEnded: true, BestPlan: { } displayed } feed)
            return;

        var listed = Runs.Items.FirstOrDefault(run => run.Id == feed.Run.Id);
        var hasNewVerdict = listed is not null && !Equals(listed.Plan?.Verdict, displayed.Plan.Verdict);
        if (hasNewVerdict || displayed.CheckedRevision < editor.Instance.Revision)
            await feed.ReloadAsync();
    }

    private async Task ReloadStaleOwnPlanAsync()
    {
        if (OwnPlan is not { IsAsThingsStand: false } own || own.CheckedRevision >= editor.Instance.Revision)
            return;

        var request = new GetPlanRequest { Id = own.Key };
        var reloaded = own.Unsaved is not null
            ? await Drafts.CostAgainAsync(own)
            : await session.CallAsync(async server => own.With(await server.Plans.GetPlanAsync(request)));

        // The planner may have gone on to another plan meanwhile.
        Hand.Refresh(own, reloaded);
        if (ReferenceEquals(chosenPlan, own))
            chosenPlan = reloaded;
    }
}
