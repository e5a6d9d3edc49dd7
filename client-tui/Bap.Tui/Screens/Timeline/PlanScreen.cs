using Bap.Client.Text;
using Bap.Tui.Drawing;
using Bap.Tui.Keys;
using Bap.Tui.Screens.Files;
using Bap.Tui.Screens.Ships;
using Bap.Tui.Screens.Tools;
using Bap.Tui.State;
using Bap.Tui.Widgets;

namespace Bap.Tui.Screens.Timeline;

/// <summary>The keys of the timeline. <see cref="PlanPainter"/> draws it.</summary>
internal sealed class PlanScreen(ConsoleContext context) : Pane
{
    private const int MostUnservedListed = 200;

    private readonly ShipActions actions = new(context);
    private readonly PlanPainter painter = new();
    private readonly PlanTools tools = new(context);
    private readonly JumpForms jumps = new(context);
    private TimelineNavigator? lastNavigator;
    private ShipMove? lastMove;

    public override string Name => "Plan";

    /// <summary>
    /// While a ship is being moved, the shell's keys are off, as they would leave the move unfinished.
    /// </summary>
    public override bool CapturesKeys => ActiveMove is not null;

    public override IEnumerable<Binding> Bindings => ActiveMove?.Bindings ?? PlanBindings();

    private ShipMove? ActiveMove =>
        lastMove is { IsOver: false } && lastMove.Preview.Instance.Id == context.Workspace.Editor?.Instance.Id
            ? lastMove
            : null;

    // A move is costed against the newest revision, so it needs none.
    private string? Warning => ActiveMove is null ? OutdatedPlan.Warning(context) : null;

    private RunFeed? ShownRun => context.Workspace.OwnPlan is null ? context.Workspace.Feed : null;

    /// <summary>For the plan that is shown now, if there is one. Each instance starts with a new one.</summary>
    private TimelineNavigator? Navigator
    {
        get
        {
            if ((ActiveMove?.Preview ?? context.Workspace.ShownPlan) is not { } displayed)
                return null;

            if (lastNavigator?.Shown.Instance.Id == displayed.Instance.Id && lastNavigator.Shown.Visits.Count > 0)
                lastNavigator.Shown = displayed;
            else
                lastNavigator = new TimelineNavigator(displayed);
            return lastNavigator;
        }
    }

    public void Select(string shipId) => Navigator?.Select(Navigator.Shown.VisitOf(shipId));

    public override void Paint(Canvas canvas)
    {
        if (Navigator is { } navigator)
            painter.Paint(canvas, navigator, ShownRun, ActiveMove, Warning);
        else
            EmptyState.NoPlan(canvas.Box(Name), context);
    }

    /// <summary>In the order of the bottom line, which has room only for the first few.</summary>
    private IEnumerable<Binding> PlanBindings()
    {
        var selected = Navigator?.Selected;
        IEnumerable<Binding> needingShip =
            [.. SelectAndZoomBindings(), MoveBinding(), .. tools.Bindings(selected), .. ScrollAndJumpBindings()];
        if (selected is null)
        {
            needingShip = needingShip.Select(
                binding => binding with { DisabledReason = "There is no ship in a plan. Press s to solve." });
        }

        return
        [
            UnservedBinding(),
            tools.NotesBinding(),
            .. needingShip.Select(binding => binding with { IsImportant = binding.Keys is "m" or "y" or "R" }),
            tools.NextPlanBinding(),
            ExportForm.ForPlan(context, context.Workspace.ShownPlan?.Instance.Name, context.Workspace.ShownPlan?.Plan),
            actions.Edit("Enter e", selected?.Ship),
            .. actions.OneKeyEdits(selected?.Ship),
        ];
    }

    private IEnumerable<Binding> SelectAndZoomBindings() =>
    [
        Binding.Step(
            "Left Right",
            "ship",
            "Select the ship that berths before or after this one",
            step => Navigator!.StepShip(step)),
        Binding.Step(
            "Up Down",
            "berth",
            "Select the nearest ship at the berth above or below",
            step => Navigator!.StepBerth(step)),
        new("+ -", "zoom", "Zoom in, down to an hour, or out", key => Navigator!.Zoom(closer: key == 0)),
    ];

    private IEnumerable<Binding> ScrollAndJumpBindings() =>
    [
        Binding.Step("[ ]", "scroll", "Scroll half a screen back or on", step => Navigator!.Scroll(step)),
        Binding.Step("PgUp PgDn", "", "Scroll a whole screen", step => Navigator!.Scroll(2 * step)),
        new("Home End", "", "Select the first or the last ship", key => SelectEnd(isFirst: key == 0)),
        new("/", "find", "Find a ship by its name or reference", () => jumps.AskForShip(Navigator!)),
        new("n N", "late", "Select the next or the previous late ship", key => SelectLate(step: key == 0 ? 1 : -1))
        {
            DisabledReason = Navigator?.Shown.Visits.Any(visit => visit.IsLate) == true ? null : "No ship is late.",
        },
        new("d", "date", "Go to a date", () => jumps.AskForDate(Navigator!)),
        new("z", "all", "Show the whole plan", () => Navigator!.ShowWholePlan()),
    ];

    private Binding MoveBinding() =>
        new("m", "move", "Move the ship, and so make a plan of your own",
            () => context.StartHoldingKeys(StartMoveAsync))
        {
            Writes = true,
            DisabledReason = ShownRun is { HasEnded: false } ? "The run still changes this plan. Stop it first." : null,
        };

    private Binding UnservedBinding() =>
        new("x", "unserved", "List the ships that no berth can serve, and why", () => context.Start(ListUnservedAsync))
        {
            DisabledReason = Navigator?.Shown.Unserved.Count > 0 ? null : "No ship is unserved.",
        };

    private void SelectEnd(bool isFirst) => Navigator!.Select(Navigator.Shown.Visits[isFirst ? 0 : ^1]);

    private void SelectLate(int step) => Navigator!.SelectNext(visit => visit.IsLate, step);

    private async Task StartMoveAsync()
    {
        var move = new ShipMove(context, Navigator!);
        await move.StartAsync();
        lastMove = move;
    }

    private Task<string?> ListUnservedAsync()
    {
        var reasons = Navigator!.Shown.Unserved
            .Take(MostUnservedListed)
            .Select(unserved => SafeText.Of($"{unserved.Ship.Name}: {unserved.Reason}"));
        return context.Dialogs.AskAsync("Unserved ships", string.Join("\n\n", reasons));
    }
}
