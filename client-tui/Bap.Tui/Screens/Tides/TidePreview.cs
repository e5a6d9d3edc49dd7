using Bap.Client.Reports;
using Bap.Client.Text;
using Bap.V1;

namespace Bap.Tui.Screens.Tides;

/// <summary>What the server made of a file of tides, before it is stored.</summary>
internal static class TidePreview
{
    private const int MaxFindings = 50;
    private const int SampleCount = 4;

    /// <param name="replaced">The revision that the table is to go into.</param>
    public static List<ReportBlock> Of(ImportInstanceResponse response, Instance replaced)
    {
        var readings = response.Tables.Where(table => table.Kind == TableKind.Tides).Select(Reading);
        if (response.Instance is not { } instance)
        {
            var verdict = $"Nothing can be loaded: {Numbers.Count(response.Faults.Count, "fault")}. "
                + "Go back to mend the file, or to name its headers and its date order under Mapping.";
            return [new TextBlock(verdict, Tone.Strong), .. Findings(response.Faults), .. readings];
        }

        var tides = new TideSummary(instance);
        Detail[] details = [.. tides.Lines, new("Replaces", TideSummary.Extent(replaced.Tides, tides.Clock))];
        var rows = details.Where(detail => detail.Text is not "").Select(detail => new[] { detail.Label, detail.Text });
        var waters = tides.Waters.Take(SampleCount).Select(water =>
            $"{(water.IsHigh ? "high" : "low")} {water.Height:0.00} m on {tides.Clock.Moment(water.Time)}");
        var zone = $"Times are in {tides.Clock.Zone.Id}";
        return
        [
            new TableBlock([new(""), new(zone)], [.. rows, ["Begins", string.Join("; ", waters)]]),
            .. Findings(response.Warnings),
            .. readings,
        ];
    }

    private static ReportBlock Reading(TableReading table)
    {
        var columns = ImportText.Columns(table).Select(column => $"\"{column.Header}\" is {column.Meaning}");
        string?[] sentences = [ImportText.Heading(table), string.Join("; ", columns), ImportText.Unread(table)];
        return new TextBlock($"{string.Join(". ", sentences.Where(text => !string.IsNullOrEmpty(text)))}.", Tone.Quiet);
    }

    // The whole path would fill the screen.
    private static IEnumerable<ReportBlock> Findings(IEnumerable<Finding> findings) =>
        from finding in findings.Take(MaxFindings)
        let shortened = new Finding(finding) { File = Path.GetFileName(finding.File) }
        select new TextBlock($"! {Labels.Of(shortened)}", Tone.Alarm);
}
