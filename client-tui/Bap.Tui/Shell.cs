using Bap.Client.Connections;
using Bap.Tui.Drawing;
using Bap.Tui.Keys;
using Bap.Tui.Screens;
using Bap.Tui.Screens.Figures;
using Bap.Tui.Screens.Fitting;
using Bap.Tui.Screens.Publishing;
using Bap.Tui.Screens.Runs;
using Bap.Tui.Screens.Solve;
using Bap.Tui.Screens.Timeline;
using Bap.Tui.State;
using Bap.Tui.Widgets;

namespace Bap.Tui;

/// <summary>
/// The whole console: the tab line, the open screen with any dialogs over it, and the keys that work everywhere.
/// </summary>
internal sealed class Shell : IDisposable
{
    public const string RedrawKey = "Ctrl-L";
    public const string SuspendKey = "Ctrl-Z";

    private readonly ConsoleOptions options;
    private readonly ConsoleContext context;
    private volatile bool isQuitting;
    private bool isWaitingToQuit;

    // The data that the screens are being warmed up with, and how many of them are done.
    private (Editor? Editor, bool HasPlan) warmUpData;
    private int warmScreenCount;

    public Shell(Connection connection, ConsoleOptions options)
    {
        this.options = options;
        context = new ConsoleContext(connection, options);
        var preferred = Theme.All.FirstOrDefault(theme => theme.Name == context.Preferences.Theme) ?? Theme.Dark;
        Theme = options.HasColour ? preferred : Theme.Monochrome;
    }

    public Theme Theme { get; private set; }

    public bool IsQuitting => isQuitting;

    public ConsoleContext Context => context;

    public IEnumerable<Binding> GlobalBindings =>
    [
        new("s", SolveLabel, "Plan the instance. Once published, re-plan it from now on", Solve)
        {
            DisabledReason = context.WhyNoInstance,
            Writes = true,
        },
        RunActions.Stop(context, context.Workspace.Feed?.Run) with { Label = IsOnPlan ? "stop" : "" },
        new("M", IsOnPlan ? "monitor" : "", "Show the monitor of its run", () => context.Tabs.Go(Tab.Monitor))
        {
            DisabledReason = context.Workspace.Feed is null ? "There is no run to monitor." : null,
            IsImportant = context.Workspace.Feed is { HasEnded: false },
        },
        .. new PublishingKeys(context).Bindings(areProminent: context.Tabs.Current is Tab.Now or Tab.Plan),
        FitForm.Key(context),
        new("u", "undo", "Undo your last edit or move in the open instance", () => context.Start(Editor!.UndoAsync))
        {
            DisabledReason = Editor is { CanUndo: true } ? null : "There is nothing to undo.",
        },
        new("U", "redo", "Redo what you undid", () => context.Start(Editor!.RedoAsync))
        {
            DisabledReason = Editor is { CanRedo: true } ? null : "There is nothing to redo.",
        },
        new(",", "solver options", "Choose the method, the time limit and the start, and plan", SolveWithOptions)
        {
            DisabledReason = context.WhyNoInstance,
            Writes = true,
        },
        FiguresScreen.Key(context, isProminent: IsOnNow),
        new("1 2 3 4 5 6", "", "Go to that screen", tab => context.Tabs.Go((Tab)tab)),
        new("0", IsOnNow ? "instances" : "", "List the instances", () => context.Tabs.Go(Tab.Instances))
        {
            IsImportant = true,
        },
        new("$", IsOnShips ? "services" : "", "List the weekly services", () => context.Tabs.Go(Tab.Services))
        {
            DisabledReason = context.WhyNoInstance,
            IsImportant = Editor?.Instance.Services.Count > 0,
        },
        new("%", OffersWeek ? "week" : "", "Show the services' standard week", () => context.Tabs.Go(Tab.Week))
        {
            DisabledReason = context.WhyNoInstance,
            IsImportant = true,
        },
        Binding.Step("Shift-Tab Tab", "", "Go to the previous or the next screen", context.Tabs.Step),
        new("Esc", "", "Go back. It never quits", context.Tabs.Back),
        new("T", "", "Switch to the next theme", NextTheme)
        {
            DisabledReason = options.HasColour ? null : "This terminal, or NO_COLOR, allows no colour.",
        },
        Binding.HelpOnly(RedrawKey, "", "Paint the screen again"),
        Binding.HelpOnly(SuspendKey, "", "Go to the shell, until fg"),
        new("q Ctrl-C", "", "Quit. Runs go on in the server", () => context.Start(QuitAsync)),
        new("?", "help", "List the keys", () => context.Dialogs.Show(new HelpDialog(context, GlobalBindings))),
    ];

    private Editor? Editor => context.Workspace.Editor;

    private Pane Screen => context.Tabs.Screen;

    private bool IsOnPlan => context.Tabs.Current == Tab.Plan;

    private bool IsOnNow => context.Tabs.Current == Tab.Now;

    private bool IsOnShips => context.Tabs.Current == Tab.Ships;

    private bool OffersWeek =>
        context.Tabs.Current is Tab.Berths or Tab.Services && Editor?.Instance.Services.Count > 0;

    private string SolveLabel => this switch
    {
        { IsFollowingRun: true } => "",
        { context.Workspace.InForce: null } => "solve",
        _ => "re-plan",
    };

    /// <summary>Whether the screen has the run that solving would lead to.</summary>
    private bool IsFollowingRun => IsOnPlan
        && context.Workspace.Plans?.ShownRun is { HasEnded: false } feed
        && feed.Run.Revision == Editor?.Instance.Revision;

    public void Start() => context.Start(context.Workspace.Poller.RunAsync);

    /// <summary>May be called from any thread.</summary>
    public void Quit() => isQuitting = true;

    public void HandleKey(KeyPress key)
    {
        DispatchHeldKeys();
        if (!context.TypeAhead.TryHold(key))
            Dispatch(key);
    }

    public void DispatchHeldKeys()
    {
        while (context.TypeAhead.TryRelease(out var key))
            Dispatch(key);
    }

    public void Paint(Canvas canvas)
    {
        var body = BodyOf(canvas);
        TabLine.Paint(canvas.Rows(0, 1), context);
        Screen.Update();
        Screen.Paint(body);
        context.Dialogs.Paint(body);
        context.Notices.Paint(body);
        var keyArea = ConnectionBadge.Paint(canvas.Rows(canvas.Height - 1), context);
        KeyLine.Paint(keyArea, ActiveBindings());
    }

    /// <summary>
    /// Paints one more screen into a frame that is not shown. Its rows are then sorted and its code is compiled before
    /// the planner first goes there.
    /// </summary>
    public void WarmUpNextScreen(Frame offScreen)
    {
        var data = (Editor, HasPlan: context.Workspace.ShownPlan is not null);
        if (data != warmUpData)
        {
            warmUpData = data;
            warmScreenCount = 0;
        }

        if (warmScreenCount == context.Tabs.Screens.Count)
            return;

        var screen = context.Tabs.Screens[warmScreenCount];
        warmScreenCount++;
        screen.Update();
        screen.Paint(BodyOf(offScreen.Canvas));
    }

    public void Dispose() => context.Dispose();

    /// <summary>All but the tab line and the key line.</summary>
    private static Canvas BodyOf(Canvas canvas) => canvas.Rows(1, canvas.Height - 2);

    private IEnumerable<Binding> ActiveBindings()
    {
        if (context.Dialogs.Top is { } dialog)
            return context.ApplyPermissions(dialog.Bindings);
        if (Screen.CapturesKeys)
            return context.ApplyPermissions(Screen.Bindings);
        return context.ApplyPermissions([.. Screen.Bindings, .. GlobalBindings]);
    }

    /// <summary>Offers a key first as text, then to the bindings, and last as the key that it is an alias of.</summary>
    private void Dispatch(KeyPress key)
    {
        context.Notices.Clear();
        Screen.Update();
        if (key.Name is "Esc" or "Ctrl-C" && context.Dialogs.CancelOpening())
            return;

        var pane = context.Dialogs.Top ?? Screen;

        // In a dialog or a search, Ctrl-C goes back and does not quit.
        if (key.Name == "Ctrl-C" && (pane is Dialog || pane.CapturesKeys))
            key = new KeyPress("Esc");

        if (pane.TryType(key) || TryRunBinding(key.Name))
            return;
        if (KeyNames.Aliases.TryGetValue(key.Name, out var original))
            TryRunBinding(original);
    }

    private bool TryRunBinding(string keyName)
    {
        var binding = ActiveBindings().FirstOrDefault(binding => binding.IndexOf(keyName) >= 0);
        if (binding is null)
            return false;

        if (binding.DisabledReason is { } reason)
            context.Notices.Show(reason);
        else
            binding.Run(binding.IndexOf(keyName));
        return true;
    }

    private void Solve() => context.StartHoldingKeys(() => RunStarter.SolveAsync(context));

    private void SolveWithOptions() => context.StartHoldingKeys(() => SolveDialog.ShowAsync(context));

    private async Task QuitAsync()
    {
        if (Editor is { PendingEdits.IsCompleted: false } editor && !isWaitingToQuit)
        {
            isWaitingToQuit = true;
            context.Notices.Show("Saving your last edit. Press q again to leave without waiting.");
            await editor.PendingEdits;
        }

        await new DraftActions(context).QuitOrAskAsync(Quit);
    }

    private void NextTheme()
    {
        var index = Array.IndexOf([.. Theme.All], Theme);
        Theme = Theme.All[(index + 1) % Theme.All.Count];
        var failure = context.Preferences.SaveTheme(Theme.Name);
        context.Notices.Show(
            failure is null ? $"Theme: {Theme.Name}" : $"Theme: {Theme.Name}, but it cannot be remembered. {failure}");
    }
}
