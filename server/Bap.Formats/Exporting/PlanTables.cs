using Bap.Planning.Advice;
using Bap.Planning.Costs;
using Bap.Planning.Model;
using NodaTime;

namespace Bap.Formats.Exporting;

/// <summary>A plan as tables for a spreadsheet.</summary>
internal static class PlanTables
{
    // More than cents, so that a column adds up to the plan's cost.
    private const int CostDecimals = 6;

    private static readonly OutputColumn[] CostColumns =
        [.. CostTerm.Weighted.Select(term => new OutputColumn(term.Name, CellFormat.Money)), new("total", CellFormat.Money)];

    private static readonly OutputColumn[] VisitColumns =
    [
        new("ship_id"),
        new("ship", Width: 26),
        new("reference"),
        new("berth_id"),
        new("berth"),
        new("arrival", CellFormat.Moment),
        new("start", CellFormat.Moment),
        new("end", CellFormat.Moment),
        new("wait", CellFormat.Duration),
        new("late", CellFormat.Duration),
        .. CostColumns,
        new("unserved", Width: 40),
    ];

    private static readonly OutputColumn[] DayColumns =
    [
        new("date", CellFormat.Date),
        new("arrivals", CellFormat.Number),
        new("berthings", CellFormat.Number),
        new("waiting_at_midnight", CellFormat.Number),
        .. CostColumns,
    ];

    public static IEnumerable<OutputTable> Of(PlanDocument document) =>
        [Visits(document), Days(document), Summary(document)];

    /// <summary>A row for each ship: the visits by start, then the unserved.</summary>
    public static OutputTable Visits(PlanDocument document)
    {
        var settings = document.Instance.Settings;
        var visits = document.Plan.Visits.Select(object?[] (visit) =>
        [
            visit.Ship.Id, visit.Ship.Name, visit.Ship.Reference, visit.Berth.Id, visit.Berth.Name,
            Moment(visit.Arrival), Moment(visit.Start), Moment(visit.Departure), Time(visit.Wait), Time(visit.Late),
            .. CostCells(visit.Cost), null,
        ]);
        var unserved = document.Plan.Unserved.Select(one => UnservedRow(one.Ship, one.Reason));
        return new OutputTable("Plan", VisitColumns, visits.Concat(unserved));

        object?[] UnservedRow(Ship ship, string reason)
        {
            object?[] known = [ship.Id, ship.Name, ship.Reference, null, null, Moment(ship.Arrival)];
            var empty = new object?[VisitColumns.Length - known.Length - 1];
            return [.. known, .. empty, reason];
        }

        object Moment(Instant moment) => settings.PlainUnits ? Time(moment - NodaConstants.UnixEpoch) : moment;

        object Time(Duration time) => settings.PlainUnits ? Math.Round(time.TotalMinutes, 2) : time;
    }

    private static OutputTable Days(PlanDocument document)
    {
        var rows = Day.Of(document.Plan, document.Instance.Settings.Zone)
            .Where(day => day.Arrived > 0 || day.Berthed > 0)
            .Select(object?[] (day) =>
                [day.Date, day.Arrived, day.Berthed, day.WaitingAtMidnight, .. CostCells(day.Cost)]);
        return new OutputTable("Days", DayColumns, rows);
    }

    private static OutputTable Summary(PlanDocument document) => new(
        "Summary", [new("figure", Width: 24), new("value", CellFormat.Money, Width: 30)], SummaryRows(document));

    private static IEnumerable<object[]> SummaryRows(PlanDocument document)
    {
        foreach (var (column, amount) in CostColumns.Zip(CostCells(document.Plan.Cost)))
            yield return [column.Header, amount];
        yield return ["optimality", document.Verdict];

        if (document.Outdated is { } outdated)
        {
            yield return ["outdated", outdated.Description];
            foreach (var fault in outdated.Faults)
                yield return ["in the newest revision", fault];
        }

        var figures = document.Figures;
        if (figures.UnservedShips > 0)
            yield return ["unserved ships", $"{figures.UnservedShips}"];
        if (figures.MissingShips > 0)
            yield return ["missing ships", $"{figures.MissingShips}"];
        if (figures.CancelledShips > 0)
            yield return ["cancelled ships", $"{figures.CancelledShips}"];

        foreach (var (label, value) in document.Origin)
            yield return [label.ToLowerInvariant(), value];
        foreach (var rule in document.Plan.BrokenRules)
            yield return ["broken rule", rule.Description];
        foreach (var clash in document.Plan.Clashes)
            yield return ["clash of berthed ships", clash.Description];
    }

    private static IEnumerable<object> CostCells(Cost cost) => CostTerm.Weighted
        .Select(term => term.AmountIn(cost))
        .Append(cost.Total)
        .Select(amount => (object)Math.Round(amount.ToDouble(), CostDecimals));
}
