using Bap.Client.Plans.Charts;
using Bap.Client.Text;
using Bap.Tui.Drawing;
using Bap.Tui.Screens.Ships;
using Bap.Tui.State;
using Bap.Tui.Widgets;
using Bap.V1;
using Google.Protobuf.WellKnownTypes;

namespace Bap.Tui.Screens.Now;

/// <summary>The columns of all the ships on the first screen. They have no header, so each cell has a verb.</summary>
internal sealed class CallColumns(Workspace workspace)
{
    // With the two columns of times, these fill 80 columns.
    private const int LeastNameWidth = 17;
    private const int LeastPlaceWidth = 19;

    private const int LeastTextWidth = 10;

    public List<Column<CallRow>> Create(IReadOnlyList<CallRow> rows)
    {
        Column<CallRow>[] columns =
        [
            new("Ship", LeastNameWidth, NameCell),
            new("Event", "presumed Mon 08:00".Length, EventCell),
            new("Then", "berths Mon 08:00".Length, ThenCell),
            new("Place", LeastPlaceWidth, row => row.Call.Place?.Label ?? ""),
            new("Line", LeastTextWidth, row => row.Call.Ship.Line),
            new("Cranes", "cranes 10-12".Length, CranesCell),
            new("Agent", LeastTextWidth, row => TextSpan.Dim(row.Call.Ship.Agent)),
            new("Remarks", LeastTextWidth, row => row.Call.Ship.Remarks),
        ];
        return [.. columns.Select(column => FitTo(rows, column)).Where(column => column.Width > 0)];
    }

    private static Column<CallRow> FitTo(IReadOnlyList<CallRow> rows, Column<CallRow> column)
    {
        var widest = rows.Select(row => Glyphs.Width(column.Cell(row).Text)).DefaultIfEmpty().Max();
        return column with { Width = Math.Min(column.Width, widest), MaxWidth = widest };
    }

    private static TextSpan CranesCell(CallRow row) =>
        TextSpan.Dim(row.Call.Place is { } place ? QuayText.NamedCranes(place.Cranes, place.FirstCrane) : "");

    private TextSpan NameCell(CallRow row)
    {
        var state = row.Call.State switch
        {
            CallState.Alongside => ChartSymbols.Alongside,
            CallState.PresumedAlongside => ChartSymbols.Presumed,
            CallState.Arrived => ChartSymbols.Waits,
            _ => ' ',
        };
        var mark = ServiceText.MarkOf(row.Call.Ship, workspace.Editor!.Instance);
        var style = row.Call.State == CallState.Alongside ? Style.Strong : Style.Text;
        return new($"{state}{mark?.Symbol ?? ' '}{row.Call.Ship.Name}", mark?.Style ?? style);
    }

    private TextSpan EventCell(CallRow row) => row switch
    {
        { Movement.Kind: MovementKind.Berthing } => new TextSpan(At("berths  ", row.Movement.Time), Style.Accent),
        { Movement: { } sailing } => At("sails   ", sailing.Time),
        { Call.State: CallState.Arrived } => At("arrived ", row.Call.Ship.Arrival),
        { Call.State: CallState.Alongside } => At("berthed ", row.Call.Place.Start),
        _ => new TextSpan(At("presumed", row.Call.Place.Start), Style.Warning),
    };

    private TextSpan ThenCell(CallRow row) => row switch
    {
        { Movement: { } movement } => TextSpan.Dim($"in {workspace.Clock.Span(movement.Time - workspace.Now)}"),
        { Call.Place: null } => new TextSpan("not planned", Style.Warning),
        { Call.State: CallState.Arrived } => Planned("berths", row.Call.Place.Start),
        _ => Planned("sails", row.Call.Place.End),
    };

    private TextSpan Planned(string verb, Timestamp? time)
    {
        if (time is null)
            return "";
        return time < workspace.Now ? new TextSpan(At("due", time), Style.Warning) : At(verb, time);
    }

    private string At(string verb, Timestamp time) => $"{verb} {NearTime.Of(time, workspace)}";
}
