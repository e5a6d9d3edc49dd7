using Bap.Tui.State;
using Google.Protobuf.WellKnownTypes;

namespace Bap.Tui.Screens;

internal static class NearTime
{
    /// <summary><c>Thu 06:30</c> within a few days of now, and otherwise <c>5 Mar</c>.</summary>
    public static string Of(Timestamp moment, Workspace workspace)
    {
        var clock = workspace.Clock;
        if (clock.PlainUnits)
            return clock.Moment(moment);

        var isNear = (moment - workspace.Now).ToTimeSpan().Duration() <= StatusFeed.Horizon;
        return clock.Local(moment).ToDateTimeUnspecified().ToString(isNear ? "ddd HH:mm" : "d MMM");
    }
}
