using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Bap.Solver.Time;

namespace Bap.Solver.Quay.Model;

/// <summary>
/// Ranges of positions and of first cranes, ends included. Any of the one goes with any of the other.
/// </summary>
internal readonly record struct FreePlace(int First, int Last, int LowestCrane, int HighestCrane);

/// <summary>Works out where obstacles leave room for a visit. One thread uses it over and over.</summary>
internal sealed class FreePlaces
{
    private List<FreePlace> places = [];
    private List<FreePlace> remaining = [];
    private Mode mode = null!;
    private Stay stay;

    /// <summary>From left to right.</summary>
    public ReadOnlySpan<FreePlace> All => CollectionsMarshal.AsSpan(places);

    /// <summary>
    /// When the first of the obstacles that are in the way frees its space or cranes. No start before then has more
    /// room. <see cref="SolverTime.Never"/> if none is in the way.
    /// </summary>
    public long NextRelease { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(Mode visitMode, in Stay visitStay, ObstacleIndex obstacles)
    {
        mode = visitMode;
        stay = visitStay;
        NextRelease = SolverTime.Never;
        places.Clear();
        var lowest = Math.Min(1, mode.Cranes);
        var highest = mode.Cranes == 0 ? 0 : mode.Option.Berth.Cranes - mode.Cranes + 1;
        foreach (var range in mode.Option.Ranges)
            places.Add(new FreePlace(range.First, range.Last, lowest, highest));
        if (obstacles.All.Length == 0)
            return;

        Avoid(obstacles.Lasting);
        Avoid(obstacles.Near(stay.Start, stay.Departure));
    }

    /// <summary>Narrows the places that <see cref="Find"/> has found.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Avoid(ReadOnlySpan<Obstacle> obstacles)
    {
        foreach (ref readonly var obstacle in obstacles)
        {
            if (obstacle.Start < stay.Departure && stay.Start < obstacle.End)
                Avoid(obstacle);
        }
    }

    public bool Allows(int position, int firstCrane)
    {
        foreach (var place in All)
        {
            var hasPosition = place.First <= position && position <= place.Last;
            if (hasPosition && place.LowestCrane <= firstCrane && firstCrane <= place.HighestCrane)
                return true;
        }

        return false;
    }

    /// <summary>Splits each place into the part on the obstacle's left and the part on its right.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Avoid(in Obstacle obstacle)
    {
        var sharesRail = obstacle.SharesRailWith(mode, stay);
        if (obstacle.IsOutage && !sharesRail)
            return;

        NextRelease = Math.Min(NextRelease, sharesRail ? obstacle.WorkEnd : obstacle.End);
        var (lastOnLeft, firstOnRight) = obstacle.PositionsBeside(mode.Option);
        var highestOnLeft = sharesRail ? obstacle.FirstCrane - mode.Cranes : int.MaxValue;
        var lowestOnRight = sharesRail ? obstacle.FirstCrane + obstacle.Cranes : 0;

        remaining.Clear();
        foreach (var place in All)
        {
            if (place.First <= lastOnLeft && place.LowestCrane <= highestOnLeft)
            {
                remaining.Add(place with
                {
                    Last = (int)Math.Min(place.Last, lastOnLeft),
                    HighestCrane = Math.Min(place.HighestCrane, highestOnLeft),
                });
            }

            if (firstOnRight <= place.Last && lowestOnRight <= place.HighestCrane)
            {
                remaining.Add(place with
                {
                    First = (int)Math.Max(place.First, firstOnRight),
                    LowestCrane = Math.Max(place.LowestCrane, lowestOnRight),
                });
            }
        }

        (places, remaining) = (remaining, places);
    }
}
