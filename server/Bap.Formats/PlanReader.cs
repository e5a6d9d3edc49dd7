using Bap.Formats.Columns;
using Bap.Formats.Diagnostics;
using Bap.Formats.Headers;
using Bap.Formats.Importing;
using Bap.Formats.Rows;
using Bap.Formats.Values;
using Bap.Planning.Model;
using NodaTime;

namespace Bap.Formats;

/// <summary>
/// Reads a person's plan from a table with a row for each ship, such as an export that they have edited.
/// </summary>
public static class PlanReader
{
    // About 190 years. A larger number is no time in a benchmark's plain units.
    private const double MostPlainMinutes = 1e8;

    /// <summary>
    /// The assignments mean nothing if there are faults. Rows with neither a berth nor a start are passed over.
    /// </summary>
    public static (IReadOnlyList<Assignment> Assignments, IReadOnlyList<Finding> Faults) Read(
        InputFile file, Instance instance, DateOrder? order)
    {
        var findings = new FindingLog();
        var berthNames = new BerthNames(instance.Berths);
        var ships = new CallFinder(instance.Ships);
        List<Assignment> assignments = [];
        foreach (var row in RowsOf(file, new ImportOptions { DateOrder = order }, findings))
        {
            var start = ReadMoment(row, "berthing", instance.Settings);
            var end = ReadMoment(row, "departure", instance.Settings);
            if ((row.Text("berth") ?? row.Text("berth_id") ?? row.Text("berthing")) is null)
                continue;

            var berth = ReadBerth(row, instance.Berths, berthNames);
            if (end <= start || end - start > Limits.LongestDuration)
                row.Refuse("departure", "must be after the start, by a year at most; left empty, it is worked out");

            var ship = ships.Take(row, near: ReadMoment(row, "arrival", instance.Settings) ?? start);
            if (ship is not null && berth is not null)
                assignments.Add(new(ship.Id, berth.Id, start, start is null ? null : end));
        }

        return (assignments, findings.Faults);
    }

    private static IReadOnlyList<InputRow> RowsOf(InputFile file, ImportOptions options, FindingLog findings)
    {
        var matcher = new HeaderMatcher(TableSchema.Visits, options, findings);
        var sheet = OpenedFile.Open(file, options, findings)?.FindSheet(matcher, chosenName: null, findings);
        var table = sheet is null ? null : TableReader.Read(sheet, matcher, options, findings);
        return table is { Header.Missing: [] } ? table.Rows : [];
    }

    private static Berth? ReadBerth(InputRow row, IReadOnlyList<Berth> berths, BerthNames berthNames)
    {
        var id = row.Text("berth_id");
        var name = row.Text("berth");
        var berth = berths.FirstOrDefault(one => one.Id == id);

        // The name goes first: whoever edits an export changes it, and leaves the id.
        if (name is not null && (berth is null || !NameKey.IsTidied(berth.Name, name)))
            berth = row.Read("berth", berthNames.ParsePlace)?.Berth;
        if (berth is null)
            row.Refuse(name is null && id is not null ? "berth_id" : "berth", berthNames.UnknownMessage);
        return berth;
    }

    private static Instant? ReadMoment(InputRow row, string column, Settings settings)
    {
        if (settings.PlainUnits && double.TryParse(row.Text(column), out var minutes)
            && minutes is >= 0 and < MostPlainMinutes)
        {
            return Instant.FromUnixTimeSeconds((long)Math.Round(60 * minutes));
        }

        return row.Moment(column, settings.Zone);
    }
}
