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
        [.. CostTerm.Weighted.Select(ColumnOf), new("total", CellFormat.Money)];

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

    // "service" is the header of a term of the cost.
    private static readonly (OutputColumn Column, Func<Ship, object?> CellOf)[] OwnerColumns =
    [
        (new("line", Width: 18), ship => ship.Line),
        (new("line_service"), ship => ship.Service),
        (new("agent", Width: 18), ship => ship.Agent),
        (new("window_opens", CellFormat.Moment), ship => ship.Terms?.Window?.Period.Start),
        (new("window_closes", CellFormat.Moment), ship => ship.Terms?.Window?.Period.End),
        (new("punctuality", Width: 16), PunctualityOf),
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
        var extra = ExtraColumns(new PlanFeatures(document), Moment).ToList();
        var ships = document.Instance.Ships;
        var owners = Array.FindAll(OwnerColumns, one => ships.Any(ship => one.CellOf(ship) is not null));
        var visits = document.Plan.Visits.Select(object?[] (visit) =>
        [
            visit.Ship.Id, visit.Ship.Name, visit.Ship.Reference, visit.Berth.Id, visit.Berth.Name,
            Moment(visit.Arrival), Moment(visit.Start), Moment(visit.Departure), Time(visit.Wait), Time(visit.Late),
            .. CostCells(visit.Cost), null, .. extra.Select(one => one.CellOf(visit)), .. OwnersOf(visit.Ship),
        ]);
        var unserved = document.Plan.Unserved.Select(one => UnservedRow(one.Ship, one.Reason));
        OutputColumn[] columns =
            [.. VisitColumns, .. extra.Select(one => one.Column), .. owners.Select(one => one.Column)];
        return new OutputTable("Plan", columns, visits.Concat(unserved));

        object?[] UnservedRow(Ship ship, string reason)
        {
            object?[] known = [ship.Id, ship.Name, ship.Reference, null, null, Moment(ship.Arrival)];
            var empty = new object?[VisitColumns.Length - known.Length - 1];
            return [.. known, .. empty, reason, .. new object?[extra.Count], .. OwnersOf(ship)];
        }

        IEnumerable<object?> OwnersOf(Ship ship) => owners.Select(one => one.CellOf(ship));

        object Moment(Instant moment) => MomentCell(moment, settings)!;

        object Time(Duration time) => TimeCell(time, settings);
    }

    /// <summary>Null for a call that has no window.</summary>
    public static string? PunctualityOf(Ship ship) => ship.Terms?.Window?.Punctuality switch
    {
        Punctuality.Early => "early",
        Punctuality.OnTime => "on time",
        Punctuality.OutOfWindow => "out of window",
        _ => null,
    };

    /// <summary>A date, or a benchmark's plain minutes.</summary>
    public static object? MomentCell(Instant? moment, Settings settings) =>
        moment is { } known && settings.PlainUnits ? TimeCell(known - NodaConstants.UnixEpoch, settings) : moment;

    /// <summary>They follow the fixed columns, so that those stand in the same places in every export.</summary>
    private static IEnumerable<(OutputColumn Column, Func<CostedVisit, object?> CellOf)> ExtraColumns(
        PlanFeatures features, Func<Instant, object> moment)
    {
        if (features.HasPositions)
            yield return (new("position", CellFormat.Number), visit => Metres(visit.Visit.Placement.Position));
        if (features.HasMarks)
            yield return (new("mark"), visit => PlanFeatures.MarkOf(visit)?.Name);
        if (features.HasCranes)
        {
            yield return (new("cranes", CellFormat.Number), visit => UnlessZero(visit.Visit.Placement.Cranes));
            yield return (new("first_crane", CellFormat.Number), visit => UnlessZero(visit.Visit.Placement.FirstCrane));
        }

        if (features.HasWorkEnds)
            yield return (new("work_end", CellFormat.Moment), visit => moment(visit.Visit.WorkEnd));
        foreach (var term in features.ExtraTerms)
            yield return (ColumnOf(term), visit => CellOf(term.AmountIn(visit.Cost)));

        static double? Metres(decimal? position) => (double?)position;

        static int? UnlessZero(int number) => number == 0 ? null : number;
    }

    private static OutputTable Days(PlanDocument document)
    {
        var terms = new PlanFeatures(document).ExtraTerms.ToList();
        var rows = Day.Of(document.Plan, document.Instance.Settings.Zone)
            .Where(day => day.Arrived > 0 || day.Berthed > 0)
            .Select(object?[] (day) =>
            [
                day.Date, day.Arrived, day.Berthed, day.WaitingAtMidnight,
                .. CostCells(day.Cost), .. terms.Select(term => CellOf(term.AmountIn(day.Cost))),
            ]);
        return new OutputTable("Days", [.. DayColumns, .. terms.Select(ColumnOf)], rows);
    }

    private static OutputTable Summary(PlanDocument document) => new(
        "Summary",
        [new("figure", Width: 24), new("value", CellFormat.Money, Width: 30), new("meaning", Width: 60)],
        SummaryRows(document));

    /// <summary>The cost's rows come first, because people's formulas refer to those cells.</summary>
    private static IEnumerable<object[]> SummaryRows(PlanDocument document)
    {
        var cost = document.Plan.Cost;
        var settings = document.Instance.Settings;
        foreach (var term in CostTerm.Weighted.Concat(new PlanFeatures(document).ExtraTerms))
            yield return [ColumnOf(term).Header, CellOf(term.AmountIn(cost)), $"The score for {term.Basis}."];
        yield return ["total", CellOf(cost.Total), CostMeaning.Of(settings)];
        yield return ["optimality", document.Verdict];
        foreach (var row in StandingRows(document.Standing))
            yield return row;

        var figures = document.Figures;
        foreach (var row in FigureRows(figures, settings))
            yield return row;

        if (document.Outdated is { } outdated)
        {
            yield return ["outdated", outdated.Description];
            foreach (var fault in outdated.Faults)
                yield return ["in the newest revision", fault];
        }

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
        foreach (var warning in document.Plan.Warnings)
            yield return ["warning", warning.Description];
    }

    private static IEnumerable<object[]> StandingRows(PlanStanding standing)
    {
        if (standing.Brief is { } brief)
            yield return ["standing", brief, standing.Caution ?? ""];
        if (standing.Version is not { } version)
            yield break;

        yield return ["published", version.Time, $"by {version.Author}"];
        if (version.Note is not "")
            yield return ["note", version.Note];
    }

    private static IEnumerable<object[]> FigureRows(Figures figures, Settings settings)
    {
        yield return ["mean wait", TimeCell(figures.MeanWait, settings)];
        yield return ["longest wait", TimeCell(figures.LongestWait, settings)];
        yield return ["waiting ships", $"{figures.WaitingShips}"];
        yield return ["late ships", $"{figures.LateShips}"];
        foreach (var (berth, share) in figures.Occupancy)
            yield return [$"occupancy of {berth.Name}", $"{share:0%}"];
        foreach (var (berth, share) in figures.CraneUse)
            yield return [$"crane use at {berth.Name}", $"{share:0%}"];
    }

    private static object TimeCell(Duration time, Settings settings) =>
        settings.PlainUnits ? Math.Round(time.TotalMinutes, 2) : time;

    /// <summary>A visit has a position and cranes of its own, so those terms need other headers.</summary>
    private static OutputColumn ColumnOf(CostTerm term)
    {
        var header = term.Name switch
        {
            "position" => "position_cost",
            "cranes" => "crane_cost",
            var name => name,
        };
        return new OutputColumn(header, CellFormat.Money);
    }

    private static object CellOf(Money amount) => Math.Round(amount.ToDouble(), CostDecimals);

    private static IEnumerable<object> CostCells(Cost cost) => CostTerm.Weighted
        .Select(term => term.AmountIn(cost))
        .Append(cost.Total)
        .Select(CellOf);
}
