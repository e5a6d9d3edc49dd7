using Bap.V1;

namespace Bap.Tui.State;

/// <summary>A draft after an edit, with what the server said of the edit.</summary>
internal sealed record EditedDraft(DisplayedPlan Shown, EditDraftResponse Response);

/// <summary>Has the server edit, cost and store drafts, always in the newest revision.</summary>
internal sealed class DraftCalls(ServerSession session, Workspace workspace)
{
    /// <summary>A plan as requests give it, whether it is stored or not.</summary>
    public Draft MessageOf(DisplayedPlan displayed)
    {
        if (displayed.Unsaved is not { } unsaved)
            return new() { PlanId = displayed.Plan.Id };

        // The server passes over what has gone from a stored plan, but refuses it in assignments.
        var newest = workspace.Editor?.Instance.Id == displayed.Instance.Id
            ? workspace.Editor.Instance
            : displayed.Instance;
        var ships = newest.Ships.Where(ship => ship.Status != ShipStatus.Cancelled).Select(ship => ship.Id).ToHashSet();
        var berths = newest.Berths.Select(berth => berth.Id).ToHashSet();
        var (message, _, origin) = unsaved;
        var known = message.Assignments.Where(one => ships.Contains(one.ShipId) && berths.Contains(one.BerthId));
        var isOriginDeleted = origin.RunId is not "" && workspace.Runs.All(run => run.Id != origin.RunId);
        return new() { PlanId = isOriginDeleted ? "" : message.PlanId, Assignments = { known } };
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

    public async Task<DisplayedPlan> StoreAsync(DisplayedPlan draft, string name)
    {
        var request = new CreatePlanRequest { InstanceId = draft.Instance.Id, Draft = MessageOf(draft), Name = name };
        var plan = await session.CallAsync(server => server.Plans.CreatePlanAsync(request));
        return await session.CallAsync(server => draft.WithAsync(server, plan, unsaved: null));
    }

    private Task<EditDraftResponse> SendAsync(DisplayedPlan displayed, DraftEdit? edit)
    {
        var request = new EditDraftRequest { InstanceId = displayed.Instance.Id, Draft = MessageOf(displayed) };
        if (edit is not null)
            request.Edits.Add(edit);
        return session.CallAsync(server => server.Plans.EditDraftAsync(request));
    }
}
