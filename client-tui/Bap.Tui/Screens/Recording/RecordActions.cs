using Bap.Tui.Keys;
using Bap.Tui.State;
using Bap.Tui.Widgets;
using Bap.V1;

namespace Bap.Tui.Screens.Recording;

/// <summary>The keys that record what happens to a ship, and the one that closes something.</summary>
internal sealed class RecordActions(ConsoleContext context)
{
    // Until so long before its ETA, the next news of a ship is more likely another ETA than its arrival.
    private static readonly TimeSpan ArrivalIsNear = TimeSpan.FromHours(2);

    private static readonly (EventKind Kind, string Key, string Label, string Help)[] Events =
    [
        (EventKind.Eta, "E", "eta", "Record its new ETA"),
        (EventKind.Arrived, "A", "arrived", "Record that it has arrived"),
        (EventKind.Berthed, "B", "berthed", "Record that it has berthed, and where"),
        (EventKind.Etd, "F", "etd", "Record its ETD: a forecast of when it is ready to sail"),
        (EventKind.Sailed, "Z", "sailed", "Record that it has sailed"),
        (EventKind.Omitted, "K", "omitted", "Record that it is omitted: it skips this call"),
    ];

    private Workspace Workspace => context.Workspace;

    /// <summary>All six keys. The bottom line gets the one that the ship most likely needs next.</summary>
    /// <param name="selected">Of any revision. Null if none is selected.</param>
    public IEnumerable<Binding> Bindings(Ship? selected)
    {
        var ship = selected is null ? null : Workspace.Editor?.Instance.FindShip(selected.Id);
        var next = ship is null ? null : NextEvent(ship);
        var whyNot = ship is null ? Workspace.WhyMissing(selected) : null;
        return Events.Select(one =>
            new Binding(one.Key, one.Kind == next ? one.Label : "", one.Help, () => Record(ship!.Id, one.Kind))
            {
                DisabledReason = whyNot,
                IsImportant = one.Kind == next,
                Writes = true,
            });
    }

    /// <param name="berth">The one to offer first. Without it, the form offers to stop all movements.</param>
    public Binding Close(Berth? berth = null) =>
        new("H", "close", "Halt movements, close a berth or a crane, or reopen it", () => ShowClosureForm(berth))
        {
            DisabledReason = context.WhyNoInstance,
            Writes = true,
        };

    private EventKind? NextEvent(Ship ship) => Workspace.StateOf(ship) switch
    {
        CallState.Sailed or CallState.Omitted => null,
        CallState.Alongside => EventKind.Sailed,
        not CallState.Expected => EventKind.Berthed,
        _ when !Workspace.IsPublished() => null,
        _ when (ship.Arrival - Workspace.Now).ToTimeSpan() <= ArrivalIsNear => EventKind.Arrived,
        _ => EventKind.Eta,
    };

    private void Record(string shipId, EventKind kind) => ShowWhenSaved(editor =>
        editor.Instance.FindShip(shipId) is { } ship ? new EventForm(context, editor, ship, kind).Form : null);

    private void ShowClosureForm(Berth? berth) => ShowWhenSaved(editor => new ClosureForm(context, editor, berth).Form);

    private void ShowWhenSaved(Func<Editor, Form?> makeForm) => context.StartHoldingKeys(async () =>
    {
        var editor = await context.Dialogs.AwaitContentAsync(CatchUpAsync());
        if (editor == Workspace.Editor && makeForm(editor) is { } form)
            context.Dialogs.Show(form);
    });

    /// <summary>A form starts from the server's clock, and from what the last record made of the plan.</summary>
    private async Task<Editor> CatchUpAsync()
    {
        var editor = Workspace.Editor!;
        await editor.PendingEdits;
        await Workspace.RefreshStatusAsync();
        return editor;
    }
}
