using Bap.Client.Plans;
using Bap.Client.Text;
using Bap.Tui.Drawing;
using Bap.Tui.State;
using Bap.Tui.Widgets;
using Bap.V1;
using Google.Protobuf.WellKnownTypes;

namespace Bap.Tui.Screens;

/// <summary>The columns of lists of visits. Where and when a ship lies matters more than what it costs.</summary>
internal static class VisitColumns
{
    // In a narrower list, times are written short to make room for positions and cranes.
    private const int RoomyWidth = 100;
    private const int MaxPositionWidth = 18;

    public static Column<JoinedVisit>[] ForPlan(DisplayedPlan displayed, int width)
    {
        var clock = displayed.Clock;
        var places = Places(displayed.Instance).ToList();
        var isTight = width < RoomyWidth && displayed.Instance.Berths.Any(IsEquipped);
        var hasHeldShips = displayed.Visits.Any(row => row.Visit.WorkEnd is not null);
        var workEnd = new Column<JoinedVisit>("Work ends", 16, row => MomentOrNone(row.Visit.WorkEnd));
        return
        [
            new("Ship", 14, row => row.HasSailed ? TextSpan.Dim(row.Ship.Name) : row.Ship.Name)
            {
                MaxWidth = 30,
                Importance = Importance.High,
            },
            .. places,
            .. (isTight ? ShortTimes(clock) : FullTimes(clock)).Select(column => column.Important()),
            new("Wait", 6, row => VisitText.Wait(row, clock)) { AlignsRight = true },
            new("Late", 6, row => VisitText.Late(row, clock)) { AlignsRight = true, Importance = Importance.High },
            new("Cost", 12, row => Numbers.Cost(row.Visit.Cost.Total)) { AlignsRight = true },
            .. hasHeldShips ? new[] { workEnd } : [],
            .. new Column<JoinedVisit>("Line", 10, row => row.Ship.Line).IfUsedBy(displayed.Visits),
            new("Arrival", 16, row => clock.Moment(row.Arrival)),

            // A rejected ship is planned with no deadline.
            new("Deadline", 16, row => row.Ship.Status == ShipStatus.Rejected ? "" : MomentOrNone(row.Ship.Deadline)),
        ];

        string MomentOrNone(Timestamp? moment) => moment is null ? "" : clock.Moment(moment);
    }

    /// <summary>The berth, the position and the cranes, as far as the instance has a choice of them.</summary>
    public static IEnumerable<Column<JoinedVisit>> Places(Instance instance)
    {
        var quays = instance.Berths.Where(berth => berth.Layout == Layout.Continuous).ToList();
        if (instance.Berths.Count > 1 || quays.Count == 0)
            yield return new("Berth", 8, row => row.Berth.Name) { MaxWidth = 20, Importance = Importance.High };
        if (quays.Count > 0)
        {
            var width = Math.Clamp(quays.Max(PositionWidth), "Position".Length, MaxPositionWidth);
            yield return new("Position", width, row => row.PositionText.TrimEnd('m', ' '))
            {
                MaxWidth = quays.Max(PositionWidth),
                Importance = Importance.High,
            };
        }

        if (instance.Berths.Any(berth => berth.Cranes > 0))
            yield return new("Cranes", 6, row => row.CranesText) { Importance = Importance.High };
    }

    private static bool IsEquipped(Berth berth) => berth.Layout == Layout.Continuous || berth.Cranes > 0;

    private static int PositionWidth(Berth quay)
    {
        var mark = quay.Marks.Select(one => Glyphs.Width(one.Name) + 1).DefaultIfEmpty().Max();
        return mark + $"{quay.Length:0}-{quay.Length:0}".Length;
    }

    private static Column<JoinedVisit>[] FullTimes(PortClock clock) =>
    [
        new("Start", 16, row => clock.Moment(row.Visit.Start)),
        new("Leaves", 16, row => clock.Moment(row.Visit.End)),
    ];

    private static Column<JoinedVisit>[] ShortTimes(PortClock clock) =>
    [
        new("Start", 12, row => WithoutWeekday(row.Visit.Start, clock)),
        new("Leaves", 7, row => clock.TimeFrom(clock.Local(row.Visit.Start).Date, row.Visit.End)),
    ];

    private static string WithoutWeekday(Timestamp moment, PortClock clock) =>
        clock.PlainUnits ? clock.Moment(moment) : $"{clock.Local(moment):d MMM HH:mm}";
}
