using Bap.Client.Text;
using Bap.Tui.State;
using Bap.Tui.Widgets;
using Bap.V1;

namespace Bap.Tui.Screens.Ships;

/// <summary>Edits one ship. The server gives the fields, and reads them just as it reads a row of a file.</summary>
internal static class ShipForm
{
    /// <summary>As <see cref="ShowAsync"/>. Keys that are typed meanwhile wait for the form.</summary>
    public static void Show(ConsoleContext context, Ship? ship, Action<string>? saved = null) =>
        context.StartHoldingKeys(() => ShowAsync(context, ship, saved));

    /// <summary>Ends when the form is open.</summary>
    /// <param name="ship">Null for a new one.</param>
    /// <param name="saved">Is told the ship's id.</param>
    public static async Task ShowAsync(ConsoleContext context, Ship? ship, Action<string>? saved = null)
    {
        var editor = context.Workspace.Editor!;
        var seen = editor.Instance;
        var fetching = RowFields.FetchToEditAsync(context, seen, new() { Ship = ship ?? new Ship() });
        var fields = await context.Dialogs.AwaitContentAsync(fetching);
        context.Dialogs.Show(new Form(context, ship?.Name ?? "New ship", "save", fields, SaveAsync));

        async Task<bool> SaveAsync(Form form)
        {
            var request = new ReadShipRequest
            {
                InstanceId = seen.Id,
                Revision = seen.Revision,
                Id = ship?.Id ?? "",
                Cells = { form.Cells },
            };
            var edited = await context.Session.CallAsync(server => server.Instances.ReadShipAsync(request));
            if (!await OfferToMoveDeadlineAsync(context, ship, edited, new PortClock(seen.Settings)))
                return false;

            var change = new Change { PutShip = edited };
            var verb = ship is null ? "Added" : "Saved";
            if (!await editor.SaveAsync($"{verb} {edited.Name}", seen, change))
                return false;

            saved?.Invoke(editor.Instance.WithId(change).PutShip.Id);
            return true;
        }
    }

    /// <summary>False if the planner went back to the form.</summary>
    private static async Task<bool> OfferToMoveDeadlineAsync(
        ConsoleContext context, Ship? was, Ship edited, PortClock clock)
    {
        // A deadline that comes from a window follows the arrival by itself.
        if (was?.OwnValues().Deadline is null)
            return true;
        if (was.Arrival.Equals(edited.Arrival) || !was.Deadline.Equals(edited.Deadline))
            return true;

        var moved = was.Deadline + (edited.Arrival - was.Arrival);
        var answer = await context.Dialogs.AskAsync(
            "Move the deadline too?",
            $"The arrival moves from {clock.Moment(was.Arrival)} to {clock.Moment(edited.Arrival)}.",
            new("y", $"move it to {clock.Moment(moved)}"),
            new("n", $"keep it at {clock.Moment(was.Deadline)}"));
        if (answer == "y")
            edited.Deadline = moved;
        return answer is not null;
    }
}
