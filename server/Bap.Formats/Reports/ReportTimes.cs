using Bap.Formats.Exporting;
using Bap.Planning.Model;
using NodaTime;

namespace Bap.Formats.Reports;

/// <summary>Times as a report shows them: local, or in a benchmark's plain units.</summary>
internal sealed class ReportTimes(Settings settings)
{
    /// <summary>Says how times are to be read.</summary>
    public string Zone => settings.PlainUnits ? "times in plain units" : $"local time in {settings.Zone.Id}";

    /// <summary>For moments such as that of printing, which are dates in a benchmark too.</summary>
    public static ReportTimes OfRealTime(Settings settings) => new(settings with { PlainUnits = false });

    public static string Date(LocalDate date) => $"{date:ddd d MMM uuuu}";

    public LocalDate DayOf(Instant moment) => moment.InZone(settings.Zone).Date;

    /// <summary>With its offset where a clock change repeats the local time. Empty for null.</summary>
    public string Of(Instant? moment, string pattern = "d MMM uuuu HH:mm")
    {
        if (moment is not { } value)
            return "";
        if (settings.PlainUnits)
            return Of(value - NodaConstants.UnixEpoch);

        var local = value.InZone(settings.Zone).ToString(pattern, null);
        return CellText.IsRepeated(value, settings.Zone) ? $"{local} {settings.Zone.GetUtcOffset(value):m}" : local;
    }

    /// <summary><c>Mon 2 Mar 06:30</c></summary>
    public string WithDay(Instant? moment) => Of(moment, "ddd d MMM HH:mm");

    /// <summary>The time alone on the other moment's day, and with its weekday on another.</summary>
    public string Near(Instant moment, Instant other) =>
        Of(moment, DayOf(moment) == DayOf(other) ? "HH:mm" : "ddd HH:mm");

    /// <summary>To the nearest minute, but never 0:00 for a time that has some seconds. Empty for null.</summary>
    public string Of(Duration? time)
    {
        if (time is not { } value)
            return "";
        if (settings.PlainUnits)
            return $"{value.TotalMinutes:0.##}";
        if (value < Duration.Zero)
            return $"-{Of(-value)}";

        var leastMinutes = value > Duration.Zero ? 1 : 0;
        var minutes = Math.Max(leastMinutes, Math.Floor(value.TotalMinutes + 0.5));
        return $"{Duration.FromMinutes(minutes):H:mm}";
    }

    public string Of(Interval period) => $"{Of(period.Start)} to {Of(period.End)}";

    public string UnlessZero(Duration time) => time == Duration.Zero ? "" : Of(time);
}
