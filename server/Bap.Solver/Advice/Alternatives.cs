using Bap.Planning;
using Bap.Planning.Advice;
using Bap.Planning.Costs;
using Bap.Planning.Plans;
using Bap.Solver.Model;
using NodaTime;

namespace Bap.Solver.Advice;

/// <param name="ExtraCost">What it adds to the whole plan, with what the other ships gain and lose.</param>
public sealed record Alternative(Berth Berth, Instant Start, Money ExtraCost);

/// <summary>What else could be done with one ship of a plan.</summary>
public sealed class Alternatives
{
    private readonly Instance instance;
    private readonly Translation translation;
    private readonly Layout layout;

    public Alternatives(Instance instance, Plan plan)
    {
        (this.instance, translation) = (instance, new Translation(instance));
        layout = Layout.Following(translation.Problem, translation.ToBookings(plan.Proposed.Select(Assignment.Of)));
    }

    /// <summary>
    /// The cheapest way to serve the ship at another berth, while the other ships keep their berths and their order.
    /// Null if no other berth can.
    /// </summary>
    public Alternative? NextBest(CostedVisit visit)
    {
        var own = instance.Berths.Index().First(berth => berth.Item.Id == visit.Berth.Id).Index;
        if (translation.NumberOf(visit.Ship.Id) is not { } ship)
            return null;

        var best = (Cost: long.MaxValue, Berth: -1, Start: 0L);
        foreach (var berth in layout.Problem.BerthsFor[ship].Where(berth => berth != own))
        {
            var (quay, queue) = (layout.Problem.Berths[berth], layout.Queues[berth]);
            for (var place = 0; place <= queue.Length
                && quay.FloorCost(ship, layout.FreeBefore(berth, place)) < best.Cost; place++)
            {
                if (place < queue.Length && layout.FreeBefore(berth, place + 1) <= quay.Ships[ship].Arrival)
                    continue;
                foreach (var stay in Stays(quay, ship, layout.FreeBefore(berth, place)))
                {
                    var cost = quay.Charge(ship, stay).Total + layout.CostOfShift(berth, place, stay.End + quay.Gap);
                    best = cost < best.Cost ? (cost, berth, stay.Start) : best;
                }
            }
        }

        return best.Berth < 0 ? null
            : new(
                instance.Berths[best.Berth], translation.Moment(best.Start), translation.ToMoney(best.Cost - Saving(ship, own)));
    }

    /// <summary>For a ship that is late. Served before all others it would leave soonest, and the rest can always wait.</summary>
    public WindowAdvice Advise(CostedVisit visit)
    {
        var soonest = translation.NumberOf(visit.Ship.Id) is { } ship
            ? translation.Moment(layout.Problem.BerthsFor[ship].Select(berth => layout.Problem.Berths[berth])
                .Min(quay => quay.Place(new Job(ship), quay.From).End))
            : translation.FixedVisitOf(visit.Ship.Id)?.End ?? visit.End;
        return new(visit, Duration.Max(Duration.Zero, soonest - visit.Ship.Deadline!.Value));
    }

    /// <summary>The earliest stay, and each later one at which the ship itself costs less.</summary>
    private static IEnumerable<Model.Stay> Stays(Quay quay, int ship, long free)
    {
        var stay = quay.Place(new Job(ship), free);
        do
            yield return stay;
        while (quay.TryCheaperStart(ship, ref stay));
    }

    private long Saving(int ship, int berth) =>
        Array.FindIndex(layout.Queues[berth], job => job.Ship == ship) is >= 0 and var place
        ? layout.Problem.Berths[berth].Charge(ship, layout.Stays[berth][place]).Total - layout.CostOfShift(
            berth, place + 1, layout.FreeBefore(berth, place))
        : 0;
}
