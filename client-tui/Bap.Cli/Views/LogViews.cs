using Bap.Cli.Output;
using Bap.Client.Text;
using Bap.V1;

namespace Bap.Cli.Views;

/// <summary>The entries of an instance's log.</summary>
internal static class LogViews
{
    public static IReadOnlyList<string> CsvHeader { get; } =
        ["sequence", "time", "author", "kind", "revision", "version", "description"];

    public static string NameOf(LogKind kind) => kind.ToString().ToLowerInvariant();

    public static void WriteTable(Page page, IReadOnlyList<LogEntry> entries, PortClock clock)
    {
        var timeWidth = entries.Select(entry => clock.Moment(entry.Time).Length).DefaultIfEmpty().Max();
        var authorWidth = entries.Select(entry => entry.Author.Length).DefaultIfEmpty().Max();

        // Not a table, so that a long description may run on to the next line.
        foreach (var entry in entries)
        {
            var lead = $"{clock.Moment(entry.Time).PadRight(timeWidth)}  {entry.Author.PadRight(authorWidth)}  ";
            var isVersion = entry.Kind == LogKind.Published;
            page.Sentence(isVersion ? StyledText.Strong(entry.Description) : entry.Description, lead);
        }
    }

    public static void WriteCsv(Csv csv, IEnumerable<LogEntry> entries, PortClock clock)
    {
        csv.Row(CsvHeader);
        foreach (var entry in entries)
            csv.Row(CsvFields(entry, clock));
    }

    public static string[] CsvFields(LogEntry entry, PortClock clock) =>
    [
        $"{entry.Sequence}",
        Csv.Time(entry.Time, clock),
        Csv.Text(entry.Author),
        NameOf(entry.Kind),
        $"{entry.Revision}",
        $"{entry.Publication?.Version}",
        Csv.Text(entry.Description),
    ];
}
