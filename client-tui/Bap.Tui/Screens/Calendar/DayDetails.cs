using Bap.Client.Plans;
using Bap.Client.Text;
using Bap.Tui.Drawing;
using Bap.Tui.Screens.Tides;
using Bap.Tui.State;
using Bap.Tui.Widgets;
using Bap.V1;
using NodaTime;

namespace Bap.Tui.Screens.Calendar;

/// <summary>What the calendar says of the selected day, with a plan or without.</summary>
internal static class DayDetails
{
    public static TextSpan[] CostLine(LocalDate day, DisplayedPlan? displayed, bool isReadOnly)
    {
        if (displayed is null)
            return [TextSpan.Dim(isReadOnly ? "There is no plan yet." : "Press s for a plan, with each day's cost.")];

        var first = FiguresOf(day, displayed.FirstPlan);
        var final = FiguresOf(day, displayed.Plan);
        var waiting = final.WaitingAtMidnight;
        return
        [
            $"Cost: first {Numbers.Cost(first.Cost.Total)}, final ",
            TextSpan.Strong(Numbers.Cost(final.Cost.Total)),
            $"   {final.Berthed} berthed, ",
            new($"{waiting} waiting at midnight", waiting > 0 ? Style.Warning : Style.Text),
        ];
    }

    public static Column<Ship>[] ShipColumns(LocalDate day, PortClock clock, DisplayedPlan? displayed)
    {
        var name = new Column<Ship>("Ship", 13, ship => ship.Name) { MaxWidth = 30, Importance = Importance.High };
        var arrival = new Column<Ship>("Arrives", 9, ArrivalCell) { Importance = Importance.High };
        if (displayed is null)
            return [name, arrival, new("Deadline", 8, DeadlineCell)];

        var places = VisitColumns.Places(displayed.Instance).ToList();
        return
        [
            name,
            arrival,
            OfShip(places[0], withoutVisit: UnplannedCell),
            .. places.Skip(1).Select(column => OfShip(column)),
            OfShip(new("Start", 7, stay => clock.TimeFrom(day, stay.Visit.Start))).Important(),
            OfShip(new("Leaves", 7, stay => clock.TimeFrom(day, stay.Visit.End))).Important(),
            OfShip(new("Wait", 6, stay => VisitText.Wait(stay, clock)) { AlignsRight = true }),
            OfShip(new("Late", 6, stay => VisitText.Late(stay, clock)) { AlignsRight = true }).Important(),
            OfShip(new("Cost", 12, stay => Numbers.Cost(stay.Visit.Cost.Total)) { AlignsRight = true }),
        ];

        TextSpan ArrivalCell(Ship ship) => ship.Status == ShipStatus.Expected
            ? clock.TimeFrom(day, ship.Arrival)
            : new TextSpan(Labels.Of(ship.Status), Style.Warning);

        TextSpan DeadlineCell(Ship ship) => ship.Deadline is { } deadline ? clock.TimeFrom(day, deadline) : "";

        Column<Ship> OfShip(Column<JoinedVisit> column, Func<Ship, TextSpan>? withoutVisit = null)
        {
            return new(column.Title, column.Width, Cell)
            {
                MaxWidth = column.MaxWidth,
                Importance = column.Importance,
                AlignsRight = column.AlignsRight,
            };

            TextSpan Cell(Ship ship) =>
                displayed.VisitOf(ship.Id) is { } stay ? column.Cell(stay) : withoutVisit?.Invoke(ship) ?? "";
        }
    }

    /// <summary>The day's high waters and stopped movements. Empty if it has neither.</summary>
    public static string MovementsLine(LocalDate day, Instance instance, TideSummary tides)
    {
        var clock = tides.Clock;
        var first = clock.Zone.AtStartOfDay(day).ToInstant().ToUnixTimeSeconds();
        var until = clock.Zone.AtStartOfDay(day.PlusDays(1)).ToInstant().ToUnixTimeSeconds();
        var stops =
            from stop in instance.Settings.NoMovements?.Periods_ ?? []
            where stop.Start.Seconds < until && stop.End.Seconds > first
            select $"No movements {clock.TimeFrom(day, stop.Start)} to {clock.TimeFrom(day, stop.End)}";
        var highs = tides.Waters
            .Where(water => water.IsHigh && water.Time.Seconds >= first && water.Time.Seconds < until)
            .Select(water => $"{clock.TimeFrom(day, water.Time)} floats {tides.DraftAt(water.Height):0.00} m")
            .ToList();
        return TextFormat.Join([.. stops, highs.Count > 0 ? $"High water {string.Join(", ", highs)}" : null]);
    }

    private static TextSpan UnplannedCell(Ship ship) =>
        ship.Status == ShipStatus.Cancelled ? "" : new TextSpan("none", Style.Bad);

    /// <summary>All zero for a day outside the plan.</summary>
    private static Day FiguresOf(LocalDate day, Plan plan)
    {
        var date = day.ToDateOnly().ToString("O");
        return plan.Days.FirstOrDefault(figures => figures.Date == date) ?? new Day { Cost = new() };
    }
}
