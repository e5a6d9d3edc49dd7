using NodaTime;

namespace Bap.Formats.Exporting;

/// <summary>Values as text that both a spreadsheet and an import read.</summary>
internal static class CellText
{
    public static string Of(object? value, DateTimeZone zone) => value switch
    {
        Instant moment => Of(moment, zone),
        LocalDate date => $"{date:R}",
        Duration time => $"{time:-H:mm:ss}",
        _ => $"{value}",
    };

    public static string Of(Instant moment, DateTimeZone zone) =>
        $"{moment.InZone(zone):uuuu-MM-dd HH:mm:ss}{(IsRepeated(moment, zone) ? $"{zone.GetUtcOffset(moment):G}" : "")}";

    /// <summary>Whether the clocks show its time twice, so that only an offset tells which is meant.</summary>
    public static bool IsRepeated(Instant moment, DateTimeZone zone) =>
        zone.MapLocal(moment.InZone(zone).LocalDateTime).Count > 1;
}
