using Bap.Client.Plans;
using Bap.Client.Text;
using Bap.Tui.Drawing;
using Bap.Tui.Widgets;
using Bap.V1;

namespace Bap.Tui.Screens.Ships;

/// <summary>Whose ship a call is and how far it has got, for lists and details.</summary>
internal static class CallText
{
    /// <summary>Its line, service, agent and remarks. Empty if it has none.</summary>
    public static string Owner(Ship ship) =>
        TextFormat.Join(ship.Line, ship.Service, ship.Agent is "" ? null : $"agent {ship.Agent}", ship.Remarks);

    /// <summary>Whether <see cref="Owner"/> has anything to say, without making its text.</summary>
    public static bool HasOwner(Ship ship) => ship is not { Line: "", Service: "", Agent: "", Remarks: "" };

    /// <summary>The words before its arrival, which stays an estimate until it is recorded.</summary>
    public static string ArrivalVerb(Ship ship) => ship switch
    {
        { HasArrived: true } => "Arrived",
        { ActualStart: not null } => "Was due",
        _ => "Arrives",
    };

    /// <summary>Null if it has no forecast, or has sailed.</summary>
    public static string? Forecast(Ship ship, PortClock clock) =>
        ship is { ForecastEnd: { } etd, ActualEnd: null } ? $"ETD {clock.Moment(etd)}" : null;

    public static TextSpan State(CallState state) => new(CallStates.NameOf(state), state switch
    {
        CallState.Arrived => Style.Accent,
        CallState.Alongside => Style.Good,
        CallState.PresumedAlongside or CallState.PresumedSailed => Style.Warning,
        CallState.Sailed => Style.Dim,
        CallState.Omitted => Style.Bad,
        _ => Style.Text,
    });
}
