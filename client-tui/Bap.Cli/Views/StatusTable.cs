using Bap.Cli.Output;
using Bap.Client.Text;
using Bap.V1;
using Google.Protobuf.WellKnownTypes;

namespace Bap.Cli.Views;

/// <summary>A terminal's status for a handover. What needs attention comes last, to stay on the screen.</summary>
internal sealed class StatusTable(Page page, TerminalStatus status)
{
    // Within this many days of now, a weekday can mean only one date.
    private const int DaysKnownByWeekday = 3;

    private readonly PortClock clock = new(status.Instance.Settings);

    /// <param name="ahead">How far past now the movements go.</param>
    public void Write(Duration ahead)
    {
        page.Facts(
            StyledText.Strong(status.Instance.Name), clock.InFull(status.Now), InstanceViews.Times(status.Instance));
        page.Sentence(status.Instance switch
        {
            { WhatIf: { } source } => $"This is a what-if of {source.InstanceName}. Nothing here is in force.",
            { InForce: { } inForce } => $"Version {inForce.Version} is in force, {StandingText.Credit(inForce, clock)}",
            _ => "No plan is in force. `bap publish` puts one in force.",
        });

        WriteAlongside();
        WriteWaiting();
        WriteMovements(status.Now + ahead);
        WriteRemarks();

        page.Blank();
        AttentionList.Write(page, status.Attention, "Needs attention", "Nothing needs attention.");
    }

    private static StyledText CranesOf(Call call) => QuayText.Cranes(call.Place.Cranes, call.Place.FirstCrane);

    private void WriteAlongside()
    {
        page.Blank();
        if (status.Alongside.Count == 0)
        {
            page.Line("No ship is alongside.");
            return;
        }

        page.Line(StyledText.Strong("Alongside"));
        Table<Call>(
            status.Alongside,
            (PageColumn.Name("Ship"), call => call.Ship.Name),
            (PageColumn.Name("Place"), call => call.Place.Label),
            (new("Berthed"), Berthed),
            (new("Sails"), call => Time(call.Place.End)),
            (new("Window"), call => ServiceViews.Mark(call.Ship)),
            (new("Cranes", Optional: true), CranesOf),
            (new("Line", Optional: true), call => call.Ship.Line));

        StyledText Berthed(Call call) => call.State == CallState.Alongside
            ? Time(call.Place.Start)
            : StyledText.Quiet($"{Time(call.Place.Start)} presumed");
    }

    private void WriteWaiting()
    {
        if (status.Waiting.Count == 0)
            return;

        page.Blank();
        page.Line(StyledText.Strong("Waiting"));
        Table<Call>(
            status.Waiting,
            (PageColumn.Name("Ship"), call => call.Ship.Name),
            (PageColumn.Name("Place"), call => call.Place?.Label ?? "not planned"),
            (new("Arrived"), call => Time(call.Ship.Arrival)),
            (new("Berths"), call => call.Place is { } place ? Time(place.Start) : ""),
            (new("Window"), call => ServiceViews.Mark(call.Ship)),
            (new("Line", Optional: true), call => call.Ship.Line));
    }

    private void WriteMovements(Timestamp until)
    {
        page.Blank();
        if (status.Movements.Count == 0)
        {
            page.Line($"No movement is planned until {clock.Moment(until)}.");
            return;
        }

        page.Line(StyledText.Strong($"Movements until {clock.Moment(until)}"));
        Table<Movement>(
            status.Movements,
            (new("Time"), movement => Time(movement.Time)),
            (new("Moves"), movement => movement.Kind == MovementKind.Berthing ? "berths" : "sails"),
            (PageColumn.Name("Ship"), movement => movement.Call.Ship.Name),
            (PageColumn.Name("Place"), movement => movement.Call.Place.Label),
            (new("Window"), movement => ServiceViews.Mark(movement.Call.Ship)),
            (new("Cranes", Optional: true), movement => CranesOf(movement.Call)),
            (new("Line", Optional: true), movement => movement.Call.Ship.Line));
    }

    private void WriteRemarks()
    {
        var calls = status.Alongside.Concat(status.Waiting).Concat(status.Movements.Select(movement => movement.Call));
        var ships = calls.Select(call => call.Ship).Where(ship => ship.Remarks is not "").DistinctBy(ship => ship.Id);
        foreach (var (index, ship) in ships.Index())
        {
            if (index == 0)
            {
                page.Blank();
                page.Line(StyledText.Strong("Remarks"));
            }

            page.Sentence($"{ship.Name}: {ship.Remarks}", lead: "- ");
        }
    }

    /// <summary>Without the columns that no row fills.</summary>
    private void Table<T>(IReadOnlyList<T> rows, params (PageColumn Heading, Func<T, StyledText> CellOf)[] columns)
    {
        var filled = columns.Where(column => rows.Any(row => column.CellOf(row).Text is not "")).ToList();
        page.Table(
            filled.ConvertAll(column => column.Heading),
            rows.Select(row => filled.Select(column => column.CellOf(row)).ToArray()));
    }

    /// <summary><c>Mon 06:30</c>, with the date if that could be another week's.</summary>
    private string Time(Timestamp moment)
    {
        var local = clock.Local(moment);
        var days = NodaTime.Period.DaysBetween(clock.Local(status.Now).Date, local.Date);
        return clock.PlainUnits || Math.Abs(days) > DaysKnownByWeekday
            ? clock.Moment(moment)
            : local.ToDateTimeUnspecified().ToString("ddd HH:mm");
    }
}
