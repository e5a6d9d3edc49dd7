using Bap.Client.Text;
using Bap.Tui.Keys;
using Bap.Tui.State;
using Bap.Tui.Widgets;
using Bap.V1;

namespace Bap.Tui.Screens.Ships;

/// <summary>The keys that work on a ship, on every screen that has one selected.</summary>
internal sealed class ShipActions(ConsoleContext context)
{
    private Editor Editor => context.Workspace.Editor!;

    /// <summary>Null if the ship is not pinned.</summary>
    public static string? DescribePin(Ship ship, Instance instance)
    {
        if (instance.FindBerth(ship.PinnedBerthId) is not { } berth)
            return null;

        var part = ship.HasPinnedPosition ? QuayText.Position(ship.PinnedPosition, ship, berth) : ship.PinnedMark;
        var place = part is "" ? berth.Name : $"{berth.Name} ({part})";
        return ship.PinnedStart is { } start
            ? $"Pinned to {place} at {new PortClock(instance.Settings).Moment(start)}"
            : $"Pinned to {place}";
    }

    public Binding Edit(string keys, Ship? ship) =>
        Bind(ship, keys, "edit", "Edit the ship", id => context.StartHoldingKeys(() => ShowFormAsync(id)));

    public IEnumerable<Binding> OneKeyEdits(Ship? ship) =>
    [
        Bind(ship, "p", "pin", "Pin it to its berth in the plan, or unpin it", ToggleBerthPin),
        Bind(ship, "L", "", "Pin its berth and position in the plan, or unpin it", TogglePositionPin),
        Bind(ship, "P", "", "Pin its berth, position and start, or unpin it", ToggleStartPin),
        Bind(ship, "r", "reject", "Reject it to the next day, or expect it again", ToggleRejected),
        Bind(ship, "c", "cancel", "Cancel it, or expect it again", ToggleCancelled),
    ];

    public Binding Delete(Ship? ship) => Bind(ship, "d Delete", "delete", "Delete it", _ => DeleteShip(ship!));

    public Binding ShowInPlan(string key, Ship? ship)
    {
        var isPlanned = context.Workspace.ShownPlan?.VisitOf(ship?.Id) is not null;
        return new(key, "timeline", "Find it on the timeline", () => context.Tabs.GoToPlan(ship!.Id))
        {
            DisabledReason = isPlanned ? null : "It is not in a plan. Press s to solve.",
        };
    }

    public Binding ShowSailed()
    {
        var label = context.Workspace.HidesSailed() ? "sailed too" : "hide sailed";
        return new("a", label, "Show all ships, also those that have sailed, or hide those", ToggleSailed)
        {
            DisabledReason = context.Workspace.IsPublished() ? null : "Until a plan is published, all ships are shown.",
        };
    }

    private static bool HasOnlyInheritedPin(Ship ship) => ship.PinnedBerthId is not ""
        && ship.OwnValues() is { PinnedBerthId: "", PinnedStart: null, PinnedMark: "", HasPinnedPosition: false };

    private void ToggleSailed()
    {
        Editor.ShowsSailed = !Editor.ShowsSailed;
        if (Editor is { ShowsSailed: true, Instance.HistoryEnd: not null })
            context.StartHoldingKeys(Editor.ReloadAsync);
    }

    /// <param name="action">Is given the ship's id.</param>
    private Binding Bind(Ship? ship, string keys, string label, string help, Action<string> action) =>
        new(keys, label, help, () => action(ship!.Id)) { DisabledReason = WhyNotEditable(ship), Writes = true };

    // The timeline shows the ships of its plan's revision, which may be an older one.
    private string? WhyNotEditable(Ship? ship) =>
        ship is null || context.Workspace.Editor?.Instance.FindShip(ship.Id) is null
            ? context.Workspace.WhyMissing(ship)
            : null;

    private async Task ShowFormAsync(string id)
    {
        // Without this wait, the form would take the planner's own last edit for someone else's.
        await Editor.PendingEdits;
        if (Editor.Instance.FindShip(id) is { } latest)
            await ShipForm.ShowAsync(context, latest);
    }

    private void DeleteShip(Ship ship)
    {
        var change = new Change { DeleteShipId = ship.Id };
        context.Start(() => Editor.ChangeAsync(_ => ($"Deleted {ship.Name}", [change])));
    }

    private void ToggleRejected(string id) => ToggleStatus(id, ShipStatus.Rejected);

    private void ToggleCancelled(string id) => ToggleStatus(id, ShipStatus.Cancelled);

    private void ToggleStatus(string id, ShipStatus status) => ChangeShip(id, (ship, _) =>
    {
        if (ship.Status == status)
        {
            ship.Status = ShipStatus.Expected;
            return $"{ship.Name} is {Labels.Of(ship.Status)} again";
        }

        ship.Status = status;
        return $"{ship.Name} is {Labels.Of(ship.Status)}";
    });

    private void ToggleBerthPin(string id) => TogglePin(id, withPosition: false, withStart: false);

    private void TogglePositionPin(string id) => TogglePin(id, withPosition: true, withStart: false);

    private void ToggleStartPin(string id) => TogglePin(id, withPosition: true, withStart: true);

    private void TogglePin(string id, bool withPosition, bool withStart)
    {
        var visit = context.Workspace.ShownPlan?.VisitOf(id)?.Visit;
        var hasPlannedBerth = visit is not null && Editor.Instance.FindBerth(visit.BerthId) is not null;
        if (!hasPlannedBerth && Editor.Instance.FindShip(id) is { PinnedBerthId: "" } unpinned)
        {
            AskForBerth(unpinned);
            return;
        }

        ChangeShip(id, (ship, instance) =>
        {
            var pinsPosition = withPosition && visit is { HasPosition: true };
            var isPinned = ship.PinnedBerthId.Length > 0
                && (!withStart || ship.PinnedStart is not null)
                && (!pinsPosition || ship.HasPinnedPosition);
            if ((isPinned || visit is null) && HasOnlyInheritedPin(ship))
            {
                context.Notices.Show($"{ship.Name} is pinned by its service. Press $ to edit {ship.Terms.Service}.");
                return "";
            }

            if (isPinned || visit is null || pinsPosition || ship.PinnedBerthId != visit.BerthId)
            {
                ship.PinnedMark = "";
                ship.ClearPinnedPosition();
            }

            if (isPinned || visit is null)
            {
                ship.PinnedBerthId = "";
                ship.PinnedStart = null;
                return $"Unpinned {ship.Name}";
            }

            ship.PinnedBerthId = visit.BerthId;
            if (withStart)
                ship.PinnedStart = visit.Start;
            if (pinsPosition)
                ship.PinnedPosition = visit.Position;
            return $"{ship.Name}: {DescribePin(ship, instance)}";
        });
    }

    private void AskForBerth(Ship ship)
    {
        var editor = Editor;
        var seen = editor.Instance;
        if (seen.Berths.Count == 0)
        {
            context.Notices.Show("There is no berth to pin it to. Add one on the Berths screen.");
            return;
        }

        var field = new FormField("pinned_berth", "Berth", seen.Berths[0].Name)
        {
            Choices = [.. seen.Berths.Select(berth => berth.Name)],
            Hint = "Once the ship is in a plan, p pins it to its berth there without asking.",
        };
        context.Dialogs.Show(new Form(context, $"Pin {ship.Name}", "pin", [field], PinAsync) { AsksToLeave = false });

        Task<bool> PinAsync(Form _)
        {
            var pinned = new Ship(ship) { PinnedBerthId = seen.Berths.Single(berth => berth.Name == field.Text).Id };
            return editor.SaveAsync($"{ship.Name}: {DescribePin(pinned, seen)}", seen, new Change { PutShip = pinned });
        }
    }

    /// <param name="change">Changes a copy of the ship, and says what it did.</param>
    private void ChangeShip(string id, Func<Ship, Instance, string> change)
    {
        context.Start(() => Editor.ChangeAsync(MakeChanges));

        (string Description, Change[] Changes) MakeChanges(Instance instance)
        {
            // An edit that was queued before this one may have deleted the ship.
            if (instance.FindShip(id)?.Clone() is not { } ship)
                return ("", []);

            var description = change(ship, instance);
            return (description, [new Change { PutShip = ship }]);
        }
    }
}
