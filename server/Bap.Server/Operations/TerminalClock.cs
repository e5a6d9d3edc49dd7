using Bap.Planning.Validation;
using Bap.Server.Access;
using Bap.Server.Errors;
using Bap.Server.Mapping;
using Bap.TypedTimes;
using NodaTime;
using Timestamp = Google.Protobuf.WellKnownTypes.Timestamp;

namespace Bap.Server.Operations;

/// <summary>Now, for the call that is being served: the server's clock, unless the caller has replaced it.</summary>
internal sealed class TerminalClock(TimeProvider time)
{
    public const string Header = "bap-now";

    // Sailed calls stay in plans and on screens for this long, so that a planner can look back.
    private static readonly Duration RecentPast = Duration.FromDays(7);

    public static bool IsReplaced => Caller.Current.Now is not (null or "");

    /// <summary>The calls that had sailed by then bear on no plan from now on.</summary>
    public static Timestamp HistoryEnd(V1.Settings settings, Instant now) =>
        (now - RecentPast - Duration.FromSeconds(settings.Gap.Seconds)).ToMessage();

    /// <summary>The server's own clock counts whole minutes, so that plans and facts have no odd seconds.</summary>
    public Instant Now(V1.Settings settings)
    {
        var seconds = time.GetUtcNow().ToUnixTimeSeconds();
        var now = Instant.FromUnixTimeSeconds(seconds - (seconds % NodaConstants.SecondsPerMinute));
        if (!IsReplaced)
            return now;

        var text = Caller.Current.Now!;
        var zone = DateTimeZoneProviders.Tzdb[settings.TimeZone];
        var replaced = new TypedTime(zone, now, settings.PlainUnits).Parse(text)
            ?? throw new InvalidRequestException(
                Header, $"now must be a time such as 2026-03-02 08:00, not \"{text}\"");
        return ValueRules.Moment(replaced) is { } fault
            ? throw new InvalidRequestException(Header, $"now {fault}")
            : replaced;
    }

    /// <summary>For the log.</summary>
    public Instant ExactNow(V1.Settings settings) =>
        IsReplaced ? Now(settings) : Instant.FromDateTimeOffset(time.GetUtcNow());

    /// <summary>Null unless the instance is published: until then, all of its calls are planned and shown.</summary>
    public Timestamp? HistoryEnd(V1.Instance instance) =>
        instance.InForce is null ? null : HistoryEnd(instance.Settings, Now(instance.Settings));
}
