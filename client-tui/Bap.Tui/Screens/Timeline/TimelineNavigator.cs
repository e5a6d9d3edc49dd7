using Bap.Client.Plans;
using Bap.Client.Plans.Charts;
using Bap.Timeline;
using Bap.Tui.State;
using Bap.Tui.Widgets;

namespace Bap.Tui.Screens.Timeline;

/// <summary>The selected ship and the view of one plan. A better plan of the same instance keeps both.</summary>
internal sealed class TimelineNavigator
{
    // A visit of median length is at most this wide at first: enough for its ship's name.
    private const int ColumnsForMedianVisit = 26;

    // The share of the screen that lies before now. What comes next matters more than what is past.
    private const double PastShare = 0.25;

    private string? selectedShipId;
    private int fittedMetresPerRow = 1;
    private int? chosenMetresPerRow;

    /// <summary>Opens at now or, if the plan lies wholly before or after that, at its first ship.</summary>
    public TimelineNavigator(DisplayedPlan displayed, long now)
    {
        Shown = displayed;
        Now = now;
        if (displayed.Visits.Count == 0)
            return;

        var lengths = displayed.Visits.Select(visit => visit.Alongside.Seconds).Order().ToList();
        View.ScaleTo(lengths[lengths.Count / 2], ColumnsForMedianVisit);
        View.Left = WholePlan.Start - View.SecondsPerColumn;
        selectedShipId = displayed.Visits[0].Ship.Id;
        if (SpansNow)
            GoToNow();
    }

    public DisplayedPlan Shown { get; set; }

    /// <summary>In Unix seconds.</summary>
    public long Now { get; set; }

    public bool SpansNow => WholePlan.Start <= Now && Now <= WholePlan.End;

    public bool ColoursByLine { get; set; }

    /// <summary>Whether only the selected ship has its weekly window drawn.</summary>
    public bool HidesWindows { get; set; }

    /// <summary>Null unless ships have the colours of their lines.</summary>
    public LineKeys? Lines => ColoursByLine && Shown.Lines.All.Count > 0 ? Shown.Lines : null;

    public TimeViewport View { get; } = new();

    /// <summary>The first visit if the plan has lost the selected ship, and null only if it has no visits.</summary>
    public JoinedVisit? Selected => Shown.VisitOf(selectedShipId) ?? Shown.Visits.ElementAtOrDefault(0);

    public bool HasQuay => Shown.Timeline.Berths.Any(berth => berth.Quay is not null);

    /// <summary>What suits the window, until the planner zooms.</summary>
    public int MetresPerRow => chosenMetresPerRow ?? fittedMetresPerRow;

    public TimeRange WholePlan => Shown.Timeline.Time;

    private long HalfScreenSeconds => View.Middle - View.Left;

    /// <summary>The middle of what is visible of the selected ship, or else of the screen.</summary>
    private long Focus => Selected is { } visit && View.Shows(visit.Alongside)
        ? visit.Alongside.Within(View.Shown).Middle
        : View.Middle;

    /// <summary>Selects a visit and scrolls to it. Null changes nothing.</summary>
    public void Select(JoinedVisit? visit)
    {
        if (visit is null)
            return;

        selectedShipId = visit.Ship.Id;
        View.Reveal(visit.Alongside);
    }

    /// <summary>Goes to the ship that berths before or after this one, at any berth.</summary>
    public void StepShip(int step) => Select(Shown.Visits.ElementAtOrDefault(Selected!.Index + step));

    /// <summary>Goes to the neighbour along the quay, or else to the nearest ship at the next berth.</summary>
    public void StepBerth(int step)
    {
        var timeline = Shown.Timeline;
        if (Neighbours.Of(timeline.Visits[Selected!.Index], timeline, step, Focus, View.Shown) is { } neighbour)
            Select(Shown.Visits[neighbour.Index]);
    }

    /// <summary>Goes on, or back, to the next such visit, round the end if need be. False if there is none.</summary>
    public bool SelectNext(Func<JoinedVisit, bool> isWanted, int step = 1)
    {
        var count = Shown.Visits.Count;
        var from = Selected?.Index ?? 0;
        for (var distance = 1; distance <= count; distance++)
        {
            var visit = Shown.Visits[(from + count + (step * distance)) % count];
            if (isWanted(visit))
            {
                Select(visit);
                return true;
            }
        }

        return false;
    }

    /// <summary>Goes to the next ship that has the text in any field that describes it. False if none has.</summary>
    public bool Find(string text)
    {
        var wanted = TextMatch.Fold(text.Trim());
        return SelectNext(visit => SearchTextOf(visit.Ship).Contains(wanted, StringComparison.Ordinal));

        static string SearchTextOf(V1.Ship ship) => TextMatch.Fold(
            string.Join('\t', ship.Name, ship.Reference, ship.Line, ship.Service, ship.Agent, ship.Imo, ship.Remarks));
    }

    /// <summary>Shows now, and selects the first ship that has yet to leave, or else the last.</summary>
    public void GoToNow()
    {
        View.Left = Now - (long)(PastShare * View.Shown.Seconds);
        var next = Shown.Visits.FirstOrDefault(visit => !visit.HasSailed && visit.Alongside.End > Now);
        selectedShipId = (next ?? Shown.Visits[^1]).Ship.Id;
    }

    public void Scroll(int halfScreens) => ShowFrom(View.Left + (halfScreens * HalfScreenSeconds));

    /// <summary>
    /// Puts a moment at the left edge, as far as that leaves some of the plan in view. The selection follows.
    /// </summary>
    public void ShowFrom(long moment)
    {
        var earliest = WholePlan.Start - HalfScreenSeconds;
        var latest = Math.Max(WholePlan.Start, WholePlan.End - View.SecondsPerColumn);
        View.Left = Math.Clamp(moment, earliest, latest);
        if (Selected is null || View.Shows(Selected.Alongside))
            return;

        if (Shown.Visits.FirstOrDefault(visit => View.Shows(visit.Alongside)) is { } firstShown)
            selectedShipId = firstShown.Ship.Id;
    }

    /// <summary>Zooms around the selected ship's start, if that is in view.</summary>
    public void Zoom(bool closer)
    {
        var start = Selected?.Alongside.Start;
        var anchor = start >= View.Shown.Start && start < View.Shown.End ? start.Value : Focus;
        View.Zoom(closer, anchor, WholePlan);
    }

    public void ShowWholePlan() => View.Fit(WholePlan);

    public void FitMetres(int metresPerRow) => fittedMetresPerRow = metresPerRow;

    public void ZoomMetres(bool closer)
    {
        // Back at the scale that suits the window, it follows the window again.
        var zoomed = MetreAxis.Zoom(Shown.Timeline, MetresPerRow, closer);
        chosenMetresPerRow = zoomed == fittedMetresPerRow ? null : zoomed;
    }
}
