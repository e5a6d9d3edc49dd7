using Bap.Tui.Drawing;
using Bap.Tui.Keys;
using Bap.Tui.Widgets;

namespace Bap.Tui.Screens.Tides;

/// <summary>When ships may move: the tide table with its curve, the channel, and the stopped movements.</summary>
internal sealed class TidesScreen(ConsoleContext context) : Pane
{
    private const int MaxSummaryRows = 7;
    private const int LeastListRows = 5;
    private const int MaxChartRows = 22;

    private readonly TideActions actions = new(context);
    private readonly Scroller scroller = new();
    private TideChart chart = new();
    private TideSummary? tides;
    private int selected;

    public override string Name => "Tides";

    public override IEnumerable<Binding> Bindings =>
    [
        new("i", HasTable ? "replace" : "load a table", "Load a tide table from a file, with a preview", actions.Load)
        {
            DisabledReason = context.WhyNoInstance,
            Writes = true,
        },
        new("Enter e", "channel, stops", "Edit the channel's depth and the stopped movements", actions.EditChannel)
        {
            DisabledReason = context.WhyNoInstance,
            Writes = true,
        },
        new("d Delete", "remove", "Remove the tide table", actions.Remove)
        {
            DisabledReason = WhyNoTable,
            Writes = true,
        },
        Step("Up Down", "tide", "Go to the high or low water before or after", step => step),
        Step("Left Right", "", "The same", step => step),
        Step("PgUp PgDn", "", "Go a page back or on", step => step * scroller.PageSize),
        Step("Home End", "", "Go to the first or the last", step => step * tides!.Waters.Count),
        new("q", "", "Go back", context.Tabs.Back),
    ];

    private bool HasTable => tides?.Instance.Tides.Count > 0;

    private string? WhyNoTable => HasTable ? null : "There is no tide table.";

    public override void Update()
    {
        var instance = context.Workspace.Editor?.Instance;
        if (ReferenceEquals(instance, tides?.Instance))
            return;

        var keepsTable = instance?.Id == tides?.Instance.Id && instance!.Tides.Equals(tides!.Instance.Tides);
        tides = instance is null ? null : new TideSummary(instance);
        if (tides is null || keepsTable)
            return;

        // A table may cover a year, so it opens where the ships begin to come.
        var firstArrival = tides.Ships.Min(ship => ship.Arrival);
        chart = new();
        Select(tides.Waters.Count(water => firstArrival is not null && water.Time < firstArrival));
    }

    public override void Paint(Canvas canvas)
    {
        if (tides is null)
        {
            EmptyState.NoInstance(canvas.Box(Name), context);
            return;
        }

        var zone = tides.Clock.PlainUnits ? null : tides.Clock.Zone.Id;
        var inside = canvas.Box(TextFormat.Join(Name, zone, $"revision {tides.Instance.Revision}"));
        var summaryRows = Math.Min(MaxSummaryRows, Details.Height(tides.Lines, inside.Width));
        Details.Paint(inside.Rows(0, summaryRows), tides.Lines);
        if (HasTable)
            PaintTable(canvas, tides, top: summaryRows + 1);
        else
            inside.Rows(summaryRows).Placeholder("There is no tide table.", Advice());
    }

    private static Column<HighOrLowWater>[] WaterColumns(TideSummary table) =>
    [
        new("Time", 16, water => table.Clock.Moment(water.Time)),
        new("Water", 5, water => water.IsHigh ? "high" : TextSpan.Dim("low")),
        new("Height", 8, water => $"{water.Height:0.00} m") { AlignsRight = true },
        new("Floats", 8, water => $"{table.DraftAt(water.Height):0.00} m") { AlignsRight = true },
        new("Ships too deep then", 19, water => TooDeep(table, water)) { AlignsRight = true },
    ];

    private static string TooDeep(TideSummary table, HighOrLowWater water) =>
        table.CountAground(water.Height) is > 0 and var count ? $"{count:N0} of {table.Ships.Count:N0}" : "";

    private void PaintTable(Canvas canvas, TideSummary table, int top)
    {
        // The two sections each have a title, and the box has its bottom border.
        var rows = canvas.Height - top - 3;
        var chartRows = Math.Min(MaxChartRows, rows - Math.Max(LeastListRows, rows / 3));
        var moment = table.Waters.ElementAtOrDefault(selected)?.Time ?? table.Instance.Tides[0].Time;
        chart.Paint(canvas.Section(top, "Curve · 1 column = 1 h", chartRows), table, moment.Seconds);

        var list = canvas.Section(top + chartRows + 1, "High and low waters", rows - chartRows);
        WaterColumns(table).Paint(list, table.Waters, scroller, table.Waters.Count > 0 ? selected : -1);
        canvas.Inside(canvas.Height - 1, 1).WriteRight(0, TextSpan.Dim($" {TideChart.Legend} "));
    }

    private string Advice() => context.Session.IsReadOnly
        ? "So the tide limits no ship."
        : "Press i to load one: a file with the columns time and height. Deep ships then move only when they float.\n\n"
            + "Press e to stop all movements for a while, as in fog.";

    private Binding Step(string keys, string label, string help, Func<int, int> distance) =>
        Binding.Step(keys, label, help, step => Select(selected + distance(step))) with { DisabledReason = WhyNoTable };

    private void Select(int index) => selected = Math.Clamp(index, 0, Math.Max(0, tides!.Waters.Count - 1));
}
