using Bap.Client.Text;
using Bap.Tui.Drawing;
using Bap.Tui.Keys;
using Bap.Tui.Screens.Recording;
using Bap.Tui.Screens.Ships;
using Bap.Tui.State;
using Bap.Tui.Widgets;
using Bap.V1;
using NodaTime;

namespace Bap.Tui.Screens.Calendar;

/// <summary>A month of arrivals, and below it the ships of the selected day.</summary>
internal sealed class CalendarScreen(ConsoleContext context) : Pane
{
    private const int MinDaySectionRows = 9;
    private const int MaxRowsPerWeek = 6;
    private const string NoDates = "A benchmark has no dates.";

    private readonly ShipActions actions = new(context);
    private readonly RecordActions records = new(context);
    private readonly Scroller scroller = new();
    private DailyArrivals? arrivals;
    private LocalDate day;

    // Until the server's clock is known or the planner moves, the day to open at may still change.
    private bool isOpening;

    // Null while the arrows move through the month, not through the day's ships.
    private int? shipIndex;

    public override string Name => "Calendar";

    public override IEnumerable<Binding> Bindings =>
        CalendarBindings.Select(binding => binding with { DisabledReason = WhyNoCalendar ?? binding.DisabledReason });

    private IEnumerable<Binding> CalendarBindings =>
    [
        .. IsInMonth ? [] : new[] { new Binding("Esc", "month", "Go back to the month", () => shipIndex = null) },
        Binding.Step("Left Right", "day", "Go to the day before or after", step => GoTo(day.PlusDays(step))),
        Binding.Step("Up Down", IsInMonth ? "week" : "ship", "Go a week back or on, or through the day's ships", Move),
        Binding.Step("PgUp PgDn", IsInMonth ? "month" : "", "Go a month back or on", StepMonth),
        Binding.Step("Home End", "", "Go to the first or the last arrival", GoToEnd),
        new("Enter", IsInMonth ? "the day's ships" : "", "Choose among the day's ships", EnterDay)
        {
            DisabledReason = DayShips.Count == 0 ? "No ship arrives on this day." : null,
        },
        actions.Edit("e", SelectedShip),
        .. actions.OneKeyEdits(SelectedShip),
        actions.ShowInPlan("t", SelectedShip),
        new(".", "today", "Go to today", () => GoTo(Today)),
        actions.ShowSailed(),
        .. records.Bindings(SelectedShip),
    ];

    private string? WhyNoCalendar => arrivals is { Clock.PlainUnits: true } ? NoDates : context.WhyNoInstance;

    private LocalDate Today => context.Workspace.Clock.Local(context.Workspace.Now).Date;

    private bool IsInMonth => shipIndex is null;

    private List<Ship> DayShips => [.. arrivals?.ByDay[day] ?? []];

    private Ship? SelectedShip => shipIndex is { } index ? DayShips.ElementAtOrDefault(index) : null;

    public override void Update()
    {
        var instance = context.Workspace.Editor?.Instance;
        var hidesSailed = context.Workspace.HidesSailed();
        if (!ReferenceEquals(instance, arrivals?.Instance) || hidesSailed != arrivals?.HidesSailed)
        {
            // The selected day stays through edits, unless there were no ships until now.
            isOpening |= arrivals is not { ByDay.Count: > 0 } || arrivals.Instance.Id != instance?.Id;
            arrivals = instance is null ? null : new DailyArrivals(instance, hidesSailed);
        }

        if (arrivals is not null && isOpening)
        {
            GoTo(arrivals.FirstDay > Today || arrivals.LastDay < Today ? arrivals.FirstDay!.Value : Today);
            isOpening = context.Workspace.IsLoading;
        }
    }

    public override void Paint(Canvas canvas)
    {
        if (arrivals is null)
        {
            EmptyState.NoInstance(canvas.Box(Name), context);
            return;
        }

        if (arrivals.Clock.PlainUnits)
        {
            canvas.Box(Name).Placeholder(NoDates, "Press 3 for its ships, or 2 for its plan.");
            return;
        }

        var displayed = context.Workspace.ShownPlan;
        var month = day.ToDateOnly().ToString("MMMM yyyy");
        var monthCount = Numbers.Count(arrivals.CountCallingIn(day.ToYearMonth()), "arrival");
        var inside = canvas.Box(TextFormat.Join(month, monthCount, arrivals.Clock.Zone.Id));
        var weeks = MonthGrid.WeekCount(day);
        var rowsPerWeek = Math.Clamp((inside.Height - MinDaySectionRows) / weeks, 1, MaxRowsPerWeek);
        var gridRows = 1 + (weeks * rowsPerWeek);
        MonthGrid.Paint(inside.Rows(0, gridRows), day, arrivals, displayed);

        var dayCount = Numbers.Count(arrivals.CallingOn(day).Count, "arrival");
        var dayTitle = TextFormat.Join(PortClock.Day(day), dayCount, OutdatedPlan.Warning(context));
        var daySection = canvas.Section(gridRows + 1, dayTitle, inside.Height - gridRows - 1);
        daySection.Write(0, 0, DayDetails.CostLine(day, displayed, context.Session.IsReadOnly));
        var movements = DayDetails.MovementsLine(day, arrivals.Instance, arrivals.Tides);
        daySection.Write(0, 1, movements);
        if (displayed is not null)
            canvas.Inside(canvas.Height - 1, 1).WriteRight(0, TextSpan.Dim(" ! a ship of that day is late "));

        var ships = DayShips;
        if (ships.Count > 0)
        {
            var selected = Math.Min(shipIndex ?? -1, ships.Count - 1);
            var list = daySection.Rows(movements is "" ? 1 : 2);
            DayDetails.ShipColumns(day, arrivals.Clock, displayed).Paint(list, ships, scroller, selected);
        }
    }

    private void EnterDay()
    {
        shipIndex ??= 0;
        isOpening = false;
    }

    private void Move(int step)
    {
        if (shipIndex is { } index)
            shipIndex = Math.Clamp(index + step, 0, Math.Max(0, DayShips.Count - 1));
        else
            GoTo(day.PlusWeeks(step));
    }

    private void StepMonth(int step) => GoTo(day.PlusMonths(step));

    private void GoToEnd(int direction) => GoTo((direction < 0 ? arrivals!.FirstDay : arrivals!.LastDay) ?? Today);

    private void GoTo(LocalDate date)
    {
        day = date;
        isOpening = false;
        shipIndex = null;
    }
}
