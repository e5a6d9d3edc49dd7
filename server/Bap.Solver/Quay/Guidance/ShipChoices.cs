using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Bap.Solver.Quay.Model;
using Bap.Solver.Time;

namespace Bap.Solver.Quay.Guidance;

/// <summary>A visit as the cumulative relaxation sees it: its size and its times, rounded to grid lines.</summary>
/// <param name="Start">With <paramref name="Release"/>, an index into the prices of space.</param>
/// <param name="WorkStart">With <paramref name="WorkEnd"/>, an index into the prices of cranes.</param>
internal readonly record struct Choice(
    float Cost, float Width, float Cranes, int Start, int Release, int WorkStart, int WorkEnd);

/// <summary>
/// The visits that one ship could have among the obstacles. They are listed as far as they are needed.
/// </summary>
internal sealed class ShipChoices(
    QuayShip ship, QuayProblem problem, PriceGrid grid, FreePlaces places, int mostChoices)
{
    private readonly List<Choice> choices = [];
    private readonly List<(Mode Mode, long Start)> visits = [];
    private long listedUntil = Math.Max(ship.EarliestStart, grid.Origin);

    // No visit that is not listed yet costs less, overtime apart.
    private double leastUnlisted;

    public ReadOnlySpan<Choice> All => CollectionsMarshal.AsSpan(choices);

    public (Mode Mode, long Start) VisitOf(int choice) => visits[choice];

    /// <summary>The index of the choice whose cost and price are least, and that sum. -1 if there is none.</summary>
    /// <param name="prices">Running totals, for all berths and both resources.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Choice, float Value) Cheapest(float[] prices)
    {
        var best = -1;
        var least = float.MaxValue;
        var index = 0;
        do
        {
            var all = All;
            for (; index < all.Length; index++)
            {
                ref readonly var choice = ref all[index];
                var value = choice.Cost
                    + (choice.Width * (prices[choice.Release] - prices[choice.Start]))
                    + (choice.Cranes * (prices[choice.WorkEnd] - prices[choice.WorkStart]));
                if (value < least)
                {
                    least = value;
                    best = index;
                }
            }
        }
        while (leastUnlisted < least && ListMore());

        return (best, least);
    }

    /// <summary>Lists the visits that start in one more cell. False if it may list no more.</summary>
    public bool ListMore()
    {
        if (listedUntil > grid.End || choices.Count >= mostChoices)
            return false;

        var until = grid.LineAfter(listedUntil);
        var next = SolverTime.Never;
        leastUnlisted = double.MaxValue;
        foreach (var option in ship.Options)
        {
            foreach (var mode in option.Modes)
                next = Math.Min(next, ListStarts(mode, until));
        }

        listedUntil = next;
        return true;
    }

    /// <summary>
    /// Lists a mode's first free start before a moment, and gives its first start from that moment on.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long ListStarts(Mode mode, long until)
    {
        var option = mode.Option;
        var start = option.FirstStart(listedUntil);
        while (start < until)
        {
            var stay = mode.StayAt(start);
            places.Find(mode, stay, problem.Obstacles[option.Berth.Number]);
            if (places.All.Length > 0)
            {
                Add(mode, stay);
                break;
            }

            start = option.FirstStart(places.NextRelease);
        }

        if (mode.Unchanged is { } earlier && earlier.Start > start && earlier.Start < until)
            Add(mode, mode.StayAt(earlier.Start));

        var next = option.FirstStart(Math.Max(start, until));
        if (next < SolverTime.Never)
            leastUnlisted = Math.Min(leastUnlisted, mode.CostOf(mode.StayAt(next) with { Overtime = 0 }));
        return Math.Min(next, mode.Unchanged?.Start >= until ? mode.Unchanged.Value.Start : next);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(Mode mode, Stay stay)
    {
        var option = mode.Option;
        var distanceCost = long.MaxValue;
        foreach (var place in places.All)
        {
            var position = Math.Clamp(option.PreferredBollard, place.First, place.Last);
            distanceCost = Math.Min(distanceCost, option.DistanceCost(position));
        }

        var changeCost = mode.Unchanged?.Start == stay.Start ? 0 : ship.ChangeCost;
        var space = 2 * option.Berth.Number * (grid.Cells + 1);
        var cranes = space + grid.Cells + 1;
        visits.Add((mode, stay.Start));
        choices.Add(new Choice(
            (float)mode.CostOf(stay) + (distanceCost == long.MaxValue ? 0 : distanceCost) + changeCost,
            option.Width,
            mode.Cranes,
            space + grid.NearestLine(stay.Start),
            space + grid.NearestLine(stay.Departure + option.Berth.Gap),
            cranes + grid.NearestLine(stay.Start),
            cranes + grid.NearestLine(stay.WorkEnd)));
    }
}
