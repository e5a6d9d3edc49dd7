using Bap.Client.Text;
using Google.Protobuf.WellKnownTypes;

namespace Bap.Cli.Output;

/// <summary>Writes CSV as RFC 4180 has it, with line feeds.</summary>
internal sealed class Csv(TextWriter output)
{
    /// <summary>
    /// Someone's text as a field. An apostrophe, which an import drops, keeps it from being run as a formula.
    /// </summary>
    public static string Text(string text)
    {
        var safe = SafeText.ForFile(text);
        var looksLikeFormula = safe.TrimStart('\'', ' ') is ['=' or '+' or '-' or '@', ..];
        return looksLikeFormula ? $"'{safe}" : safe;
    }

    public static string Money(double? cost) => cost?.ToString("0.00") ?? "";

    public static string Share(double? share) => $"{share:0.####}";

    public static string Minutes(Duration time) => $"{time.Seconds / 60m:0.##}";

    public static string Utc(Timestamp moment) => $"{moment.ToDateTime():s}Z";

    /// <summary>In the instance's zone or units. Empty for none.</summary>
    public static string Time(Timestamp? moment, PortClock clock)
    {
        if (moment is null)
            return "";
        return clock.PlainUnits ? clock.Moment(moment) : clock.Exact(moment);
    }

    public void Row(params IEnumerable<string> fields) => output.Write($"{string.Join(',', fields.Select(Quote))}\n");

    // Semicolons too, at which spreadsheets of many countries would split the field.
    private static string Quote(string field) =>
        field.StartsWith(' ') || field.AsSpan().ContainsAny(",;\"") ? $"\"{field.Replace("\"", "\"\"")}\"" : field;
}
