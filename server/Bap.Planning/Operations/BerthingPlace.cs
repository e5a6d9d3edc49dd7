using Bap.Planning.Model;

namespace Bap.Planning.Operations;

/// <summary>Where a ship has berthed: as far as the planner says, and otherwise as recorded or planned.</summary>
internal sealed class BerthingPlace(Situation situation, Ship ship)
{
    private Placement? Known => situation.VisitOf(ship)?.Visit.Placement ?? situation.PlannedVisitOf(ship)?.Placement;

    /// <exception cref="ImpossibleRecordException">Nothing says where, or there is no such place.</exception>
    public (Berth Berth, decimal? Position) Of(ShipEvent happened)
    {
        var berths = situation.Recorded.Berths;
        var (berth, mark) = happened.Berth is { } key ? Names.FindPlace(key, berths) : (KnownBerth(berths), null);
        if (!berth.IsContinuous)
        {
            return happened.Position is null or 0
                ? (berth, null)
                : throw new ImpossibleRecordException("position", $"berth {berth.Name} has no positions");
        }

        var position = happened.Position ?? KnownPosition(berth, mark);
        if (position < 0 || position >= berth.Length)
        {
            throw new ImpossibleRecordException(
                "position", $"{position:0.##} m is not on berth {berth.Name}, which has {berth.Length:0.##} m");
        }

        return (berth, position);
    }

    private Berth KnownBerth(IReadOnlyList<Berth> berths) =>
        berths.FirstOrDefault(berth => berth.Id == (Known?.BerthId ?? ship.PinnedBerthId))
        ?? (berths is [var only] ? only : null)
        ?? throw new ImpossibleRecordException("berth", $"no plan in force has {ship.Label}, so give its berth");

    private decimal KnownPosition(Berth berth, Mark? mark)
    {
        if (Known is { Position: { } known } && Known.BerthId == berth.Id)
        {
            if (mark?.Covers(ship.StretchAt(known).Middle) != false)
                return known;
        }

        if (mark is null)
        {
            throw new ImpossibleRecordException(
                "position", $"no plan in force has {ship.Label} at berth {berth.Name}, so give its position");
        }

        // In the middle of the mark, at a bollard, and within the quay.
        var length = ship.Length ?? 0;
        var centred = Math.Clamp(mark.Stretch.Middle - (length / 2), 0, Math.Max(0, berth.Length!.Value - length));
        return Math.Floor(centred / berth.BollardSpacing) * berth.BollardSpacing;
    }
}
