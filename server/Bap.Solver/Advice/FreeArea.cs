using Bap.Planning.Model;
using Bap.Planning.Rules;
using NodaTime;

namespace Bap.Solver.Advice;

/// <summary>
/// Starts and positions at which a ship breaks no rule. Any of the one goes with any of the other, ends included.
/// </summary>
/// <param name="Positions">Only 0 at a discrete berth.</param>
/// <param name="LatestDeparture">When the ship has left, whichever of the starts it takes.</param>
public sealed record FreeArea(
    Berth Berth,
    int Cranes,
    PositionRange Positions,
    Instant EarliestStart,
    Instant LatestStart,
    Instant LatestDeparture)
{
    public bool HasStart(Instant start) => EarliestStart <= start && start <= LatestStart;

    /// <summary>The placement at the bollard that is nearest to a position. Its crane numbers are left open.</summary>
    public Placement Nearest(Instant start, decimal position) => new(Berth.Id, start)
    {
        Position = Berth.IsContinuous ? NearestBollard(Berth, Positions, position) : null,
        Cranes = Cranes,
    };

    /// <summary>Of the areas that have this start, the placement nearest to a position. Null if none has.</summary>
    internal static Placement? NearestIn(IEnumerable<FreeArea> areas, Instant start, decimal position) => areas
        .Where(area => area.HasStart(start))
        .Select(area => area.Nearest(start, position))
        .MinBy(placement => Math.Abs((placement.Position ?? 0) - position));

    internal static decimal NearestBollard(Berth berth, PositionRange range, decimal position) =>
        Math.Clamp(Math.Round(position / berth.BollardSpacing) * berth.BollardSpacing, range.First, range.Last);
}
