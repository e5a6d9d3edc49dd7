using Bap.Cli.Output;
using Bap.Client.Plans;
using Bap.Client.Text;
using Bap.V1;

namespace Bap.Cli.Views;

/// <summary>A plan with a row for each ship: the visits by start, then the unserved.</summary>
internal static class PlanCsv
{
    private static readonly string[] Header =
    [
        "ship_id", "ship", "reference", "berth_id", "berth",
        "arrival", "start", "end", "wait_minutes", "late_minutes",
        .. CostTerms.Basic.Select(term => term.Column), "total",
        "unserved",
    ];

    public static void Write(Csv csv, JoinedPlan plan)
    {
        var extra = ExtraColumns(plan).ToList();
        var windowColumns = plan.Instance.Services.Count > 0 ? ServiceViews.WindowColumns : [];
        csv.Row([.. Header, .. extra.Select(column => column.Name), .. windowColumns]);
        foreach (var visit in plan.Visits)
        {
            var extraFields = extra.Select(column => column.CellOf(visit.Visit));
            csv.Row([.. VisitRow(visit, plan.Clock), .. extraFields, .. WindowOf(visit.Ship)]);
        }

        foreach (var (ship, reason) in plan.Unserved)
            csv.Row([.. UnservedRow(ship, reason, plan.Clock), .. extra.Select(_ => ""), .. WindowOf(ship)]);

        IEnumerable<string> WindowOf(Ship ship) =>
            ServiceViews.WindowFields(ship, plan.Clock).Take(windowColumns.Length);
    }

    /// <summary>The columns that follow the fixed ones, where the instance has the rules that they are for.</summary>
    private static IEnumerable<(string Name, Func<Visit, string> CellOf)> ExtraColumns(JoinedPlan plan)
    {
        var instance = plan.Instance;
        if (instance.Berths.Any(berth => berth.Layout == Layout.Continuous))
            yield return ("position", visit => visit.HasPosition ? $"{visit.Position:0.##}" : "");
        if (instance.Berths.Any(berth => berth.Cranes > 0))
        {
            yield return ("cranes", visit => visit.Cranes > 0 ? $"{visit.Cranes}" : "");
            yield return ("first_crane", visit => visit.FirstCrane > 0 ? $"{visit.FirstCrane}" : "");
        }

        var limitsMovements = instance.Tides.Count > 0
            || instance.Settings.NoMovements is not null
            || instance.Ships.Any(ship => ship.ManoeuvreHours.Count > 0);
        if (limitsMovements || plan.Plan.Visits.Any(visit => visit.WorkEnd is not null))
            yield return ("work_end", visit => Csv.Time(visit.WorkEnd ?? visit.End, plan.Clock));
        foreach (var term in CostTerms.Extra(instance))
            yield return (term.Column, visit => Csv.Money(term.AmountIn(visit.Cost)));
    }

    private static string[] VisitRow(JoinedVisit joined, PortClock clock)
    {
        var visit = joined.Visit;
        return
        [
            .. ShipCells(joined.Ship),
            Csv.Text(joined.Berth.Id),
            Csv.Text(joined.Berth.Name),
            Csv.Time(joined.Arrival, clock),
            Csv.Time(visit.Start, clock),
            Csv.Time(visit.End, clock),
            Csv.Minutes(visit.Wait),
            Csv.Minutes(visit.Late),
            .. CostTerms.Basic.Select(term => Csv.Money(term.AmountIn(visit.Cost))),
            Csv.Money(visit.Cost.Total),
            "",
        ];
    }

    private static string[] UnservedRow(Ship ship, string reason, PortClock clock)
    {
        string[] upToArrival = [.. ShipCells(ship), "", "", Csv.Time(ship.Arrival, clock)];
        var blanks = Enumerable.Repeat("", Header.Length - upToArrival.Length - 1);
        return [.. upToArrival, .. blanks, Csv.Text(reason)];
    }

    private static string[] ShipCells(Ship ship) => [Csv.Text(ship.Id), Csv.Text(ship.Name), Csv.Text(ship.Reference)];
}
