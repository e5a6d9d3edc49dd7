using Bap.Planning.Costs;
using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Solver.Search;
using NodaTime;

namespace Bap.Solver.Quay.Model;

/// <summary>
/// Turns an instance into a <see cref="QuayProblem"/>, and the search's answers back into visits and money.
/// </summary>
internal sealed class QuayCompiler
{
    private readonly Ship[] ships;
    private readonly Dictionary<string, int> shipNumbers;
    private readonly Dictionary<string, Placement> earlierPlacements;
    private readonly QuayCalendars calendars;
    private readonly Plan facts;
    private readonly long ticksPerUnit;

    /// <param name="earlier">A plan whose ships cost <paramref name="changeCost"/> each to move.</param>
    public QuayCompiler(Instance instance, IReadOnlyList<Assignment>? earlier = null, decimal changeCost = 0)
    {
        Instance = instance.Complete(earlier ?? []);
        var zone = instance.Settings.Zone;
        var berthed = Instance with { Ships = [.. Instance.CallingShips.Where(ship => ship.HasBerthed)] };
        facts = Verifier.Verify(berthed, Pins.Arrange(berthed));

        var toPlace = Instance.CallingShips.Where(ship => !ship.HasBerthed && IsServed(ship));
        ships = [.. toPlace.OrderBy(ship => ship.PinnedStart ?? EarliestOf(ship))];
        shipNumbers = ships.Index().ToDictionary(ship => ship.Item.Id, ship => ship.Index);
        calendars = new QuayCalendars(Instance, [.. ships.Select(ship => ship.EffectiveArrival(zone))]);
        ticksPerUnit = new CostRates(instance.Settings.Weights).CommonDivisor(Instance);
        earlierPlacements = (earlier ?? []).Where(assignment => assignment.Placement is not null)
            .ToDictionary(assignment => assignment.ShipId, assignment => assignment.Placement!);

        // A unit is at most the cost of a second, so rounding up to one changes little.
        var penalty = (long)Math.Ceiling(changeCost * Money.TicksPerUnit / ticksPerUnit);
        Problem = new QuayProblemBuilder(Instance, calendars, ticksPerUnit)
            .Build(ships, facts.Visits, penalty > 0 ? earlierPlacements : [], penalty);

        bool IsServed(Ship ship) => instance.Berths.Any(berth => instance.CanServe(berth, ship));

        Instant EarliestOf(Ship ship) => Instant.Max(ship.EffectiveArrival(zone), instance.Now ?? Instant.MinValue);
    }

    /// <summary>With positions and cranes for all ships that have berthed.</summary>
    public Instance Instance { get; }

    public QuayProblem Problem { get; }

    public OfferedPlan ToOfferedPlan(QuaySolution solution) => new(
        ToCost(solution), ToMoney(solution.Visits.Sum(visit => visit.ChangeCost)), () => ToVisits(solution));

    /// <summary>The cost of the whole plan, with the ships that have berthed.</summary>
    public Cost ToCost(QuaySolution solution)
    {
        var visits = solution.Visits;
        return facts.Cost + new Cost(
            ToMoney(visits.Sum(visit => visit.Ship.ServiceCost(visit.Stay))),
            ToMoney(visits.Sum(visit => visit.Ship.LatenessCost(visit.Stay))),
            ToMoney(visits.Sum(visit => visit.Berth.OvertimeRate * visit.Stay.Overtime) + solution.OverrunCost),
            ToMoney(visits.Sum(visit => visit.Option.DistanceCost(visit.Position) + visit.Option.ElsewhereCost)),
            ToMoney(visits.Sum(visit => visit.Mode.CraneCost)));
    }

    /// <summary>A bound on the whole plan, with the ships that have berthed.</summary>
    public Money ToTotal(long units) => facts.Cost.Total + ToMoney(units);

    public Money ToMoney(long units) => new((Int128)units * ticksPerUnit);

    /// <summary>
    /// The visits of the whole plan. Ships keep the crane numbers of the earlier plan where they can.
    /// </summary>
    public IReadOnlyList<Visit> ToVisits(QuaySolution solution)
    {
        var numbered = CraneNumbers.Assign(solution.Problem, solution.Visits, WishedCrane) ?? solution.Visits;
        return [.. facts.Proposed, .. numbered.Select(ToVisit)];
    }

    public Visit ToVisit(QuayVisit visit)
    {
        var berth = Instance.Berths[visit.Berth.Number];
        var placement = new Placement(berth.Id, calendars.ToInstant(visit.Stay.Start))
        {
            Position = berth.IsContinuous ? visit.Position * berth.BollardSpacing : null,
            Cranes = visit.Mode.Cranes,
            FirstCrane = visit.FirstCrane,
        };
        var workEnd = calendars.ToInstant(visit.Stay.WorkEnd);
        return new Visit(ships[visit.Ship.Number].Id, placement, workEnd, calendars.ToInstant(visit.Stay.Departure));
    }

    /// <summary>Null unless the search places the ship, and the berth can serve it.</summary>
    public BerthOption? OptionOf(string shipId, string berthId) => shipNumbers.TryGetValue(shipId, out var number)
        ? Array.Find(Problem.Ships[number].Options, option => Instance.Berths[option.Berth.Number].Id == berthId)
        : null;

    /// <summary>Null unless the ship has such a mode, and may berth then. Its place may not be free.</summary>
    public QuayVisit? ToQuayVisit(string shipId, Placement placement)
    {
        if (OptionOf(shipId, placement.BerthId) is not { } option)
            return null;

        var mode = Array.Find(option.Modes, mode => mode.Cranes == placement.Cranes);
        var position = QuayProblemBuilder.BollardAt(Instance.Berths[option.Berth.Number], placement.Position);
        var start = calendars.Seconds(placement.Start);
        if (mode is null || position is null || option.FirstStart(start) != start)
            return null;
        return new QuayVisit(mode, mode.StayAt(start), position.Value, mode.Cranes > 0 ? placement.FirstCrane : 0);
    }

    private int WishedCrane(QuayVisit visit)
    {
        var earlier = earlierPlacements.GetValueOrDefault(ships[visit.Ship.Number].Id);
        var now = ToVisit(visit).Placement;
        var isInPlace = earlier is { FirstCrane: > 0 }
            && earlier.BerthId == now.BerthId
            && earlier.Position == now.Position;
        return isInPlace ? earlier!.FirstCrane : CraneNumbers.Nearest(visit);
    }
}
