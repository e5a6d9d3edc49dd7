using Bap.Client.Reports;
using Bap.Tui.Keys;
using Bap.Tui.State;
using Bap.V1;

namespace Bap.Tui.Screens.Timeline;

/// <summary>The choice of a ship to swap with the selected one. Enter makes that a move of the draft.</summary>
internal sealed class SwapChoice(ConsoleContext context, TimelineNavigator navigator)
{
    private readonly Ship ship = navigator.Selected!.Ship;
    private readonly HandPlan hand = context.Workspace.Editor!.HandPlan;

    /// <summary>It stays on the screen, even if a newer run comes meanwhile.</summary>
    public DisplayedPlan Shown { get; } = navigator.Shown;

    public bool IsOver { get; private set; }

    public string Prompt => $"swap {ship.Name} with which ship?";

    public IEnumerable<Binding> Bindings =>
    [
        new("Enter X", "swap", "Swap the two ships' places and turns", () => context.StartHoldingKeys(SwapAsync))
        {
            DisabledReason = navigator.Selected!.Ship.Id == ship.Id ? "Select the other ship first." : null,
        },
        new("Esc", "back", "Swap nothing", () => IsOver = true),
    ];

    private async Task SwapAsync()
    {
        var other = navigator.Selected!.Ship;
        var edit = new DraftEdit { Swap = new() { ShipId = ship.Id, OtherShipId = other.Id } };
        var (swapped, response) = await context.Workspace.Drafts.EditAsync(Shown, edit, Shown);

        // The planner may have pressed Esc meanwhile.
        if (IsOver)
            return;

        IsOver = true;
        var description = $"Swapped {ship.Name} and {other.Name}";
        hand.Change(description, swapped);
        context.Notices.Show($"{description}. {EditReport.Outcome(response)} u undoes it.");
    }
}
