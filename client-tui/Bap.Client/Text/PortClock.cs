using Bap.TypedTimes;
using Bap.V1;
using Google.Protobuf.WellKnownTypes;
using NodaTime;
using Duration = Google.Protobuf.WellKnownTypes.Duration;

namespace Bap.Client.Text;

/// <summary>
/// Shows an instance's times as its terminal reads them: in its zone, or in the plain units of a benchmark.
/// </summary>
/// <param name="now">What typed times count from: the server's clock. Without it, this machine's.</param>
public sealed class PortClock(Settings settings, Timestamp? now = null)
{
    public bool PlainUnits => settings.PlainUnits;

    // A newer server may know a zone that we do not. The screen names the zone that it shows.
    public DateTimeZone Zone { get; } = FindZone(settings.TimeZone) ?? DateTimeZone.Utc;

    public static DateTimeZone? FindZone(string name) =>
        name == "UTC" ? DateTimeZone.Utc : DateTimeZoneProviders.Tzdb.GetZoneOrNull(name);

    /// <summary><c>Sun 1 Jan 2012</c></summary>
    public static string Day(LocalDate date) => date.ToDateOnly().ToString("ddd d MMM yyyy");

    /// <summary>What <see cref="Parse(string)"/> reads, for a message.</summary>
    public string Expected =>
        PlainUnits ? "a time in the benchmark's units" : $"a time in {Zone.Id} such as {TypedTime.Examples}";

    /// <summary>Reads a time as <see cref="TypedTime"/> does. Null if it is none.</summary>
    public Timestamp? Parse(string text) => Parse(text, Tense.Future);

    /// <inheritdoc cref="Parse(string)"/>
    public Timestamp? Parse(string text, Tense tense) => TimestampOf(Reader().Parse(text, tense));

    /// <summary>Only the forms that count from now. Null for all else.</summary>
    public Timestamp? ParseUndated(string text, Tense tense) => TimestampOf(Reader().ParseUndated(text, tense));

    /// <summary>The same zone and units, counting from another moment.</summary>
    public PortClock From(Timestamp moment) => new(settings, moment);

    public LocalDateTime Local(Timestamp moment) => InZone(moment).LocalDateTime;

    /// <summary><c>Sun 1 Jan 04:18</c></summary>
    public string Moment(Timestamp moment) => PlainUnits ? Units(moment.Seconds) : Format(moment, "ddd d MMM HH:mm");

    /// <summary><c>Sun 1 Jan 2012 04:18</c>, to echo a typed time.</summary>
    public string InFull(Timestamp moment) =>
        PlainUnits ? Units(moment.Seconds) : Format(moment, "ddd d MMM yyyy HH:mm");

    /// <summary><c>04:18</c> on the day itself, and <c>04:18+1</c> on the day after.</summary>
    public string TimeFrom(LocalDate day, Timestamp moment)
    {
        if (PlainUnits)
            return Units(moment.Seconds);

        var daysLater = NodaTime.Period.DaysBetween(day, Local(moment).Date);
        return $"{Format(moment, "HH:mm")}{daysLater:+0;-0;''}";
    }

    /// <summary>For files: local time to the second, with its offset where a clock change repeats it.</summary>
    public string Exact(Timestamp moment)
    {
        var zoned = InZone(moment);
        var offset = Zone.MapLocal(zoned.LocalDateTime).Count > 1 ? zoned.ToDateTimeOffset().ToString("zzz") : "";
        return Format(moment, "yyyy-MM-dd HH:mm:ss") + offset;
    }

    /// <summary><c>13:40</c>, to the nearest minute, but never <c>0:00</c> for a time that has some seconds.</summary>
    public string Span(Duration time)
    {
        if (PlainUnits)
            return Units(time.Seconds);
        if (time.Seconds < 0)
            return $"-{Span(-time)}";

        var minutes = time.Seconds == 0 ? 0 : Math.Max(1, (time.Seconds + 30) / 60);
        return Durations.Hours(TimeSpan.FromMinutes(minutes));
    }

    private static string Units(long seconds) => (seconds / 60m).ToString("0.##");

    private static Timestamp? TimestampOf(Instant? moment) =>
        moment is null ? null : new() { Seconds = moment.Value.ToUnixTimeSeconds() };

    private TypedTime Reader()
    {
        var seconds = now?.Seconds ?? TimeProvider.System.GetUtcNow().ToUnixTimeSeconds();
        return new TypedTime(Zone, Instant.FromUnixTimeSeconds(seconds), PlainUnits);
    }

    private string Format(Timestamp moment, string pattern) => Local(moment).ToDateTimeUnspecified().ToString(pattern);

    private ZonedDateTime InZone(Timestamp moment) => Instant.FromUnixTimeSeconds(moment.Seconds).InZone(Zone);
}
