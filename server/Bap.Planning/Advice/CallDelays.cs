using Bap.Planning.Model;
using Bap.Planning.Operations;
using Bap.Planning.Services;
using Bap.Planning.Timing;
using NodaTime;

namespace Bap.Planning.Advice;

/// <summary>Measures how late a call that has sailed came, and how much longer it took than planned.</summary>
/// <param name="rowAt">A ship as it was stored at a moment. Null if it was not.</param>
public sealed class CallDelays(Instance instance, Func<Ship, Instant, Ship?> rowAt)
{
    // Beyond these, a time is taken to be mistyped. One such value would dominate a service's figures.
    private const double LargestOverrun = 10;
    private static readonly Duration LongestDelay = Duration.FromDays(7);

    private static readonly Duration TideStep = Duration.FromMinutes(5);

    private readonly ServiceValues serviceValues = new(instance.Services, instance.Settings.Zone, keepsSailed: false);

    /// <summary>How long before its arrival the expectations of a call are taken.</summary>
    public static Duration Notice { get; } = Duration.FromDays(1);

    /// <summary>In seconds, and 0 for an early ship. Null without a recorded arrival, or an expected one.</summary>
    public double? ArrivalDelay(Ship call)
    {
        if (!call.HasArrived)
            return null;

        // The last estimate is often corrected minutes before the ship comes, and then hides its delay.
        var expected = Announced(call)?.Arrival ?? call.EstimatedArrival ?? call.Terms?.Window?.Period.Start;
        return call.Arrival - expected is { } delay && delay <= LongestDelay ? Math.Max(0, delay.TotalSeconds) : null;
    }

    /// <summary>As a share of the planned handling, and 0 for quick work. Null if that handling is unknown.</summary>
    public double? Overrun(Ship call)
    {
        var berth = instance.Berths.First(one => one.Id == call.ActualBerthId);
        var planned = Announced(call) ?? WithoutOwnTimes(call);
        if (HandlingOf(planned, berth, call.ActualCranes) is not { TotalSeconds: > 0 } handling)
            return null;

        var start = call.ActualStart!.Value;
        var worked = VisitTiming.WorkingTime(berth, start, WorkEnd(call), instance.Settings.Zone);
        var overrun = (worked - handling) / handling;
        return overrun <= LargestOverrun ? Math.Max(0, overrun) : null;
    }

    /// <summary>Null if that depends on a number of cranes that is not known.</summary>
    private static Duration? HandlingOf(Ship ship, Berth berth, int? cranes)
    {
        if (cranes is not null)
            return HandlingModes.HandlingWith(ship, berth, cranes.Value);
        return HandlingModes.Of(ship, berth) is [var only] ? only.Handling : null;
    }

    private Ship? Announced(Ship call)
    {
        var earlier = rowAt(call, Instant.Min(call.Arrival, call.ActualStart!.Value) - Notice);
        return earlier is { HasArrived: false, HasBerthed: false } ? earlier : null;
    }

    /// <summary>An import derives a handling from the actual times, which would show no overrun.</summary>
    private Ship WithoutOwnTimes(Ship call)
    {
        var isDerived = ServiceValues.OwnValues(call).Handling == call.ActualEnd - call.ActualStart;
        var ship = call with { ActualBerthId = null, ActualStart = null, ActualEnd = null };
        return isDerived ? serviceValues.Apply(ship with { Handling = null }) : ship;
    }

    /// <summary>A ship that sailed as soon as it could move is taken to have been ready since it last could.</summary>
    private Instant WorkEnd(Ship call)
    {
        var moment = call.ActualEnd!.Value - AttentionFinder.Tolerance;
        if (!IsBarred(moment))
            return call.ActualEnd.Value;

        while (moment > call.ActualStart && IsBarred(moment))
            moment -= TideStep;
        return moment;

        bool IsBarred(Instant time) => Movements.BarTo(call, Movement.Sailing, time, instance) is not null;
    }
}
