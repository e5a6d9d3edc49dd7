using Bap.Client.Text;
using Google.Protobuf.WellKnownTypes;

namespace Bap.Cli.Output;

/// <summary>Writes CSV as RFC 4180 has it, with line feeds.</summary>
internal sealed class Csv(TextWriter output)
{
    /// <summary>Someone's text as a field. A leading apostrophe keeps a spreadsheet from running it as a formula.</summary>
    public static string Text(string text) => Guard(SafeText.Of(text), '\'');

    /// <summary>The same for a file that is to be imported again. Its guard is a space, which an import drops.</summary>
    public static string ImportableText(string text) => Guard(SafeText.Of(text), ' ');

    public static string Money(double? cost) => cost?.ToString("0.00") ?? "";

    public static string Utc(Timestamp moment) => $"{moment.ToDateTime():s}Z";

    public void Row(params IEnumerable<string> fields) => output.Write($"{string.Join(',', fields.Select(Quote))}\n");

    private static string Guard(string text, char guard) =>
        text.TrimStart() is ['=' or '+' or '-' or '@', ..] ? guard + text : text;

    // Semicolons too, at which spreadsheets of many countries would split the field.
    private static string Quote(string field) =>
        field.StartsWith(' ') || field.AsSpan().ContainsAny(",;\"") ? $"\"{field.Replace("\"", "\"\"")}\"" : field;
}
