using Bap.V1;

namespace Bap.Tui.State;

/// <summary>A draft after an edit, with what the server said of the edit.</summary>
internal sealed record EditedDraft(DisplayedPlan Shown, EditDraftResponse Response);

/// <summary>Has the server edit, cost and store drafts, always in the newest revision.</summary>
internal sealed class DraftCalls(ServerSession session, Editor editor, RecentRuns runs)
{
    /// <summary>A plan as requests give it, whether it is stored or not.</summary>
    public Draft MessageOf(DisplayedPlan displayed)
    {
        if (displayed.Unsaved is not { } unsaved)
            return new() { PlanId = displayed.Key };

        // The server passes over what has gone from a stored plan, but refuses it in assignments.
        var newest = editor.Instance;
        var ships = newest.Ships.Where(ship => ship.Status != ShipStatus.Cancelled).Select(ship => ship.Id).ToHashSet();
        var berths = newest.Berths.Select(berth => berth.Id).ToHashSet();
        var (message, _, origin) = unsaved;
        var known = message.Assignments.Where(one => ships.Contains(one.ShipId) && berths.Contains(one.BerthId));

        // The copy keeps the version and the moment from which the draft began.
        var draft = new Draft(message);
        draft.Assignments.Clear();
        draft.Assignments.AddRange(known);
        if (runs.IsDeleted(origin.RunId))
            draft.PlanId = "";
        return draft;
    }

    /// <summary>The draft that one more move makes of a plan.</summary>
    /// <param name="edit">Null only costs the plan.</param>
    /// <param name="recent">A plan of the same instance, which saves fetching its revision again.</param>
    public async Task<EditedDraft> EditAsync(DisplayedPlan displayed, DraftEdit? edit, DisplayedPlan recent)
    {
        var response = await SendAsync(displayed, edit);
        var moves = (displayed.Unsaved?.Moves ?? 0) + 1;
        var unsaved = new UnsavedDraft(response.Draft, moves, displayed.Unsaved?.Origin ?? displayed.Plan);
        return new(await session.CallAsync(server => recent.WithAsync(server, response.Plan, unsaved)), response);
    }

    /// <summary>The same unsaved draft. It keeps the place of a cancelled ship, in case that comes back.</summary>
    public async Task<DisplayedPlan> CostAgainAsync(DisplayedPlan draft)
    {
        var response = await SendAsync(draft, edit: null);
        return await session.CallAsync(server => draft.WithAsync(server, response.Plan, draft.Unsaved));
    }

    /// <summary>Stores the unsaved draft, which there must be, and shows it.</summary>
    public async Task<DisplayedPlan> StoreAsync(string name)
    {
        var hand = editor.HandPlan;
        var draft = hand.Unsaved!;
        var request = new CreatePlanRequest { InstanceId = draft.Instance.Id, Draft = MessageOf(draft), Name = name };
        var plan = await session.CallAsync(server => server.Plans.CreatePlanAsync(request));
        var stored = await session.CallAsync(server => draft.WithAsync(server, plan, unsaved: null));

        // An edit may have had the draft costed again meanwhile.
        if (hand.Unsaved is { } latest && latest.Unsaved == draft.Unsaved)
            hand.Refresh(latest, stored);
        hand.IsHidden = false;
        return stored;
    }

    private Task<EditDraftResponse> SendAsync(DisplayedPlan displayed, DraftEdit? edit)
    {
        var request = new EditDraftRequest { InstanceId = displayed.Instance.Id, Draft = MessageOf(displayed) };
        if (edit is not null)
            request.Edits.Add(edit);
        return session.CallAsync(server => server.Plans.EditDraftAsync(request));
    }
}
