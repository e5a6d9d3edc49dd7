using Bap.Tui.Screens.Berths;
using Bap.Tui.Screens.Calendar;
using Bap.Tui.Screens.Drafts;
using Bap.Tui.Screens.Figures;
using Bap.Tui.Screens.Instances;
using Bap.Tui.Screens.Log;
using Bap.Tui.Screens.Now;
using Bap.Tui.Screens.Runs;
using Bap.Tui.Screens.Services;
using Bap.Tui.Screens.Ships;
using Bap.Tui.Screens.Tides;
using Bap.Tui.Screens.Timeline;
using Bap.Tui.Screens.Week;
using Bap.Tui.State;
using Bap.Tui.Widgets;

namespace Bap.Tui.Screens;

internal enum Tab
{
    Now,
    Plan,
    Ships,
    Berths,
    Drafts,
    Log,

    // These lie behind the numbered screens.
    Instances,
    Calendar,
    Monitor,
    Workers,
    Figures,
    Tides,
    Services,
    Week,
}

/// <summary>The screens, which one is open, and the way back.</summary>
internal sealed class Tabs(ConsoleContext context)
{
    private static readonly string[] KeysThatNeedNoRows = "0 1 2 3 4 5 6 Tab Shift-Tab q ?".Split(' ');

    // The last one is open.
    private readonly List<Tab> history = [Tab.Now];

    public static Tab[] Numbered { get; } = [.. Enum.GetValues<Tab>().Where(tab => tab < Tab.Instances)];

    /// <summary>In the order of <see cref="Tab"/>.</summary>
    public IReadOnlyList<Pane> Screens { get; } =
    [
        new NowScreen(context),
        new PlanScreen(context),
        new ShipsScreen(context),
        new BerthsScreen(context),
        new DraftsScreen(context),
        new LogScreen(context),
        new InstancesScreen(context),
        new CalendarScreen(context),
        new MonitorScreen(context),
        new WorkersScreen(context),
        new FiguresScreen(context),
        new TidesScreen(context),
        new ServicesScreen(context),
        new WeekScreen(context),
    ];

    /// <summary>While no instance is open, their list stands in for the first screen.</summary>
    public Tab Current => history[^1] == Tab.Now && context.Workspace is { Instances: not null, Editor: null }
        ? Tab.Instances
        : history[^1];

    public Pane Screen => Screens[(int)Current];

    /// <summary>The numbered screen that the open one belongs to. Null for the instances.</summary>
    public Tab? Highlighted => Current switch
    {
        Tab.Instances => null,
        Tab.Figures => Tab.Now,
        Tab.Calendar => Tab.Plan,
        Tab.Monitor or Tab.Workers => Tab.Drafts,
        Tab.Tides or Tab.Week => Tab.Berths,
        Tab.Services => Tab.Ships,
        var numbered => numbered,
    };

    public void Go(Tab tab)
    {
        history.Remove(tab);
        history.Add(tab);
        RefreshScreen();
    }

    public void GoToPlan(string shipId)
    {
        ((PlanScreen)Screens[(int)Tab.Plan]).Select(shipId);
        Go(Tab.Plan);
    }

    public void Step(int step) =>
        Go(Highlighted is { } tab ? Numbered[((int)tab + step + Numbered.Length) % Numbered.Length] : Tab.Now);

    public void Back()
    {
        if (history.Count > 1)
            history.RemoveAt(history.Count - 1);
        RefreshScreen();
    }

    // The next keys may be meant for the screen's rows, and so they wait for those.
    private void RefreshScreen()
    {
        var workspace = context.Workspace;
        var isAnswering = context.Session.State == ConnectionState.Connected && !workspace.Poller.IsOverdue;
        if (!isAnswering || workspace.Instances is null)
            return;

        var refreshing = Screen.RefreshAsync();
        if (!refreshing.IsCompletedSuccessfully)
            context.Start(() => context.TypeAhead.HoldKeysDuring(() => refreshing, KeysThatNeedNoRows));
    }
}
