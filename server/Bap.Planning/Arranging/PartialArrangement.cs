using Bap.Planning.Model;

namespace Bap.Planning.Arranging;

/// <summary>A visit's cranes, and its place in the order of the ships that are alongside when it berths.</summary>
/// <param name="Slot">How many of those ships lie nearer metre 0.</param>
/// <param name="Position">Where it would lie. Later ships may still move it.</param>
/// <param name="MovesOthers">Whether earlier ships must leave the positions that they would have.</param>
internal readonly record struct Choice(VisitOption Option, int Slot, long Position, bool MovesOthers, double Cost);

/// <summary>
/// The first visits to a berth, by start, each with a <see cref="Choice"/>. Only the ships' order along the quay is
/// decided. Positions and crane numbers stay open within bounds, so no arrangement is lost by fixing them early.
/// </summary>
internal sealed class PartialArrangement
{
    private const long Far = long.MaxValue / 4;
    private const long HashMultiplier = 0x2545F4914F6CDD1D;

    private readonly List<Added> added = [];
    private readonly OrderConstraints positions = new();
    private readonly OrderConstraints firstCranes = new();

    public int Count => added.Count;

    /// <summary>At most so many of the visits that were added last, by start.</summary>
    public List<(OpenVisit Visit, Choice Choice)> Last(int count) =>
        added[Math.Max(0, added.Count - count)..].ConvertAll(last => (last.Visit, last.Choice));

    /// <summary>Every choice for the next visit that breaks no rule with the earlier ones, the best first.</summary>
    public List<Choice> ChoicesFor(OpenVisit visit)
    {
        var alongside = AlongsideAt(visit.Start);
        var rooms = RoomsBetween(alongside, visit);
        List<Choice> choices = [];
        foreach (var option in visit.Options)
        {
            for (var slot = 0; slot < rooms.Length; slot++)
            {
                var (lower, upper) = rooms[slot];
                if (option.Cranes > 0 && !(option.FirstCranes.AtLeast(lower.Crane) <= upper.Crane - option.Cranes))
                    continue;
                if (option.Positions.Nearest(visit.Target, lower.Position, upper.Position) is not { } possible)
                    continue;

                var free = option.Positions.Nearest(visit.Target, lower.Free, upper.Free);
                var position = free ?? possible;
                var cost = option.Cost + (visit.DistanceRate * Math.Abs(position - visit.Target));
                choices.Add(new(option, slot, position, MovesOthers: free is null, cost));
            }
        }

        choices.Sort((one, other) => Rank(one).CompareTo(Rank(other)));
        return choices;

        (bool, double, long, int, int) Rank(Choice choice) => (
            choice.MovesOthers,
            choice.Cost,
            Math.Abs(choice.Position - visit.Target),
            choice.Option.Cranes,
            choice.Slot);
    }

    /// <param name="choice">One of <see cref="ChoicesFor"/>.</param>
    public void Add(OpenVisit visit, Choice choice)
    {
        var alongside = AlongsideAt(visit.Start);
        var below = NeighboursOf(visit, choice, alongside, direction: -1);
        var above = NeighboursOf(visit, choice, alongside, direction: 1);
        positions.Add(choice.Option.Positions, below.InSpace, above.InSpace);
        firstCranes.Add(choice.Option.FirstCranes, below.AtCranes, above.AtCranes);
        alongside.Insert(choice.Slot, added.Count);
        added.Add(new(visit, choice, alongside));
    }

    public void RemoveLast()
    {
        positions.RemoveLast();
        firstCranes.RemoveLast();
        added.RemoveAt(added.Count - 1);
    }

    /// <summary>
    /// A hash of most of what matters to visits from that moment on: who is alongside, and their bounds.
    /// </summary>
    public long Fingerprint(long moment)
    {
        var hash = unchecked(added.Count * HashMultiplier);
        foreach (var index in added.Count == 0 ? [] : added[^1].Alongside)
        {
            var option = added[index].Choice.Option;
            if (option.Release <= moment)
                continue;

            Mix(index);
            Mix(option.Cranes);
            Mix(positions.Lower(index));
            Mix(positions.Upper(index));
            if (option.WorkEnd > moment)
                Mix((firstCranes.Lower(index) << 32) + firstCranes.Upper(index));
        }

        return hash;

        void Mix(long value) => hash = unchecked(long.RotateLeft((hash ^ value) * HashMultiplier, 31));
    }

    /// <summary>
    /// Ends the search. In order of start, each ship gets the best position that the order leaves it.
    /// </summary>
    public List<(OpenVisit Open, Visit Visit)> Complete()
    {
        List<(OpenVisit, Visit)> completed = [];
        foreach (var (index, (visit, choice, _)) in added.Index())
        {
            var position = positions.Fix(index, visit.Target);
            completed.Add((visit, visit.Completed(choice.Option, position, firstCranes.Lower(index))));
        }

        return completed;
    }

    private static long Distance(OpenVisit lower, OpenVisit upper) => lower.MustClear(upper) ? lower.Width : 0;

    private static bool SharesRail(Added earlier, OpenVisit visit) =>
        earlier.Choice.Option.Cranes > 0
        && earlier.Choice.Option.WorkEnd > visit.Start
        && earlier.Visit.MustOrderCranes(visit);

    /// <summary>The indexes of the visits that hold space then, from metre 0 upward.</summary>
    private List<int> AlongsideAt(long moment) =>
        added.Count == 0 ? [] : added[^1].Alongside.FindAll(index => added[index].Choice.Option.Release > moment);

    /// <summary>For each slot, the limits that the ships on its two sides set.</summary>
    private (Limit Lower, Limit Upper)[] RoomsBetween(List<int> alongside, OpenVisit visit)
    {
        var rooms = new (Limit Lower, Limit Upper)[alongside.Count + 1];
        rooms[0].Lower = new(-Far, -Far, -Far);
        rooms[^1].Upper = new(Far, Far, Far);
        for (var slot = 1; slot < rooms.Length; slot++)
        {
            var index = alongside[slot - 1];
            var other = added[index];
            var distance = Distance(other.Visit, visit);
            var crane = SharesRail(other, visit) ? firstCranes.Lower(index) + other.Choice.Option.Cranes : -Far;
            var before = rooms[slot - 1].Lower;
            rooms[slot].Lower = new(
                Math.Max(before.Position, positions.Lower(index) + distance),
                Math.Max(before.Free, LikelyPosition(index) + distance),
                Math.Max(before.Crane, crane));
        }

        for (var slot = rooms.Length - 2; slot >= 0; slot--)
        {
            var index = alongside[slot];
            var other = added[index];
            var distance = Distance(visit, other.Visit);
            var crane = SharesRail(other, visit) ? firstCranes.Upper(index) : Far;
            var after = rooms[slot + 1].Upper;
            rooms[slot].Upper = new(
                Math.Min(after.Position, positions.Upper(index) - distance),
                Math.Min(after.Free, LikelyPosition(index) - distance),
                Math.Min(after.Crane, crane));
        }

        return rooms;
    }

    private long LikelyPosition(int index) =>
        Math.Clamp(added[index].Choice.Position, positions.Lower(index), positions.Upper(index));

    /// <summary>
    /// The constraints with the ships on one side. A ship that is not fixed is clear of all beyond it, so those need
    /// none.
    /// </summary>
    private (List<(int, long)> InSpace, List<(int, long)> AtCranes) NeighboursOf(
        OpenVisit visit, Choice choice, List<int> alongside, int direction)
    {
        List<(int, long)> inSpace = [];
        List<(int, long)> atCranes = [];
        var isSpaceDone = false;
        var areCranesDone = choice.Option.Cranes == 0;
        var isBelow = direction < 0;
        for (var at = isBelow ? choice.Slot - 1 : choice.Slot; at >= 0 && at < alongside.Count; at += direction)
        {
            var other = added[alongside[at]];
            if (!isSpaceDone)
            {
                inSpace.Add((alongside[at], isBelow ? Distance(other.Visit, visit) : Distance(visit, other.Visit)));
                isSpaceDone = !other.Visit.IsSpaceFixed;
            }

            if (!areCranesDone && SharesRail(other, visit))
            {
                atCranes.Add((alongside[at], (isBelow ? other.Choice : choice).Option.Cranes));
                areCranesDone = !other.Visit.AreCranesFixed;
            }
        }

        return (inSpace, atCranes);
    }

    /// <param name="Alongside">The visits that hold space once this one has berthed.</param>
    private sealed record Added(OpenVisit Visit, Choice Choice, List<int> Alongside);

    /// <param name="Position">Of the visit's position, if the other ships make all the room that they can.</param>
    /// <param name="Free">The same, if they stay where they would lie.</param>
    /// <param name="Crane">The lowest crane that it may have, or the one above the highest.</param>
    private readonly record struct Limit(long Position, long Free, long Crane);
}
