using Bap.Formats.Diagnostics;
using Bap.Formats.Rows;
using Bap.Planning.Model;
using Bap.Planning.Rules;

namespace Bap.Formats.Importing;

/// <summary>Gives a ship that has only a mark the free position nearest to the mark's middle.</summary>
internal static class MarkPositions
{
    /// <summary>Whole visits, in the order of the assignments.</summary>
    /// <param name="marks">By ship id.</param>
    public static IReadOnlyList<Visit> Complete(
        Instance instance, IReadOnlyList<Assignment> assignments, IReadOnlyDictionary<string, Mark> marks)
    {
        var wishes = instance.Ships.Where(ship => marks.ContainsKey(ship.Id))
            .ToDictionary(ship => ship.Id, ship => marks[ship.Id].Stretch.Middle - ((ship.Length ?? 0) / 2));
        return Arrangement.Complete(instance, assignments, wishes);
    }

    public static bool Holds(Mark mark, Ship ship, decimal position) =>
        ship.StretchAt(position).Middle is var middle && mark.Stretch.From <= middle && middle <= mark.Stretch.To;

    /// <summary>The mark that a row has for its actual berth, unless it has the position too.</summary>
    public static Mark? ActualMarkIn(InputRow row, BerthNames berths) =>
        row.Text("actual_berth") is { } name && row.Text("actual_position") is null
            ? berths.FindPlace(name)?.Mark
            : null;

    /// <summary>By ship id. A row that reports a berthing may have the mark as its <c>berth</c>.</summary>
    public static Dictionary<string, Mark> ActualMarksIn(List<ShipEntry> entries, BerthNames berths)
    {
        Dictionary<string, Mark> marks = [];
        foreach (var (ship, row, times) in entries)
        {
            var reportsBerthing = times.Atb is not null || row.Text("actual_start") is not null;
            var otherPlace = row.Text("actual_berth") ?? row.Text("actual_position") ?? row.Text("position");
            var mark = reportsBerthing && otherPlace is null
                ? berths.FindPlace(row.Text("berth") ?? "")?.Mark
                : ActualMarkIn(row, berths);
            if (mark is not null && berths.WithId(ship.Value.ActualBerthId)?.Marks.Contains(mark) == true)
                marks[ship.Value.Id] = mark;
        }

        return marks;
    }

    /// <summary>
    /// Gives an actual position to each ship that has berthed at a mark, and says so. One that has a position within
    /// the mark keeps it. Null if there is no such ship.
    /// </summary>
    /// <param name="instance">A sound one, of these ships.</param>
    public static List<Sourced<Ship>>? PlaceBerthed(
        IReadOnlyList<Sourced<Ship>> ships, Instance instance, Dictionary<string, Mark> marks, FindingLog findings)
    {
        var open = instance.CallingShips.Where(NeedsPosition).ToDictionary(ship => ship.Id, ship => marks[ship.Id]);
        if (open.Count == 0)
            return null;

        var cleared = instance with { Ships = [.. instance.Ships.Select(Cleared)] };
        var fixedVisits = cleared.CallingShips
            .Where(ship => ship.FixedPlacement is not null)
            .Select(ship => new Assignment(ship.Id, ship.FixedBerthId!, ship.FixedStart));
        var visits = Complete(cleared, [.. fixedVisits], open).ToDictionary(visit => visit.ShipId);
        var sailed = ships.Where(ship => ship.Value.HasSailed && open.ContainsKey(ship.Value.Id)).ToList();
        var warnsOfEach = sailed.Count <= 1;
        if (!warnsOfEach)
        {
            findings.Warn(
                sailed[0].LocationOf("actual_berth"),
                $"is a mark, so this ship and {sailed.Count - 1:N0} more that have sailed are taken to have lain at "
                + "the free place nearest to their mark's middle; actual_position says where they did lie");
        }

        return [.. ships.Select(ship => open.ContainsKey(ship.Value.Id) ? Placed(ship) : ship)];

        bool NeedsPosition(Ship ship) => ship.HasBerthed
            && marks.TryGetValue(ship.Id, out var mark)
            && (ship.ActualPosition is not { } position || !Holds(mark, ship, position));

        Ship Cleared(Ship ship) => open.ContainsKey(ship.Id) ? ship with { ActualPosition = null } : ship;

        Sourced<Ship> Placed(Sourced<Ship> ship)
        {
            var position = visits[ship.Value.Id].Placement.Position;
            if (warnsOfEach || !ship.Value.HasSailed)
            {
                findings.Warn(
                    ship.LocationOf("actual_berth"),
                    $"is a mark, so the ship is taken to lie at {position:0.##} m, the free place nearest to the "
                    + $"middle of {open[ship.Value.Id].Name}; actual_position says where it does lie");
            }

            return ship with { Value = ship.Value with { ActualPosition = position } };
        }
    }
}
