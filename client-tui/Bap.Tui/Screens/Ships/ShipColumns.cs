using Bap.Client.Text;
using Bap.Tui.Drawing;
using Bap.Tui.Widgets;
using Bap.V1;

namespace Bap.Tui.Screens.Ships;

/// <summary>The columns of the list of ships. Those for quays, cranes and tides are there only where used.</summary>
internal static class ShipColumns
{
    public const int ArrivalIndex = 1;

    public static Column<Ship>[] Of(Instance instance)
    {
        var clock = new PortClock(instance.Settings);
        var ships = instance.Ships;
        var berthNames = instance.Berths.ToDictionary(berth => berth.Id, berth => berth.Name);
        var draft = Metres("Draft", ship => ship.HasDraft ? ship.Draft : null);
        var handling = Columns.Numeric<Ship>("Handling", 9, HandlingSeconds, FormatSeconds);
        var moves = Columns.Numeric<Ship>("Moves", 6, ship => ship.HasMoves ? ship.Moves : null, n => $"{n:N0}");
        return
        [
            new("Name", 14, NameCell) { MaxWidth = 30, Importance = Importance.High },
            new("Arrival", 16, ship => clock.Moment(ship.Arrival))
            {
                SortValue = ship => ship.Arrival.Seconds,
                Importance = Importance.High,
            },
            .. handling.Important().IfUsedBy(ships),
            .. moves.Important().IfUsedBy(ships),
            Columns.Numeric<Ship>("Window", 7, ship => ship.Deadline?.Seconds - ship.Arrival.Seconds, FormatSeconds),
            Metres("Length", ship => ship.HasLength ? ship.Length : null).Important(),
            instance.Tides.Count > 0 ? draft.Important() : draft,
            new("Status", 9, ship => StatusCell(ship, berthNames)) { MaxWidth = 16, Importance = Importance.High },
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

    private static string TimeOfDay(int second) => Durations.Hours(TimeSpan.FromSeconds(second)).PadLeft(5, '0');

    // One column more than the title, for the arrow of the sort.
    private static Column<Ship> Metres(string title, Func<Ship, double?> metres) =>
        Columns.Numeric(title, title.Length + 1, metres, value => $"{value:0.##}");

    private static TextSpan NameCell(Ship ship) =>
        ship.Status == ShipStatus.Cancelled ? TextSpan.Dim(ship.Name) : ship.Name;

    private static TextSpan StatusCell(Ship ship, Dictionary<string, string> berthNames) => ship switch
    {
        { Status: ShipStatus.Rejected } => new("rejected", Style.Warning),
        { Status: ShipStatus.Cancelled } => new("cancelled", Style.Bad),
        { ActualStart: not null } => new("berthed", Style.Good),
        { PinnedMark: not "" } => new($"*{ship.PinnedMark}", Style.Accent),
        { PinnedBerthId: not "" } => new($"*{berthNames[ship.PinnedBerthId]}", Style.Accent),
        _ => new TextSpan(""),
    };

    /// <summary>Its usual handling time or, if it has none, the shortest at any berth or with any cranes.</summary>
    private static double? HandlingSeconds(Ship ship) => ship.Handling?.Seconds
        ?? ship.BerthHandlings.Min(own => own.Handling?.Seconds)
        ?? ship.CraneTimes.Min(time => time.Handling?.Seconds);
}
