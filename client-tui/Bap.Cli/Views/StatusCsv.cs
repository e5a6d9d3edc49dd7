using Bap.Cli.Output;
using Bap.Client.Plans;
using Bap.Client.Text;
using Bap.V1;
using Google.Protobuf.WellKnownTypes;

namespace Bap.Cli.Views;

/// <summary>A terminal's status with a row for each call, movement and matter for attention.</summary>
internal static class StatusCsv
{
    private static readonly string[] CallColumns =
    [
        "ship_id", "ship", "reference", "line", "state", "berth", "position", "cranes", "first_crane", "start", "end",
    ];

    public static void Write(Csv csv, TerminalStatus status)
    {
        var clock = new PortClock(status.Instance.Settings);
        var inForce = status.Instance.InForce;
        var calls = status.Alongside.Concat(status.Waiting).Concat(status.Movements.Select(movement => movement.Call));
        var windowColumns = calls.Any(call => call.Ship.Terms?.Window is not null) ? ServiceViews.WindowColumns : [];
        csv.Row(["item", "version", "time", .. CallColumns, "description", .. windowColumns]);
        if (inForce is not null)
            Row("in force", inForce.PublishTime, [], StandingText.Credit(inForce, clock));
        foreach (var call in status.Alongside)
            CallRow("alongside", call.Place.Start, call);
        foreach (var call in status.Waiting)
            CallRow("waiting", call.Ship.Arrival, call);
        foreach (var movement in status.Movements)
            CallRow(movement.Kind.ToString().ToLowerInvariant(), movement.Time, movement.Call);
        foreach (var attention in status.Attention)
            Row("attention", status.Now, [Csv.Text(string.Join(' ', attention.ShipIds))], attention.Description);

        void CallRow(string item, Timestamp time, Call call) =>
            Row(item, time, Fields(call, clock), call.Ship.Remarks, call.Ship);

        void Row(string item, Timestamp time, string[] callFields, string description, Ship? ship = null)
        {
            var blanks = Enumerable.Repeat("", CallColumns.Length - callFields.Length);
            var window = ServiceViews.WindowFields(ship ?? new(), clock).Take(windowColumns.Length);
            string[] start = [item, $"{inForce?.Version}", Csv.Time(time, clock)];
            csv.Row([.. start, .. callFields, .. blanks, Csv.Text(description), .. window]);
        }
    }

    private static string[] Fields(Call call, PortClock clock)
    {
        var ship = call.Ship;
        var place = call.Place ?? new();
        return
        [
            Csv.Text(ship.Id),
            Csv.Text(ship.Name),
            Csv.Text(ship.Reference),
            Csv.Text(ship.Line),
            CallStates.NameOf(call.State),
            Csv.Text(place.BerthName),
            place.HasPosition ? $"{place.Position:0.##}" : "",
            place.Cranes > 0 ? $"{place.Cranes}" : "",
            place.FirstCrane > 0 ? $"{place.FirstCrane}" : "",
            Csv.Time(place.Start, clock),
            Csv.Time(place.End, clock),
        ];
    }
}
