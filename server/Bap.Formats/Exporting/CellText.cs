using NodaTime;

namespace Bap.Formats.Exporting;

/// <summary>The released ways of writing a value as text. An import reads them all.</summary>
internal enum CellTextStyle
{
    /// <summary><c>2026-10-25 01:30:00+01</c> and <c>8:15:00</c>.</summary>
    Export,

    /// <summary><c>2026-10-25 01:30:00+01:00</c> and <c>08:15:00</c>.</summary>
    Preview,

    /// <summary><c>2026-10-25 01:30+01:00</c> and <c>8:15</c>, with seconds only where there are any.</summary>
    Form,
}

/// <summary>Values as text that both a spreadsheet and an import read.</summary>
internal static class CellText
{
    public static string Of(object? value, DateTimeZone zone, CellTextStyle style = CellTextStyle.Export) =>
        value switch
        {
            Instant moment => OfMoment(moment, zone, style),
            Interval period => $"{OfMoment(period.Start, zone, style)}/{OfMoment(period.End, zone, style)}",
            LocalDate date => $"{date:R}",
            Duration { Seconds: 0 } time when style == CellTextStyle.Form => $"{time:-H:mm}",
            Duration time when style == CellTextStyle.Preview => $"{time:-HH:mm:ss}",
            Duration time => $"{time:-H:mm:ss}",
            decimal number when style != CellTextStyle.Export => $"{number:0.########}",
            _ => $"{value}",
        };

    /// <summary>Whether the clocks show its time twice, so that only an offset tells which is meant.</summary>
    public static bool IsRepeated(Instant moment, DateTimeZone zone) =>
        zone.MapLocal(moment.InZone(zone).LocalDateTime).Count > 1;

    private static string OfMoment(Instant moment, DateTimeZone zone, CellTextStyle style)
    {
        var local = moment.InZone(zone);
        var text = style == CellTextStyle.Form && local.Second == 0
            ? $"{local:uuuu-MM-dd HH:mm}"
            : $"{local:uuuu-MM-dd HH:mm:ss}";
        if (!IsRepeated(moment, zone))
            return text;
        return style == CellTextStyle.Export ? $"{text}{local.Offset:G}" : $"{text}{local.Offset:m}";
    }
}
