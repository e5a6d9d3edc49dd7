using System.Runtime.CompilerServices;
using Bap.Solver.Quay.Guidance;
using Bap.Solver.Quay.Layouts;
using Bap.Solver.Quay.Model;
using Bap.Solver.Time;

namespace Bap.Solver.Quay.Beam;

/// <summary>Offers a pool the extensions of a node: each next ship, in each slot, with each number of cranes.</summary>
internal sealed class NodeExpander(QuayProblem problem, Guide guide, int candidates, ExtensionPool pool)
{
    private readonly CostEstimator estimator = new(guide, candidates);
    private readonly FreePlaces places = new();
    private readonly List<Slot> slotBuffer = [];
    private readonly int[] previousAlike = AlikeBerths.PreviousOf(problem);
    private readonly bool hasPins = problem.Ships.Any(ship => ship.PinnedStart is not null);
    private readonly bool hasPreferredPositions =
        problem.Ships.Any(ship => ship.Options.Any(option => option.DistanceRate > 0));

    private BeamNode node = null!;
    private int ship;
    private int priced;

    /// <summary>Whether each of the pinned ships that come next still has a slot at its start.</summary>
    public bool LeavesRoomForPins(BeamNode candidate)
    {
        if (!hasPins)
            return true;

        node = candidate;
        estimator.Reset(node);
        foreach (var next in estimator.NextShips)
        {
            var model = guide.Ships[next].Ship;
            if (model.PinnedStart is { } pinned && (pinned < node.Time || !HasRoom(model.Options[0], pinned)))
                return false;
        }

        return true;
    }

    /// <summary>Gives how many placements it has priced.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Expand(BeamNode parent)
    {
        node = parent;
        priced = 0;
        estimator.Reset(node);
        var latestStart = SolverTime.Never;
        foreach (var next in estimator.NextShips)
            latestStart = Math.Min(latestStart, guide.Ships[next].Ship.PinnedStart ?? SolverTime.Never);

        foreach (var next in estimator.NextShips)
        {
            ship = next;
            foreach (var option in guide.Ships[ship].Ship.Options)
                TrySlots(option, latestStart);
        }

        return priced;
    }

    private Slot[] SlotsFor(BerthOption option) =>
        node.Layouts[option.Berth.Number].SlotsAt(option.Berth, slotBuffer);

    private bool HasRoom(BerthOption option, long start)
    {
        foreach (ref readonly var slot in SlotsFor(option).AsSpan())
        {
            var isInRange = slot.FirstBollard <= option.Ranges[^1].Last
                && option.Ranges[0].First + option.Width <= slot.EndBollard;
            if (slot.Opens <= start && start < slot.Closes && isInRange && slot.HasRoomFor(option))
                return true;
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TrySlots(BerthOption option, long latestStart)
    {
        var ready = option.FirstStart(node.Time);
        if (ready > latestStart || estimator.IfNext(ship, ready) >= pool.Cutoff)
            return;

        foreach (ref var slot in SlotsFor(option).AsSpan())
        {
            if (slot.Closes <= ready || !slot.HasRoomFor(option))
                continue;

            var start = slot.Opens <= ready ? ready : option.FirstStart(slot.Opens);
            if (start >= slot.Closes || HasEmptyTwin(option.Berth, start))
                continue;
            if (start > latestStart || estimator.IfNext(ship, start) >= pool.Cutoff)
                return;

            // A ship gains nothing by waiting for cranes that it does not need.
            var needlessWait = start == slot.Opens && start > ready ? slot.CranesBefore : -1;
            var until = Math.Min(slot.Closes, latestStart + 1);
            foreach (var mode in option.Modes)
            {
                if (mode.Cranes <= slot.Cranes)
                    TryStarts(ref slot, mode, start, until, skipsFirst: mode.Cranes <= needlessWait);
            }
        }
    }

    /// <summary>Whether the berth is empty, and so is one before it that no ship can tell from it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool HasEmptyTwin(QuayBerth berth, long start)
    {
        for (var twin = previousAlike[berth.Number]; twin >= 0 && IsEmpty(berth.Number); twin = previousAlike[twin])
        {
            if (IsEmpty(twin))
                return true;
        }

        return false;

        bool IsEmpty(int number) => node.Layouts[number].LastDeparture + berth.Gap <= start;
    }

    /// <summary>Tries a start, and the later ones that pass an obstacle or may cost less.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryStarts(ref Slot slot, Mode mode, long start, long until, bool skipsFirst)
    {
        var option = mode.Option;
        var obstacles = problem.Obstacles[option.Berth.Number];
        var skipped = skipsFirst && mode.Unchanged?.Start != start ? start : -1;
        while (start < until && estimator.IfNext(ship, start) < pool.Cutoff)
        {
            priced++;
            var stay = mode.StayAt(start);
            var estimate = EstimateWith(mode, stay);
            var next = mode.NextCheaperStart(stay);
            if (estimate < pool.Cutoff)
            {
                places.Find(mode, stay, obstacles);
                next = Math.Min(next, places.NextRelease);
                if (start != skipped)
                    TryPlaces(ref slot, mode, stay, estimate);
            }

            if (next > guide.Grid.End)
                return;
            start = option.FirstStart(next);
        }
    }

    /// <summary>Without the costs of distance and of a change.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double EstimateWith(Mode mode, in Stay stay)
    {
        var start = guide.Grid.Locate(stay.Start);
        var cost = mode.CostOf(stay) + node.AddedOverrun(problem, mode.Option.Berth, stay.Departure);
        return estimator.IfNext(ship, stay.Start) - guide.Ships[ship].From(start)
            + cost + guide.PriceOf(mode, stay, start);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryPlaces(ref Slot slot, Mode mode, in Stay stay, double estimate)
    {
        var option = mode.Option;
        foreach (var free in places.All)
        {
            if (slot.Narrow(free, mode) is not { } limits)
                continue;

            Offer(ref slot, mode, stay, limits, estimate + option.Ship.ChangeCost);
            if (mode.Unchanged is var (start, position)
                && start == stay.Start && limits.First <= position && position <= limits.Last)
            {
                Offer(ref slot, mode, stay, limits with { First = position, Last = position }, estimate);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Offer(ref Slot slot, Mode mode, in Stay stay, FreePlace limits, double estimate)
    {
        var option = mode.Option;
        var position = (limits.First + limits.Last) / 2;
        var distanceCost = 0.0;
        if (hasPreferredPositions)
        {
            var nearest = Math.Clamp(option.PreferredBollard, limits.First, limits.Last);
            if (estimate + option.DistanceCost(nearest) >= pool.Cutoff)
                return;

            slot.PushCost ??= new PushCost(node.Layouts[option.Berth.Number].Entries, slot);
            (position, distanceCost) = slot.PushCost.Cheapest(option, limits.First, limits.Last);
        }

        var extension = new Extension(node, ship, mode, stay, slot.Left + 1, position, limits);
        pool.Add(extension, estimate + distanceCost);
    }
}
