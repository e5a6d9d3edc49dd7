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
    private const double MostPlainMinutes = 1.21e8;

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
        Dictionary<string, Mark> marks = [];
        foreach (var row in RowsOf(file, new ImportOptions { DateOrder = order }, findings))
        {
            var start = ReadMoment(row, "berthing", instance.Settings);
            var end = ReadMoment(row, "departure", instance.Settings);
            if ((row.Text("berth") ?? row.Text("berth_id") ?? row.Text("berthing")) is null)
                continue;

            var place = ReadPlace(row, instance.Berths, berthNames);
            if (end <= start || end - start > Limits.LongestDuration)
                row.Refuse("departure", "must be after the start, by a year at most; left empty, it is worked out");

            var ship = ships.Take(row, near: ReadMoment(row, "arrival", instance.Settings) ?? start);
            if (ship is null || place is null)
                continue;
            if (start is null)
            {
                RefusePlaceWithoutStart(row, place.Berth);
                assignments.Add(new Assignment(ship.Id, place.Berth.Id));
                continue;
            }

            var placement = ReadPlacement(row, ship, place, start.Value);
            if (placement.Position is null && (place.Mark ?? MarkIn(row, place.Berth, berthNames)) is { } mark)
                marks[ship.Id] = mark;
            assignments.Add(AssignmentOf(row, ship, placement, end, instance.Settings));
        }

        return (findings.HasFaults ? assignments : AtMarks(assignments, marks, instance), findings.Faults);
    }

    private static void RefusePlaceWithoutStart(InputRow row, Berth berth)
    {
        // A start that cannot be read is a fault already.
        if (row.Text("berthing") is not null)
            return;

        (string Column, bool Counts)[] columns =
            [("position", berth.IsContinuous), ("cranes", berth.Cranes > 0), ("first_crane", berth.Cranes > 0)];
        foreach (var (column, counts) in columns)
        {
            if (counts && row.Text(column) is not null)
                row.Refuse(column, "counts only with a start; give one, or clear this to give the berth alone");
        }
    }

    /// <summary>Without an end, the end of the work is worked out too.</summary>
    private static Assignment AssignmentOf(
        InputRow row, Ship ship, Placement placement, Instant? end, Settings settings)
    {
        if (end is not { } departure)
            return Assignment.Of(ship.Id, placement);

        var workEnd = ReadMoment(row, "work_end", settings);
        if (workEnd <= placement.Start || workEnd > departure)
            row.Refuse("work_end", "must be after the start and no later than the end; left empty, it is worked out");
        return Assignment.Of(new Visit(ship.Id, placement, workEnd ?? departure, departure));
    }

    /// <summary>A position counts only at a continuous berth, and cranes only at a berth that has some.</summary>
    private static Placement ReadPlacement(InputRow row, Ship ship, Place place, Instant start)
    {
        var (berth, mark) = place;
        var position = berth.IsContinuous ? row.Metres("position") : null;
        if (position is { } metres)
        {
            if (metres is < 0 or > Limits.Metres || decimal.Round(metres, 2) != metres)
                row.Refuse("position", $"must be from 0 to {Limits.Metres:N0} m, with at most two decimals");
            else if (mark is not null && !MarkPositions.Holds(mark, ship, metres))
                row.Refuse("position", $"is not at {mark.Name} ({mark.Stretch} m); clear it, or name {berth.Name}");
        }

        return new Placement(berth.Id, start)
        {
            Position = position,
            Cranes = ReadCranes("cranes"),
            FirstCrane = ReadCranes("first_crane"),
        };

        int ReadCranes(string column)
        {
            var number = berth.Cranes > 0 ? row.Count(column) ?? 0 : 0;
            if (number is < 0 or > Limits.Cranes)
                row.Refuse(column, $"must be from 1 to {Limits.Cranes}; left empty, it is chosen");
            return number;
        }
    }

    /// <summary>A mark of another berth is one that was left when the berth was changed.</summary>
    private static Mark? MarkIn(InputRow row, Berth berth, BerthNames berthNames)
    {
        var place = berth.Marks.Count > 0 ? row.Read("mark", berthNames.ParsePlace) : null;
        return place?.Berth.Id == berth.Id ? place.Mark : null;
    }

    private static List<Assignment> AtMarks(
        List<Assignment> assignments, Dictionary<string, Mark> marks, Instance instance)
    {
        if (marks.Count == 0)
            return assignments;

        var positions = MarkPositions.Complete(instance, assignments.FindAll(one => one.Start is not null), marks)
            .ToDictionary(visit => visit.ShipId, visit => visit.Placement.Position);
        return assignments.ConvertAll(one => marks.ContainsKey(one.ShipId) ? Placed(one) : one);

        Assignment Placed(Assignment assignment)
        {
            var placement = assignment.Placement! with { Position = positions[assignment.ShipId] };
            return assignment.Visit is { } visit
                ? Assignment.Of(visit with { Placement = placement })
                : Assignment.Of(assignment.ShipId, placement);
        }
    }

    private static IReadOnlyList<InputRow> RowsOf(InputFile file, ImportOptions options, FindingLog findings)
    {
        var matcher = new HeaderMatcher(TableSchema.Visits, options, findings);
        var sheet = OpenedFile.Open(file, options, findings)?.FindSheet(matcher, chosenName: null, findings);
        var table = sheet is null ? null : TableReader.Read(sheet, matcher, options, findings);
        return table is { Header.Missing: [] } ? table.Rows : [];
    }

    private static Place? ReadPlace(InputRow row, IReadOnlyList<Berth> berths, BerthNames berthNames)
    {
        var id = row.Text("berth_id");
        var name = row.Text("berth");
        var berth = berths.FirstOrDefault(one => one.Id == id);

        // The name goes first: whoever edits an export changes it, and leaves the id.
        if (name is not null && (berth is null || !NameKey.IsTidied(berth.Name, name)))
            return row.Read("berth", berthNames.ParsePlace);
        if (berth is not null)
            return new Place(berth);

        row.Refuse(id is not null ? "berth_id" : "berth", berthNames.UnknownMessage);
        return null;
    }

    private static Instant? ReadMoment(InputRow row, string column, Settings settings)
    {
        if (settings.PlainUnits && double.TryParse(row.Text(column), out var minutes)
            && Math.Abs(minutes) < MostPlainMinutes)
        {
            return Instant.FromUnixTimeSeconds((long)Math.Round(60 * minutes));
        }

        return row.Moment(column, settings.Zone);
    }
}
