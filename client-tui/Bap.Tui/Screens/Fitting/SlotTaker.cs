using Bap.Client.Text;
using Bap.Tui.Screens.Timeline;
using Bap.Tui.State;
using Bap.V1;

namespace Bap.Tui.Screens.Fitting;

/// <summary>Adds a ship to the line-up, and makes an unsaved draft that has it in one of its slots.</summary>
internal sealed class SlotTaker(ConsoleContext context, FindSlotsResponse answer)
{
    private string NextStep => context.Workspace is { InForce: not null, WhatIf: null } ? "V publishes." : "W saves.";

    public async Task TakeAsync(Slot slot)
    {
        if (context.Workspace.Editor is not { } editor || editor.Instance.Id != answer.Instance.Id)
            return;
        if (!await new DraftActions(context).MayMoveAsync())
            return;

        var asked = answer.Ship;
        await editor.SaveAsync($"Added {asked.Name}", editor.Instance, new Change { PutShip = asked.Clone() });
        var ship = editor.Instance.Ships.Last(one => one.Name == asked.Name && one.Arrival.Equals(asked.Arrival));

        var draft = answer.Draft.Clone();
        draft.Assignments.Add(new Assignment(slot.Assignments[0]) { ShipId = ship.Id });
        draft.Assignments.AddRange(slot.Assignments.Skip(1));
        var request = new EditDraftRequest { InstanceId = editor.Instance.Id, Draft = draft };
        var shown = await context.Session.CallAsync(async server =>
        {
            var costed = await server.Plans.EditDraftAsync(request);
            var displayed = await DisplayedPlan.FetchAsync(server, costed.Plan);
            return await displayed.WithAsync(server, costed.Plan, new(costed.Draft, 1 + slot.Moved.Count, answer.Plan));
        });

        editor.HandPlan.Change($"Placed {ship.Name}", shown);
        context.Tabs.GoToPlan(ship.Id);
        var added = $"Added {ship.Name}, in this draft.";
        if (shown.Plan.BrokenRules.Count is > 0 and var broken)
            context.Notices.Warn($"{added} It breaks {Numbers.Count(broken, "rule")}; R re-plans it.");
        else
            context.Notices.Show($"{added} {NextStep} u twice undoes it.");
    }
}
