using Bap.Cli.Output;
using Bap.Client.Plans;
using Bap.Client.Text;
using Bap.V1;
using NodaTime;

namespace Bap.Cli.Views;

/// <summary>The visits under the day on which their ships arrive, which is the day that bears their cost.</summary>
internal static class VisitTable
{
    public static void Write(Page page, JoinedPlan plan, bool hasDayCosts = true)
    {
        var columns = ColumnsOf(plan).ToList();

        // A benchmark's times are plain numbers, which have no days.
        var rows = plan.Clock.PlainUnits
            ? plan.Visits.Select(visit => VisitRow(columns, visit, day: default))
            : RowsByDay(columns, plan, hasDayCosts ? plan.Plan.Days : []);
        page.Table([.. columns.Select(column => column.Heading)], rows);
    }

    /// <summary>From the ship to the cost. Those of a quay are there only if some visit fills them.</summary>
    private static IEnumerable<VisitColumn> ColumnsOf(JoinedPlan plan)
    {
        var clock = plan.Clock;
        var indent = clock.PlainUnits ? "" : "  ";
        var hasPositions = plan.Visits.Any(joined => joined.Visit.HasPosition);
        var isPublished = plan.Plan.Standing != Standing.Unspecified;
        yield return new(PageColumn.Name("Ship"), (joined, _) => indent + joined.Ship.Name + Note(joined, isPublished));
        if (!hasPositions || plan.Instance.Berths.Count > 1)
            yield return new(PageColumn.Name("Berth"), (joined, _) => joined.Berth.Name);
        if (hasPositions)
            yield return new(PageColumn.Name("Position"), (joined, _) => joined.PositionText);
        if (plan.Visits.Any(joined => joined.Visit.Cranes > 0))
            yield return new(new("Cranes"), (joined, _) => joined.CranesText);

        yield return new(TimeColumn("Arrives").IfRoom(), (joined, day) => clock.TimeFrom(day, joined.Arrival));
        if (plan.Visits.Any(joined => PunctualityText.Notable(joined.Ship) is not ""))
            yield return new(PageColumn.Name("Window"), (joined, _) => ServiceViews.Mark(joined.Ship));
        yield return new(TimeColumn("Start"), (joined, day) => clock.TimeFrom(day, joined.Visit.Start));
        if (plan.Visits.Any(joined => joined.Visit.WorkEnd is not null))
        {
            yield return new(
                TimeColumn("Work ends"),
                (joined, day) => joined.Visit.WorkEnd is { } workEnd ? clock.TimeFrom(day, workEnd) : "");
        }

        yield return new(TimeColumn("End"), (joined, day) => clock.TimeFrom(day, joined.Visit.End));
        yield return new(
            PageColumn.Number("Wait").IfRoom(),
            (joined, _) => joined.Visit.Wait.Seconds != 0 ? clock.Span(joined.Visit.Wait) : "");
        yield return new(
            PageColumn.Number("Late").IfRoom(),
            (joined, _) => joined.IsLate ? StyledText.Alarm(clock.Span(joined.Visit.Late)) : "");
        yield return new(PageColumn.Number("Cost"), (joined, _) => Numbers.Cost(joined.Visit.Cost.Total));

        PageColumn TimeColumn(string header) => clock.PlainUnits ? PageColumn.Number(header) : new(header);
    }

    private static IEnumerable<StyledText[]> RowsByDay(
        List<VisitColumn> columns, JoinedPlan plan, IEnumerable<Day> dayCosts)
    {
        var costs = dayCosts.ToDictionary(day => DateOnly.Parse(day.Date), day => day.Cost.Total);
        var days = plan.Visits.OrderBy(visit => visit.Arrival).GroupBy(visit => plan.Clock.Local(visit.Arrival).Date);
        var blanks = Enumerable.Repeat<StyledText>("", columns.Count - 2);
        foreach (var day in days)
        {
            var cost = costs.TryGetValue(day.Key.ToDateOnly(), out var total) ? Numbers.Cost(total) : "";
            yield return [StyledText.Strong(PortClock.Day(day.Key)), .. blanks, StyledText.Strong(cost)];
            foreach (var visit in day)
                yield return VisitRow(columns, visit, day.Key);
        }
    }

    private static StyledText[] VisitRow(List<VisitColumn> columns, JoinedVisit joined, LocalDate day) =>
        [.. columns.Select(column => column.CellOf(joined, day))];

    // These explain an arrival or a wait that would otherwise look like a mistake.
    private static string Note(JoinedVisit joined, bool isPublished) => joined switch
    {
        { Visit.HasBerthed: true, Ship.ActualStart: null } when isPublished => " (presumed)",
        { Visit.HasBerthed: true, Ship.ActualEnd: not null } when isPublished => " (sailed)",
        { Visit.HasBerthed: true } => " (berthed)",
        { Ship.Status: ShipStatus.Rejected } => " (rejected)",
        { Ship.PinnedStart: not null } => " (pinned)",
        _ => "",
    };

    /// <param name="CellOf">Is given the day that the row stands under.</param>
    private sealed record VisitColumn(PageColumn Heading, Func<JoinedVisit, LocalDate, StyledText> CellOf);
}
