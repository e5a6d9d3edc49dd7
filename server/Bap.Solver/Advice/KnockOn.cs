using Bap.Solver.Quay.Model;
using NodaTime;

namespace Bap.Solver.Advice;

/// <summary>
/// Moves the other ships after one has got a new visit: those in its way give way, and those that waited for it berth
/// earlier. All keep their berths.
/// </summary>
internal sealed class KnockOn(TrialPlan plan)
{
    private const int MostStartsOfRelocation = 3;
    private const int MostShipsAdvanced = 32;

    // A ship that berths later than this after another has left did not just wait for it and the tide.
    private const long LongestHandOver = NodaConstants.SecondsPerDay;

    private readonly HashSet<QuayShip> settled = [];
    private readonly PriorityQueue<QuayVisit, long> displaced = new();

    public int MostShipsDisplaced { get; init; } = int.MaxValue;

    /// <summary>So many of them may take another position or fewer cranes. The rest only berth later.</summary>
    public int MostShipsRelocated { get; init; }

    /// <summary>Whether more than <see cref="MostShipsDisplaced"/> have had to give way.</summary>
    public bool HasSpreadTooFar => settled.Count - 1 + displaced.Count > MostShipsDisplaced;

    /// <summary>
    /// For a ship that is taken out of the plan. After false, the plan must be undone: the visit meets something that
    /// cannot give way, too many ships must, or the visits' extra cost has reached the limit.
    /// </summary>
    public bool TryInsert(QuayVisit visit, long limit)
    {
        if (!TryDisplace(visit, startingFrom: long.MinValue))
            return false;

        while (!HasSpreadTooFar && plan.ExtraVisitCost() < limit)
        {
            if (!displaced.TryDequeue(out var next, out _))
                return true;
            Delay(next, limit);
        }

        return false;
    }

    /// <summary>Lets the ships that waited for a visit berth earlier, and then those that waited for them.</summary>
    public void AdvanceFollowersOf(QuayVisit vacated)
    {
        PriorityQueue<(QuayShip Ship, long VacantFrom), long> followers = new();
        HashSet<QuayShip> queued = [vacated.Ship];
        Enqueue(vacated);
        var advanced = 0;
        while (advanced < MostShipsAdvanced && followers.TryDequeue(out var follower, out _))
        {
            var before = plan.VisitOf(follower.Ship)!.Value;
            if (TryAdvance(before, follower.VacantFrom))
            {
                advanced++;
                Enqueue(before);
            }
        }

        void Enqueue(QuayVisit ahead)
        {
            foreach (var other in plan.Near(ahead.Berth, ahead.Stay.Start, ahead.Release + LongestHandOver))
            {
                if (WaitedFor(other, ahead) && queued.Add(other.Ship))
                    followers.Enqueue((other.Ship, ahead.Stay.Start), other.Stay.Start);
            }
        }
    }

    /// <summary>Whether it berths as soon as the other has freed its metres or some cranes.</summary>
    private static bool WaitedFor(QuayVisit visit, QuayVisit ahead)
    {
        var start = visit.Stay.Start;
        if (visit.Ship.PinnedStart is not null || start <= visit.Option.Ready || start < ahead.Stay.WorkEnd)
            return false;
        if (TrialPlan.ShareMetres(visit, ahead))
            return start <= visit.Option.FirstStart(ahead.Release);
        return visit.Mode.Cranes > 0 && ahead.Mode.Cranes > 0 && start <= visit.Option.FirstStart(ahead.Stay.WorkEnd);
    }

    /// <summary>It goes before the ships that were behind it.</summary>
    private void Delay(QuayVisit visit, long limit)
    {
        if (settled.Count <= MostShipsRelocated && TryRelocate(visit, limit))
            return;

        var stay = visit.Stay;
        while (!TryDisplace(visit with { Stay = stay }, startingFrom: visit.Stay.Start))
            stay = visit.Mode.StayAt(visit.Option.FirstStart(plan.NextRelease(visit.Mode, stay)));
    }

    private bool TryRelocate(QuayVisit visit, long limit)
    {
        var start = visit.Stay.Start;
        var mostCost = limit == long.MaxValue ? limit : visit.Cost + limit - plan.ExtraVisitCost();
        var candidates = new MoveCandidates(plan, other => MayLeave(other, start), mostCost);
        candidates.Gather(
            from mode in visit.Option.Modes
            where mode.Cranes <= visit.Mode.Cranes
            select new MoveChoice(mode, visit.Option.Ranges, start) { MostStarts = MostStartsOfRelocation });
        var promising = candidates.Disturbing.TakeWhile(candidate => candidate.Estimate < candidates.CostOfFree);
        return promising.Any(candidate => TryDisplace(candidate.Visit, start))
            || (candidates.Free is { } free && TryDisplace(free, start));
    }

    private bool MayLeave(QuayVisit other, long startingFrom) =>
        other.Ship.PinnedStart is null && other.Stay.Start >= startingFrom && !settled.Contains(other.Ship);

    /// <summary>Adds a visit, and takes out the ships in its way. False, and no change, if one may not be.</summary>
    /// <param name="startingFrom">Ships that berth before this stay.</param>
    private bool TryDisplace(QuayVisit visit, long startingFrom)
    {
        var near = plan.Near(visit.Berth, visit.Stay);
        var leaving = near.FindAll(other => TrialPlan.ShareMetres(other, visit));
        if (!leaving.TrueForAll(other => MayLeave(other, startingFrom)))
            return false;

        var version = plan.Version;
        foreach (var other in leaving)
            plan.Remove(other.Ship);

        // For cranes, the last ship to berth gives way first.
        var rivals = near.FindAll(other =>
            other.SharesRailWith(visit) && !TrialPlan.ShareMetres(other, visit) && MayLeave(other, startingFrom));
        while (!plan.TryAdd(visit))
        {
            if (rivals.Count == 0)
            {
                plan.UndoTo(version);
                return false;
            }

            var last = rivals.MaxBy(other => other.Stay.Start);
            rivals.Remove(last);
            leaving.Add(last);
            plan.Remove(last.Ship);
        }

        settled.Add(visit.Ship);
        foreach (var other in leaving)
            displaced.Enqueue(other, other.Stay.Start);
        return true;
    }

    /// <summary>To the first start that is free and cheaper.</summary>
    private bool TryAdvance(QuayVisit visit, long vacantFrom)
    {
        var version = plan.Version;
        plan.Remove(visit.Ship);
        var from = vacantFrom - (visit.Release - visit.Stay.Start);
        while (from < visit.Stay.Start)
        {
            var earlier = visit with { Stay = visit.Mode.StayAt(visit.Option.FirstStart(from)) };
            if (earlier.Stay.Start < visit.Stay.Start && earlier.Cost < visit.Cost && plan.TryAdd(earlier))
                return true;
            from = Math.Min(plan.NextRelease(visit.Mode, earlier.Stay), visit.Mode.NextCheaperStart(earlier.Stay));
        }

        plan.UndoTo(version);
        return false;
    }
}
