using Bap.Client.Text;
using Bap.Tui.Drawing;
using Bap.Tui.State;
using Bap.Tui.Widgets;
using Bap.V1;

namespace Bap.Tui.Screens.Ships;

/// <summary>The columns of the list of ships. Those that not every terminal needs are there only where used.</summary>
internal static class ShipColumns
{
    public const int ArrivalIndex = 1;

    // Wide enough for "presumed alongside".
    private const int StateWidth = 18;

    // A service's name and its mark get no more than this, which leaves room for the line in 80 columns.
    private const int MostServiceWidth = 12;

    /// <param name="ships">Those that are listed.</param>
    public static Column<Ship>[] Of(Instance instance, IReadOnlyList<Ship> ships, Workspace workspace)
    {
        var clock = new PortClock(instance.Settings);
        var isPublished = workspace.IsPublished();
        var hasServices = instance.Services.Count > 0;
        var berthNames = instance.Berths.ToDictionary(berth => berth.Id, berth => berth.Name);
        var draft = Metres("Draft", ship => ship.HasDraft ? ship.Draft : null);
        var handling = Columns.Numeric<Ship>("Handling", 9, HandlingSeconds, FormatSeconds);
        var moves = Columns.Numeric<Ship>("Moves", 6, ship => ship.HasMoves ? ship.Moves : null, n => $"{n:N0}");
        var status = new Column<Ship>(
            "Status",
            isPublished ? StateWidth : 9,
            ship => StatusCell(ship, workspace.StateOf(ship), isPublished, berthNames))
        {
            MaxWidth = 16,
            Importance = Importance.High,
        };

        // A narrow table keeps the important columns from the left, and a running terminal needs the status most.
        var statusLeads = isPublished
            || ships.Any(ship => ship.HasArrived || ship.ActualStart is not null || ship.Line is not "");
        return
        [
            new("Name", 14, NameCell) { MaxWidth = 30, Importance = Importance.High },
            new("Arrival", 16, ship => clock.Moment(ship.Arrival))
            {
                SortValue = ship => ship.Arrival.Seconds,
                Importance = Importance.High,
            },
            .. statusLeads ? [status] : Array.Empty<Column<Ship>>(),
            .. hasServices ? [MarkedService(instance, ships)] : Array.Empty<Column<Ship>>(),
            .. Text("Line", ship => ship.Line).Important().IfUsedBy(ships),
            .. handling.Important().IfUsedBy(ships),
            .. moves.Important().IfUsedBy(ships),
            Columns.Numeric<Ship>("Window", 7, ship => ship.Deadline?.Seconds - ship.Arrival.Seconds, FormatSeconds),
            Metres("Length", ship => ship.HasLength ? ship.Length : null).Important(),
            instance.Tides.Count > 0 ? draft.Important() : draft,
            .. statusLeads ? Array.Empty<Column<Ship>>() : [status],
            .. hasServices ? [] : Text("Service", ship => ship.Service).IfUsedBy(ships),
            .. Text("Agent", ship => ship.Agent).IfUsedBy(ships),
            .. Advanced(berthNames).SelectMany(column => column.IfUsedBy(ships)),
            Columns.Numeric<Ship>("Cost/min", 9, ship => ship.CostPerMinute, Numbers.Cost),
            new("Deadline", 16, ship => ship.Deadline is { } deadline ? clock.Moment(deadline) : "")
            {
                SortValue = ship => ship.Deadline?.Seconds ?? double.MaxValue,
            },
            new("Pinned start", 16, ship => ship.PinnedStart is { } start ? clock.Moment(start) : "")
            {
                SortValue = ship => ship.PinnedStart?.Seconds ?? double.MaxValue,
            },
            new("Reference", 10, ship => ship.Reference) { MaxWidth = 20 },
            .. Text("IMO", ship => ship.Imo).IfUsedBy(ships),
            .. Text("Remarks", ship => ship.Remarks).IfUsedBy(ships),
        ];

        string FormatSeconds(double seconds) => clock.Span(new() { Seconds = (long)seconds });
    }

    /// <summary>Such as <c>2-4</c>, <c>2+</c> or <c>up to 4</c>. Empty if the ship sets no limit.</summary>
    public static string CraneLimits(Ship ship) => ship switch
    {
        { HasMinCranes: true, HasMaxCranes: true } when ship.MinCranes == ship.MaxCranes => $"{ship.MinCranes}",
        { HasMinCranes: true, HasMaxCranes: true } => $"{ship.MinCranes}-{ship.MaxCranes}",
        { HasMinCranes: true } => $"{ship.MinCranes}+",
        { HasMaxCranes: true } => $"up to {ship.MaxCranes}",
        _ => "",
    };

    private static Column<Ship>[] Advanced(Dictionary<string, string> berthNames) =>
    [
        new("Cranes", 7, ship => CraneLimits(ship)) { AlignsRight = true },
        Metres("Draft out", ship => ship.HasDepartureDraft ? ship.DepartureDraft : null),
        Metres("Best at", ship => ship.HasPreferredPosition ? ship.PreferredPosition : null),
        new("Usual berth", 12, ship => berthNames.GetValueOrDefault(ship.PreferredBerthId, "")),
        new("May move", 11, ship => ManoeuvreText(ship)),
        Columns.Numeric<Ship>(
            "Wait/min", 9, ship => ship.HasCostPerWaitingMinute ? ship.CostPerWaitingMinute : null, Numbers.Cost),
    ];

    /// <summary>The hours if they are the same on every day. The ship's form has any others in full.</summary>
    public static string ManoeuvreText(Ship ship) => ship.ManoeuvreHours switch
    {
        [] => "",
        [{ FirstDate: "", Weekdays: [], Spans: [var span] }] =>
            $"{TimeOfDay(span.OpensSecond)}-{TimeOfDay(span.ClosesSecond)}",
        _ => "some hours",
    };

    public static string TimeOfDay(int second) => Durations.Hours(TimeSpan.FromSeconds(second)).PadLeft(5, '0');

    /// <summary>With a mark after the name of a call that is early, out of window or of no known service.</summary>
    private static Column<Ship> MarkedService(Instance instance, IReadOnlyList<Ship> ships)
    {
        var widest = ships.Select(ship => Glyphs.Width(CellOf(ship).Text)).Append("Service↑".Length).Max();
        return new("Service", Math.Min(widest, MostServiceWidth), CellOf) { Importance = Importance.High };

        TextSpan CellOf(Ship ship)
        {
            if (ServiceText.MarkOf(ship, instance) is not { } mark)
                return ship.Service;

            // A cell that is too long loses its end.
            var text = $"{ship.Service} {mark.Symbol}";
            return new(Glyphs.Width(text) <= MostServiceWidth ? text : $"{mark.Symbol}{ship.Service}", mark.Style);
        }
    }

    private static Column<Ship> Text(string title, Func<Ship, string> text) =>
        new(title, 8, ship => text(ship)) { MaxWidth = 16 };

    // One column more than the title, for the arrow of the sort.
    private static Column<Ship> Metres(string title, Func<Ship, double?> metres) =>
        Columns.Numeric(title, title.Length + 1, metres, value => $"{value:0.##}");

    private static TextSpan NameCell(Ship ship) =>
        ship.Status == ShipStatus.Cancelled || ship.ActualEnd is not null ? TextSpan.Dim(ship.Name) : ship.Name;

    private static TextSpan StatusCell(
        Ship ship, CallState state, bool isPublished, Dictionary<string, string> berthNames) => ship switch
        {
            { Status: ShipStatus.Cancelled } when !isPublished => new("cancelled", Style.Bad),
            { Status: ShipStatus.Rejected, ActualStart: null } => new("rejected", Style.Warning),
            _ when state != CallState.Expected => CallText.State(state),
            { PinnedMark: not "" } => new($"*{ship.PinnedMark}", Style.Accent),
            { PinnedBerthId: not "" } => new($"*{berthNames[ship.PinnedBerthId]}", Style.Accent),
            _ => new TextSpan(""),
        };

    /// <summary>Its usual handling time or, if it has none, the shortest at any berth or with any cranes.</summary>
    private static double? HandlingSeconds(Ship ship) => ship.Handling?.Seconds
        ?? ship.BerthHandlings.Min(own => own.Handling?.Seconds)
        ?? ship.CraneTimes.Min(time => time.Handling?.Seconds);
}
