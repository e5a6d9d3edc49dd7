using Bap.Formats.Diagnostics;
using Bap.Formats.Rows;
using Bap.Planning.Model;
using Bap.Planning.Timing;
using NodaTime;

namespace Bap.Formats.Importing;

/// <summary>
/// The terminal's own plan in a line-up: the ships for which it names a berth, and a berthing or a departure.
/// Ships that have berthed are in it as their facts have them.
/// </summary>
internal static class TerminalPlan
{
    public static IReadOnlyList<Visit> Of(
        List<ShipEntry> entries, Instance instance, ImportRequest request, FindingLog findings)
    {
        var names = new BerthNames(instance.Berths);
        var ships = instance.Ships.ToDictionary(ship => ship.Id);
        List<Assignment> assignments = [];
        Dictionary<string, Mark> marks = [];
        List<InputRow> atUnknownBerths = [];
        var hasAnyVisit = false;
        foreach (var entry in entries)
        {
            var (read, row, times) = entry;
            var ship = ships[read.Value.Id];
            var berthing = (times.Atb ?? times.Etb)?.Moment;
            var departure = times.Departure?.Moment;
            var hasTime = berthing is not null || departure is not null;
            if (row.Text("berth") is not { } name || !hasTime || ship.Status == ShipStatus.Cancelled)
                continue;
            if (names.FindPlace(name) is not var (berth, mark))
            {
                atUnknownBerths.Add(row);
                continue;
            }

            hasAnyVisit |= ship.HasBerthed;
            if (ship.HasBerthed)
                continue;

            var position = berth.IsContinuous ? entry.Position : null;
            if (mark is not null && position is null)
                marks[ship.Id] = mark;
            if (AssignmentOf(ship, berth, berthing ?? ship.Arrival, departure, instance) is { } assignment)
            {
                assignments.Add(position is null ? assignment : At(position, assignment));
            }
            else
            {
                row.Warn(
                    "berth", "is left out of the terminal's own plan, because the ship has no time alongside there");
            }
        }

        foreach (var row in atUnknownBerths.DistinctBy(row => row.Text("berth")))
        {
            findings.Warn(
                row.LocationOf("berth"), "is not one of the berths, so the terminal's own plan lacks the ships there");
        }

        // Facts alone are no plan for the ships to come, and would pass for the instance's newest one.
        var isWhollyPast = hasAnyVisit && instance.CallingShips.All(ship => ship.HasBerthed);
        if (assignments.Count == 0 && !isWhollyPast)
            return [];

        assignments.AddRange(
            from ship in instance.CallingShips
            where ship.HasBerthed && !(ship.ActualEnd <= request.HistoryEnd)
            select new Assignment(ship.Id, ship.ActualBerthId!, ship.ActualStart));
        return marks.Count > 0
            ? MarkPositions.Complete(instance, assignments, marks)
            : request.Arrange(instance, assignments);
    }

    private static Assignment At(decimal? position, Assignment assignment)
    {
        var placement = assignment.Placement! with { Position = position };
        return assignment.Visit is { } visit
            ? Assignment.Of(visit with { Placement = placement })
            : Assignment.Of(assignment.ShipId, placement);
    }

    /// <summary>Null if the ship has no time alongside. With cranes or tides, a missing end is left open.</summary>
    private static Assignment? AssignmentOf(
        Ship ship, Berth berth, Instant start, Instant? departure, Instance instance)
    {
        if (departure is null && (berth.Cranes > 0 || Movements.AreLimited(ship, instance)))
            return HandlingModes.Of(ship, berth).Count > 0 ? new Assignment(ship.Id, berth.Id, start) : null;

        var end = departure ?? (start + ship.HandlingAt(berth));
        return end > start ? new Assignment(ship.Id, berth.Id, start, end) : null;
    }
}
