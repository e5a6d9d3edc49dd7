using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Bap.Solver.Quay.Model;

namespace Bap.Solver.Advice;

/// <summary>
/// Numbers the cranes of a visit that joins a plan, and shifts those of its neighbours along the rail to make room.
/// Unlike <see cref="CraneNumbers"/>, it touches only the visits that must change.
/// </summary>
internal sealed class CraneShifter(TrialPlan plan, QuayProblem problem)
{
    private const int Left = -1;
    private const int Right = 1;

    private readonly FreePlaces places = new();

    /// <summary>Whether the others always leave enough cranes for a stay, wherever on the rail those may be.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool AreEnough(Mode mode, in Stay stay, List<QuayVisit> others)
    {
        var visits = CollectionsMarshal.AsSpan(others);
        foreach (ref readonly var visit in visits)
        {
            // The most are in use at the stay's start, or at another's within it.
            var moment = Math.Max(stay.Start, visit.Stay.Start);
            var inUse = mode.Cranes;
            foreach (ref readonly var other in visits)
            {
                if (other.Stay.Start <= moment && moment < other.Stay.WorkEnd)
                    inUse += other.Mode.Cranes;
            }

            if (moment < stay.WorkEnd && inUse > mode.Option.Berth.Cranes)
                return false;
        }

        return true;
    }

    /// <summary>
    /// For a visit that shares no metres with another. False, and no change, if an obstacle is in its way or no
    /// numbering leaves it cranes.
    /// </summary>
    public bool TryAdd(QuayVisit visit)
    {
        if (visit.Mode.Cranes == 0)
        {
            var isClear = AllowedFirstCranes(visit).Count > 0;
            if (isClear)
                plan.Put(visit with { FirstCrane = 0 });
            return isClear;
        }

        var neighbours = WorkedWith(visit);
        if (!AreEnough(visit.Mode, visit.Stay, neighbours))
            return false;

        // Numbers that shift no other ship's cranes come first.
        var wish = visit.FirstCrane > 0 ? visit.FirstCrane : CraneNumbers.Nearest(visit);
        var numberings = AllowedFirstCranes(visit).Select(first => visit with { FirstCrane = first })
            .OrderBy(numbered => neighbours.Exists(other => other.ConflictsWith(numbered)))
            .ThenBy(numbered => Math.Abs(numbered.FirstCrane - wish));

        // If the ships on one side cannot give way, they cannot for numbers further to that side either.
        var tooLow = 0;
        var tooHigh = int.MaxValue;
        var version = plan.Version;
        foreach (var numbered in numberings.Where(one => tooLow < one.FirstCrane && one.FirstCrane < tooHigh))
        {
            plan.Put(numbered);
            if (!TryMakeRoom(numbered, Left))
                tooLow = numbered.FirstCrane;
            else if (!TryMakeRoom(numbered, Right))
                tooHigh = numbered.FirstCrane;
            else
                return true;
            plan.UndoTo(version);
        }

        return false;
    }

    /// <summary>Shifts the cranes of the ships on one side by as little as clears those of the visit.</summary>
    private bool TryMakeRoom(QuayVisit visit, int side)
    {
        foreach (var neighbour in WorkedWith(visit))
        {
            // Making room for an earlier neighbour may have shifted this one's cranes already.
            var other = plan.VisitOf(neighbour.Ship)!.Value;
            if (Math.Sign(other.Position - visit.Position) != side || !other.ConflictsWith(visit))
                continue;

            var allowed = AllowedFirstCranes(other);
            var first = side == Left
                ? allowed.FindLast(crane => crane + other.Mode.Cranes <= visit.FirstCrane)
                : allowed.Find(crane => crane >= visit.FirstCrane + visit.Mode.Cranes);
            if (first == 0)
                return false;

            var shifted = other with { FirstCrane = first };
            plan.Put(shifted);
            if (!TryMakeRoom(shifted, side))
                return false;
        }

        return true;
    }

    private List<QuayVisit> WorkedWith(QuayVisit visit)
    {
        var near = plan.Near(visit.Berth, visit.Stay.Start, visit.Stay.WorkEnd);
        near.RemoveAll(other => other.Ship == visit.Ship || !other.SharesRailWith(visit));
        return near;
    }

    /// <summary>Those that outages and the ships that have berthed leave, rising. Just 0 for no cranes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<int> AllowedFirstCranes(QuayVisit visit)
    {
        places.Find(visit.Mode, visit.Stay, problem.Obstacles[visit.Berth.Number]);
        List<int> allowed = [];
        for (var first = 0; first <= visit.Berth.Cranes; first++)
        {
            if (places.Allows(visit.Position, first))
                allowed.Add(first);
        }

        return allowed;
    }
}
