using Bap.Planning.Arranging;
using Bap.Planning.Model;
using Bap.Planning.Timing;

namespace Bap.Planning.Rules;

/// <summary>Fills in the positions and cranes that placements leave open.</summary>
public static class Arrangement
{
    /// <summary>
    /// A whole visit for each assignment, in the same order. What is given is kept, and so are the ships' facts and
    /// pins. The rest is chosen to break no rule and to be cheap, or to have few conflicts if no such choice is found.
    /// </summary>
    /// <param name="assignments">Each with a start. An end of work that equals the departure counts as open.</param>
    /// <param name="wishes">By ship id, a position to be nearest to instead of the preferred one.</param>
    /// <param name="placeSearch">Without one, the result may cost more, or have conflicts on a full quay.</param>
    public static IReadOnlyList<Visit> Complete(
        Instance instance,
        IReadOnlyList<Assignment> assignments,
        IReadOnlyDictionary<string, decimal>? wishes = null,
        PlaceSearch? placeSearch = null) =>
        Search(instance, assignments, wishes, placeSearch).Visits;

    internal static (Visit[] Visits, List<Misplaced> Misplaced) Search(
        Instance instance,
        IReadOnlyList<Assignment> assignments,
        IReadOnlyDictionary<string, decimal>? wishes = null,
        PlaceSearch? placeSearch = null)
    {
        var ships = instance.Ships.ToDictionary(ship => ship.Id);
        var berths = instance.Berths.ToDictionary(berth => berth.Id);
        var openVisits = new OpenVisits(instance);
        var visits = new Visit[assignments.Count];
        List<(int Index, OpenVisit Visit)> open = [];
        foreach (var (index, assignment) in assignments.Index())
        {
            var placement = assignment.Placement
                ?? throw new ArgumentException($"Ship {assignment.ShipId} has no start.", nameof(assignments));
            if (!ships.TryGetValue(assignment.ShipId, out var ship)
                || !berths.TryGetValue(placement.BerthId, out var berth))
            {
                visits[index] = assignment.Visit ?? new(assignment.ShipId, placement, placement.Start, placement.Start);
            }
            else if (ship.Status == ShipStatus.Cancelled || berth is { IsContinuous: false, Cranes: 0 })
            {
                visits[index] = Timed(ship, berth, assignment, instance);
            }
            else
            {
                decimal? wish = wishes is not null && wishes.TryGetValue(ship.Id, out var position) ? position : null;
                open.Add((index, openVisits.Of(ship, berth, assignment, wish)));
            }
        }

        var arranger = new GroupArranger(instance, open.Count, placeSearch);
        foreach (var group in Groups(open))
        {
            var arranged = arranger.Arrange(group.ConvertAll(member => member.Visit));
            foreach (var (member, visit) in group.Zip(arranged))
                visits[member.Index] = visit;
        }

        return (visits, arranger.Misplaced);
    }

    private static Visit Timed(Ship ship, Berth berth, Assignment assignment, Instance instance)
    {
        if (assignment.Visit is { } given && !Movements.AreLimited(ship, instance))
            return given;

        var due = VisitTiming.VisitAt(ship, berth, assignment.Placement!, instance);
        return assignment.Visit is { } stated && !OpenVisits.Explains(due, stated) ? stated : due;
    }

    /// <summary>The visits to each berth by start, split wherever the berth is sure to be empty.</summary>
    private static IEnumerable<List<(int Index, OpenVisit Visit)>> Groups(List<(int Index, OpenVisit Visit)> open)
    {
        foreach (var atBerth in open.OrderBy(member => member.Visit.Start).GroupBy(member => member.Visit.Berth.Id))
        {
            List<(int, OpenVisit)> group = [];
            var release = long.MinValue;
            foreach (var member in atBerth)
            {
                if (member.Visit.Start >= release && group.Count > 0)
                {
                    yield return group;
                    group = [];
                }

                group.Add(member);
                release = Math.Max(release, member.Visit.LatestRelease);
            }

            yield return group;
        }
    }
}
