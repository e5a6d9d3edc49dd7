using Bap.Client.Plans;
using Bap.Client.Reports;
using Bap.Client.Text;
using Bap.Tui.Drawing;
using Bap.Tui.Keys;
using Bap.Tui.State;
using Bap.Tui.Widgets;
using Bap.V1;

namespace Bap.Tui.Screens.Timeline;

/// <summary>
/// A move of the selected ship by hand. The server costs each step against the newest revision. Enter makes all the
/// steps one move of the draft.
/// </summary>
internal sealed class ShipMove(ConsoleContext context, TimelineNavigator navigator)
{
    private readonly DisplayedPlan original = navigator.Shown;
    private readonly Ship ship = navigator.Selected!.Ship;
    private readonly HandPlan hand = context.Workspace.Editor!.HandPlan;
    private readonly AllowedPlaces allowed = new(context, navigator.Shown);

    // The first is where the ship was, and has no move.
    private readonly Stack<(MoveShip? Move, EditedDraft Result)> steps = [];
    private bool isMakingRoom;

    /// <summary>The plan with the ship where it is now.</summary>
    public DisplayedPlan Preview => steps.Count > 0 ? Latest.Shown : original;

    public IReadOnlyList<AllowedPlace> AllowedPlaces => allowed.All;

    public bool IsOver { get; private set; }

    public IEnumerable<Binding> Bindings =>
    [
        Binding.Step("Left Right", "time", "Move the ship a column earlier or later", StepTime),
        Binding.Step("Up Down", "place", "Move it along the quay, or to the berth above or below", StepSideways),
        Step("[ ]", "fit", "Move it back or on to where room for it opens", MoveStep.Earlier, MoveStep.Later),
        new("r", "room", "Put it here, and re-plan others to make room", () => context.StartHoldingKeys(MakeRoomAsync)),
        new("Enter", "keep", "Keep the move in your draft, whatever rules it breaks", Keep),
        new("Esc", "back", "Put the ship back", () => IsOver = true),
        Step("c C", "cranes", "Give it fewer or more cranes", MoveStep.FewerCranes, MoveStep.MoreCranes) with
        {
            DisabledReason = WhyNoCranes,
        },
        Step("{ }", "fit ↑↓", "Move it up or down to the next place that fits", MoveStep.Left, MoveStep.Right),
        Binding.Step("< >", "crane numbers", "Give it cranes with lower or higher numbers", StepCraneNumbers) with
        {
            DisabledReason = WhyNoCranes,
        },
        new("t", "type", "Type its start, position and cranes", AskForPlace),
        new("u", "undo", "Take the last step back", () => context.StartHoldingKeys(StepBackAsync))
        {
            DisabledReason = steps.Count > 1 ? null : "The ship has not moved yet.",
        },
        new("+ -", "zoom", "Zoom, for smaller or larger steps in time", Zoom),
        new("?", "help", "List the keys", () => context.Dialogs.Show(new HelpDialog(context, []))),
    ];

    private EditedDraft Latest => steps.Peek().Result;

    private JoinedVisit Moved => Preview.VisitOf(ship.Id)!;

    private bool IsOutdated => context.Workspace.Editor?.Instance.Revision > Preview.Plan.Revision;

    private string? WhyNoCranes => Moved.Visit.Cranes > 0 ? null : "It takes no cranes here.";

    /// <summary>Costs the ship's present place, so that even before the first step the verdict is up to date.</summary>
    public Task StartAsync() => PreviewAsync(move: null);

    /// <summary>Writes what the move does to the cost and, on a second line, a rule that it breaks.</summary>
    public void PaintOutcome(Canvas lines)
    {
        if (IsOutdated)
        {
            lines.Write(0, 0, new TextSpan("Edited since: move the ship to cost it again.", Style.Warning));
            return;
        }

        var response = Latest.Response;
        var broken = Preview.Plan.BrokenRules;
        var renumbered = response.Renumbered.Count(change => change.ShipId != ship.Id);
        lines.Write(
            0, 0,
            "Cost ", TextSpan.Strong(Numbers.Cost(Preview.Plan.Cost.Total)), "  ",
            new(EditReport.CostChange(response), EditReport.CostIncrease(response) > 0 ? Style.Warning : Style.Good),
            "  ", new(EditReport.Verdict(Preview.Plan), broken.Count > 0 ? Style.Bad : Style.Good),
            renumbered > 0 ? $"  other cranes for {Numbers.Count(renumbered, "ship")}" : "");
        lines.Write(0, 1, SecondLine());
    }

    private TextSpan SecondLine()
    {
        if (isMakingRoom)
            return new("Making room…", Style.Warning);
        if (Preview.Plan.BrokenRules.FirstOrDefault(rule => rule.ShipIds.Contains(ship.Id)) is { } own)
            return new($"! {own.Description}", Style.Bad);
        if (Preview.Plan.BrokenRules.Count > 0)
            return new(Preview.Plan.BrokenRules[0].Description, Style.Warning);
        return TextSpan.Dim("It may go anywhere within the shading.");
    }

    private Binding Step(string keys, string label, string help, MoveStep back, MoveStep on) =>
        new(keys, label, help, key => Try(new(MoveRequests.At(Moved)) { Step = key == 0 ? back : on }));

    private void StepTime(int step) => Try(MoveRequests.Later(Moved, step * navigator.View.SecondsPerColumn));

    private void StepSideways(int step) => Try(MoveRequests.Sideways(Moved, Preview.Instance, step));

    private void StepCraneNumbers(int step) => Try(MoveRequests.WithNextCranes(Moved, step));

    private void AskForPlace() => MoveForm.Show(context, Moved, Preview.Clock, PreviewAsync);

    private void Try(MoveShip move) => context.StartHoldingKeys(() => PreviewAsync(move));

    private void Zoom(int key)
    {
        navigator.Zoom(closer: key == 0);
        context.StartHoldingKeys(RevealAsync);
    }

    private Task StepBackAsync()
    {
        steps.Pop();
        return RevealAsync();
    }

    /// <summary>Each step is made from the original plan, so that it leaves no trace in the others' cranes.</summary>
    private async Task PreviewAsync(MoveShip? move)
    {
        var edit = move is null ? null : new DraftEdit { Move = move };
        var result = await context.Workspace.Drafts.EditAsync(original, edit, Preview);
        if (result.Shown.VisitOf(ship.Id) is null)
        {
            IsOver = true;
            context.Notices.Show("That ship or its berth has been cancelled or deleted since this plan.");
            return;
        }

        if (steps.Count == 0 || !result.Response.Draft.Equals(Latest.Response.Draft) || IsOutdated)
            steps.Push((move, result));
        await RevealAsync();
    }

    private Task RevealAsync()
    {
        if (IsOver)
            return Task.CompletedTask;

        navigator.Shown = Preview;
        navigator.Select(Moved);
        return allowed.UpdateAsync(Preview, Moved, navigator.View.Shown);
    }

    private void Keep()
    {
        IsOver = true;
        if (!ChangesAnything(Latest))
            return;

        hand.Change($"Moved {ship.Name}", Preview);
        context.Notices.Show($"Moved {ship.Name}. u undoes it, and W saves the draft.");
    }

    // After an edit of its handling, a move to the same place gives the ship its new end.
    private bool ChangesAnything(EditedDraft result) =>
        result.Response.Changes.Count > 0
        || result.Response.Renumbered.Count > 0
        || !result.Shown.VisitOf(ship.Id)!.Visit.End.Equals(original.VisitOf(ship.Id)!.Visit.End);

    private async Task MakeRoomAsync()
    {
        var move = new MoveShip(MoveRequests.At(Moved)) { FirstCrane = steps.Peek().Move?.FirstCrane ?? 0 };
        move.MakeRoom = true;
        isMakingRoom = true;
        try
        {
            var result = await context.Workspace.Drafts.EditAsync(original, new() { Move = move }, Preview);

            // The planner may have pressed Esc meanwhile.
            if (IsOver)
                return;

            IsOver = true;
            if (ChangesAnything(result))
                hand.Change($"Made room for {ship.Name}", result.Shown);
            var report = EditReport.Of(result.Response, new InstanceNames(result.Shown.Instance));
            context.Dialogs.Show(new ReportDialog($"Made room for {ship.Name}", [.. report]));
        }
        finally
        {
            isMakingRoom = false;
        }
    }
}
