using Bap.Client.Plans;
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

    public static bool HasFacts(Ship ship) => ship.HasArrived || ship.ActualStart is not null;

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
