using Bap.V1;
using Google.Protobuf.WellKnownTypes;

namespace Bap.Client.Plans;

/// <summary>How far a call has got, from its facts and from a plan that may presume more.</summary>
public static class CallStates
{
    /// <param name="visit">Null if the plan lacks the ship, or if there is no plan.</param>
    /// <param name="now">Without it, no ship is presumed to have sailed.</param>
    public static CallState Of(Ship ship, Visit? visit, Timestamp? now) => ship switch
    {
        { Status: ShipStatus.Cancelled } => CallState.Omitted,
        { ActualEnd: not null } => CallState.Sailed,
        { ActualStart: not null } => CallState.Alongside,
        _ when visit is { HasBerthed: true } && visit.End.Seconds < now?.Seconds => CallState.PresumedSailed,
        _ when visit is { HasBerthed: true } => CallState.PresumedAlongside,
        { HasArrived: true } => CallState.Arrived,
        _ => CallState.Expected,
    };

    /// <summary>Such as <c>presumed alongside</c>.</summary>
    public static string NameOf(CallState state) => state switch
    {
        CallState.PresumedAlongside => "presumed alongside",
        CallState.PresumedSailed => "presumed sailed",
        _ => state.ToString().ToLowerInvariant(),
    };
}
