using Bap.Client.Text;
using Bap.Tui.Drawing;
using Bap.Tui.Keys;
using Bap.Tui.Screens.Files;
using Bap.Tui.Screens.Recording;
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
    private readonly RecordActions records = new(context);
    private readonly PlanPainter painter = new(new SelectedShipWindows(context.Session, context.Start));
    private readonly PlanTools tools = new(context);
    private readonly JumpForms jumps = new(context);
    private readonly DraftActions drafts = new(context);
    private TimelineNavigator? lastNavigator;
    private ShipMove? lastMove;
    private SwapChoice? lastSwap;

    public override string Name => "Plan";

    /// <summary>
    /// While a ship is being moved or swapped, the shell's keys are off, as they would leave that unfinished.
    /// </summary>
    public override bool CapturesKeys => ActiveMove is not null || ActiveSwap is not null;

    public override IEnumerable<Binding> Bindings => ActiveMove?.Bindings ?? SwapBindings() ?? PlanBindings();

    private ShipMove? ActiveMove =>
        lastMove is { IsOver: false } && lastMove.Preview.Instance.Id == context.Workspace.Editor?.Instance.Id
            ? lastMove
            : null;

    private SwapChoice? ActiveSwap =>
        lastSwap is { IsOver: false } && lastSwap.Shown.Instance.Id == context.Workspace.OpenInstanceId
            ? lastSwap
            : null;

    // A move is costed against the newest revision, so it needs none.
    private string? Warning =>
        ActiveMove is null ? ActiveSwap?.Prompt ?? drafts.Reminder ?? OutdatedPlan.Warning(context) : null;

    private RunFeed? ShownRun => context.Workspace.Plans?.ShownRun;

    private string? WhyNotMovable
    {
        get
        {
            if (ShownRun is { HasEnded: false })
                return "The run still changes this plan. Stop it first.";
            return Navigator?.Selected switch
            {
                { IsPresumed: true } => "It is presumed to have berthed. B records where, and E a later ETA.",
                { Visit.HasBerthed: true } => "It has berthed, and stays where it is.",
                _ => null,
            };
        }
    }

    /// <summary>For the plan that is shown now, if there is one. Each instance starts with a new one.</summary>
    private TimelineNavigator? Navigator
    {
        get
        {
            if ((ActiveMove?.Preview ?? ActiveSwap?.Shown ?? context.Workspace.ShownPlan) is not { } displayed)
                return null;

            var now = context.Workspace.Now.Seconds;
            if (lastNavigator?.Shown.Instance.Id != displayed.Instance.Id || lastNavigator.Shown.Visits.Count == 0)
                lastNavigator = new TimelineNavigator(displayed, now);

            lastNavigator.Shown = displayed;
            lastNavigator.Now = now;
            return lastNavigator;
        }
    }

    public void Select(string shipId) => Navigator?.Select(Navigator.Shown.VisitOf(shipId));

    public override void Paint(Canvas canvas)
    {
        painter.AllowedPlaces = ActiveMove?.AllowedPlaces ?? [];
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
        [
            .. SelectAndZoomBindings(),
            HandBinding("m", "move", "Move the ship or change its cranes, in a draft", StartMoveAsync),
            .. drafts.SavingFirst(() => tools.Bindings(selected)),
            HandBinding("X", "swap", "Swap the ship with another, in that draft", StartSwapAsync),
            .. ScrollAndJumpBindings(),
        ];
        if (selected is null)
        {
            needingShip = needingShip.Select(
                binding => binding with { DisabledReason = "There is no ship in a plan. Press s to solve." });
        }

        // The tools need a stored plan, so on a draft the keys that go on with it come first.
        // Beside a plan in force, the keys that publish need the room.
        string[] importantKeys = context.Workspace switch
        {
            { InForce: not null } => ["m"],
            { ShownPlan.Unsaved: null } => ["m", "y", "R"],
            _ => ["m", "X"],
        };
        return
        [
            .. drafts.Bindings,
            UnservedBinding(),
            tools.NotesBinding(),
            .. needingShip.Select(one => importantKeys.Contains(one.Keys) ? one with { IsImportant = true } : one),
            tools.NextPlanBinding(),
            new("t", "calendar", "Show the calendar of arrivals", () => context.Tabs.Go(Tab.Calendar)),
            .. drafts.SavingFirst(() => [ExportBinding()]),
            actions.Edit("Enter e", selected?.Ship),
            .. actions.OneKeyEdits(selected?.Ship),
            .. records.Bindings(selected?.Ship),
            records.Close(),
        ];
    }

    private Binding[]? SwapBindings() =>
        ActiveSwap is { } swap ? [.. swap.Bindings, .. SelectAndZoomBindings(), .. ScrollAndJumpBindings()] : null;

    private Binding ExportBinding() =>
        ExportForm.ForPlan(context, context.Workspace.ShownPlan?.Instance.Name, context.Workspace.ShownPlan?.Plan);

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
            "Select the nearest ship above or below",
            step => Navigator!.StepBerth(step)),
        new("+ -", "zoom", "Zoom in, down to an hour, or out", key => Navigator!.Zoom(closer: key == 0)),
    ];

    private IEnumerable<Binding> ScrollAndJumpBindings() =>
    [
        Binding.Step("[ ]", "scroll", "Scroll half a screen back or on", step => Navigator!.Scroll(step)),
        Binding.Step("PgUp PgDn", "", "Scroll a whole screen", step => Navigator!.Scroll(2 * step)),
        new("Home End", "", "Select the first or the last ship", key => SelectEnd(isFirst: key == 0)),
        new("/", "find", "Find a ship, also by its line, agent or remarks", () => jumps.AskForShip(Navigator!)),
        new("n N", "late", "Select the next or the previous late ship", key => SelectLate(step: key == 0 ? 1 : -1))
        {
            DisabledReason = Navigator?.Shown.Visits.Any(visit => visit.IsLate) == true ? null : "No ship is late.",
        },
        new(".", "now", "Go back to now", () => Navigator!.GoToNow())
        {
            IsImportant = Navigator is { SpansNow: true } shown && shown.View.Scale.ColumnOf(shown.Now) is null,
        },
        new("b", "by line", "Colour the ships by their lines, or stop that", ToggleLineColours)
        {
            DisabledReason = Navigator?.Shown.Lines.All.Count > 0 ? null : "No ship of this plan has a line.",
        },
        new("_", "windows", "Hide the other ships' weekly windows, or show them", ToggleWindows)
        {
            DisabledReason = Navigator?.Shown.Joined.HasServiceWindows == true ? null : "No ship has a weekly window.",
        },
        new("d", "date", "Go to a date", () => jumps.AskForDate(Navigator!)),
        new("z", "all", "Show the whole plan", () => Navigator!.ShowWholePlan()),
        new("> <", "metres", "Zoom a quay's metres in or out", key => Navigator!.ZoomMetres(closer: key == 0))
        {
            DisabledReason = Navigator?.HasQuay == true ? null : "No berth is a continuous quay.",
        },
    ];

    private Binding HandBinding(string key, string label, string help, Func<Task> start) =>
        new(key, label, help, () => context.StartHoldingKeys(start)) { Writes = true, DisabledReason = WhyNotMovable };

    private Binding UnservedBinding() =>
        new("x", "unserved", "List the ships that no berth can serve, and why", () => context.Start(ListUnservedAsync))
        {
            DisabledReason = Navigator?.Shown.Unserved.Count > 0 ? null : "No ship is unserved.",
        };

    private void ToggleLineColours() => Navigator!.ColoursByLine = !Navigator.ColoursByLine;

    private void ToggleWindows() => Navigator!.HidesWindows = !Navigator.HidesWindows;

    private void SelectEnd(bool isFirst) => Navigator!.Select(Navigator.Shown.Visits[isFirst ? 0 : ^1]);

    private void SelectLate(int step) => Navigator!.SelectNext(visit => visit.IsLate, step);

    private async Task StartMoveAsync()
    {
        await context.Workspace.Editor!.PendingEdits;
        if (!await drafts.MayMoveAsync() || Navigator is not { Selected: not null } navigator)
            return;

        var move = new ShipMove(context, navigator);
        await move.StartAsync();
        lastMove = move;
    }

    private async Task StartSwapAsync()
    {
        if (await drafts.MayMoveAsync() && Navigator is { Selected: not null } navigator)
            lastSwap = new SwapChoice(context, navigator);
    }

    private Task<string?> ListUnservedAsync()
    {
        var reasons = Navigator!.Shown.Unserved
            .Take(MostUnservedListed)
            .Select(unserved => SafeText.Of($"{unserved.Ship.Name}: {unserved.Reason}"));
        return context.Dialogs.AskAsync("Unserved ships", string.Join("\n\n", reasons));
    }
}
