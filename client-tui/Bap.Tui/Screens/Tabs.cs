using Bap.Tui.Screens.Berths;
using Bap.Tui.Screens.Calendar;
using Bap.Tui.Screens.Instances;
using Bap.Tui.Screens.Runs;
using Bap.Tui.Screens.Ships;
using Bap.Tui.Screens.Tides;
using Bap.Tui.Screens.Timeline;
using Bap.Tui.Widgets;

namespace Bap.Tui.Screens;

internal enum Tab
{
    Instances,
    Ships,
    Berths,
    Calendar,
    Runs,
    Plan,

    // These have no numbers of their own. They belong to Runs, and the last to Berths.
    Monitor,
    Workers,
    Tides,
}

/// <summary>The screens, which one is open, and the way back.</summary>
internal sealed class Tabs(ConsoleContext context)
{
    // The last one is open.
    private readonly List<Tab> history = [Tab.Instances];

    public static Tab[] Numbered { get; } = [.. Enum.GetValues<Tab>().Where(tab => tab < Tab.Monitor)];

    /// <summary>In the order of <see cref="Tab"/>.</summary>
    public IReadOnlyList<Pane> Screens { get; } =
    [
        new InstancesScreen(context),
        new ShipsScreen(context),
        new BerthsScreen(context),
        new CalendarScreen(context),
        new RunsScreen(context),
        new PlanScreen(context),
        new MonitorScreen(context),
        new WorkersScreen(context),
        new TidesScreen(context),
    ];

    public Pane Screen => Screens[(int)history[^1]];

    public Tab Highlighted => history[^1] switch
    {
        Tab.Monitor or Tab.Workers => Tab.Runs,
        Tab.Tides => Tab.Berths,
        var numbered => numbered,
    };

    public void Go(Tab tab)
    {
        history.Remove(tab);
        history.Add(tab);
    }

    public void GoToPlan(string shipId)
    {
        ((PlanScreen)Screens[(int)Tab.Plan]).Select(shipId);
        Go(Tab.Plan);
    }

    public void Step(int step) => Go(Numbered[((int)Highlighted + step + Numbered.Length) % Numbered.Length]);

    public void Back()
    {
        if (history.Count > 1)
            history.RemoveAt(history.Count - 1);
    }
}
