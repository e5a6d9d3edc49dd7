using Bap.Planning.Model;
using Bap.Planning.Rules;

namespace Bap.Solver.Advice;

/// <summary>
/// Finds cranes for one more visit to a berth, for which the other visits may get other numbers. A ship keeps its own
/// if it has berthed, or if they break a rule already.
/// </summary>
/// <remarks>
/// The ships on the visit's left can all have their lowest numbers while those on its right have their highest. So the
/// visit has cranes exactly if some lie between those limits of its neighbours.
/// </remarks>
internal sealed class CraneRail
{
    private readonly Berth berth;
    private readonly Space space;
    private readonly List<Holder> byPosition;

    public CraneRail(Berth berth, IEnumerable<CostedVisit> others, Space space)
    {
        this.berth = berth;
        this.space = space;
        byPosition =
        [
            .. from other in others
               let visit = other.Visit
               where berth.IsContinuous && visit.BerthId == berth.Id
               where visit.Placement is { Position: not null, Cranes: > 0, FirstCrane: > 0 }
               orderby visit.Placement.Position
               select new Holder(visit) { IsFixed = other.Ship.HasBerthed || !IsUsable(visit) },
        ];
        LinkNeighbours();
        foreach (var holder in byPosition)
        {
            var least = holder.Left.Select(left => left.Lowest + left.Count).Append(1).Max();
            holder.Lowest = NumbersOf(holder).First(first => first >= least);
        }

        foreach (var holder in Enumerable.Reverse(byPosition))
        {
            var end = holder.Right.Select(right => right.Highest).Append(int.MaxValue).Min();
            holder.Highest = NumbersOf(holder).Last(first => first + holder.Count <= end);
        }
    }

    public bool HasCranesFor(Visit visit) => FirstCranesFor(visit).Any();

    /// <summary>
    /// The first crane that gives the fewest neighbours other numbers, and then is nearest to the wish. If none keeps
    /// the rules, one that crosses the fewest.
    /// </summary>
    public int Choose(Visit visit, int wish)
    {
        var choices = FirstCranesFor(visit).ToList();
        if (choices.Count == 0)
            choices = [.. UsableNumbers(visit).DefaultIfEmpty(1)];

        var (left, right) = NeighboursOf(visit);
        return choices.MinBy(first => (Crossed(first), Math.Abs(first - wish)));

        int Crossed(int first) =>
            left.Count(holder => holder.First + holder.Count > first)
            + right.Count(holder => holder.First < first + visit.Placement.Cranes);
    }

    /// <summary>The visits that must get other numbers for this one's. None if that cannot avoid a crossing.</summary>
    public IEnumerable<Visit> RenumberedFor(Visit visit)
    {
        var placement = visit.Placement;
        if (!FirstCranesFor(visit).Contains(placement.FirstCrane))
            return [];

        var (left, right) = NeighboursOf(visit);
        var numbers = byPosition.ToDictionary(holder => holder, holder => holder.First);
        foreach (var holder in Enumerable.Reverse(byPosition).Where(holder => holder.Position < placement.Position))
        {
            var end = holder.Right.Select(other => numbers[other])
                .Append(left.Contains(holder) ? placement.FirstCrane : int.MaxValue)
                .Min();
            numbers[holder] = NumbersOf(holder).Last(first => first <= holder.First && first + holder.Count <= end);
        }

        foreach (var holder in byPosition.Where(holder => holder.Position > placement.Position))
        {
            var least = holder.Left.Select(other => numbers[other] + other.Count)
                .Append(right.Contains(holder) ? placement.LastCrane + 1 : 1)
                .Max();
            numbers[holder] = NumbersOf(holder).First(first => first >= Math.Max(least, holder.First));
        }

        return byPosition.Where(holder => numbers[holder] != holder.First)
            .Select(holder => WithFirstCrane(holder.Visit, numbers[holder]));
    }

    public static Visit WithFirstCrane(Visit visit, int first) =>
        visit with { Placement = visit.Placement with { FirstCrane = first } };

    private static bool AreWorkedTogether(Visit one, Visit other) =>
        one.Start < other.WorkEnd && other.Start < one.WorkEnd;

    private IEnumerable<int> FirstCranesFor(Visit visit)
    {
        var (left, right) = NeighboursOf(visit);
        var least = left.Select(holder => holder.Lowest + holder.Count).Append(1).Max();
        var end = right.Select(holder => holder.Highest).Append(int.MaxValue).Min();
        return UsableNumbers(visit).Where(first => first >= least && first + visit.Placement.Cranes <= end);
    }

    /// <summary>Ships that share its space conflict with it anyway, and are left out.</summary>
    private (List<Holder> Left, List<Holder> Right) NeighboursOf(Visit visit)
    {
        var working = byPosition.FindAll(
            holder => AreWorkedTogether(holder.Visit, visit) && !space.IsShared(holder.Visit, visit));
        var position = visit.Placement.Position;
        return (working.FindAll(one => one.Position < position), working.FindAll(one => one.Position > position));
    }

    private void LinkNeighbours()
    {
        List<Holder> working = [];
        foreach (var holder in byPosition.OrderBy(holder => holder.Visit.Start))
        {
            working.RemoveAll(other => other.Visit.WorkEnd <= holder.Visit.Start);
            foreach (var other in working)
            {
                var (left, right) = other.Position < holder.Position ? (other, holder) : (holder, other);
                if (left.Position < right.Position && left.First + left.Count <= right.First)
                {
                    left.Right.Add(right);
                    right.Left.Add(left);
                }
                else
                {
                    left.IsFixed = true;
                    right.IsFixed = true;
                }
            }

            working.Add(holder);
        }
    }

    private IEnumerable<int> NumbersOf(Holder holder) => holder.IsFixed ? [holder.First] : UsableNumbers(holder.Visit);

    private bool IsUsable(Visit visit) => UsableNumbers(visit).Contains(visit.Placement.FirstCrane);

    /// <summary>The first cranes, from the lowest, with which all of the visit's exist and none is out.</summary>
    private IEnumerable<int> UsableNumbers(Visit visit)
    {
        var count = visit.Placement.Cranes;
        var outages = berth.CraneOutages.Where(outage => visit.IsWorkedIn(outage.Period)).ToList();
        return Enumerable.Range(1, Math.Max(0, berth.Cranes - count + 1))
            .Where(first => !outages.Exists(outage => outage.FirstCrane < first + count && first <= outage.LastCrane));
    }

    /// <summary>A visit that holds cranes, with the limits of its first one.</summary>
    private sealed class Holder(Visit visit)
    {
        public Visit Visit => visit;

        public decimal Position => visit.Placement.Position!.Value;

        public int First => visit.Placement.FirstCrane;

        public int Count => visit.Placement.Cranes;

        public bool IsFixed { get; set; }

        public int Lowest { get; set; }

        public int Highest { get; set; }

        /// <summary>Those on its left that are worked at the same time.</summary>
        public List<Holder> Left { get; } = [];

        public List<Holder> Right { get; } = [];
    }
}
