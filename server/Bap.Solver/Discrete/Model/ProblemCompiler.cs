using Bap.Planning.Costs;
using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Planning.Timing;
using Bap.Solver.Search;
using Bap.Solver.Time;
using NodaTime;

namespace Bap.Solver.Discrete.Model;

/// <summary>
/// Turns an instance into a <see cref="Model.Problem"/>, and the search's answers back into visits and money. It is
/// the only way into the discrete model, and refuses an instance with rules that the model lacks.
/// </summary>
internal sealed class ProblemCompiler
{
    // How far past the last arrival opening hours are written out at first.
    private const long CalendarMargin = 60L * NodaConstants.SecondsPerDay;

    private readonly Instance instance;
    private readonly Ship[] freeShips;
    private readonly ShipModel[] shipModels;
    private readonly Instant origin;
    private readonly Dictionary<string, int> shipNumbers;
    private readonly Dictionary<string, int> berthNumbers;
    private readonly Dictionary<string, Visit> fixedVisits;
    private readonly Cost fixedCost;
    private readonly CostRates costRates;
    private readonly long ticksPerUnit;
    private readonly Dictionary<OpeningHours, OpenTime> openTimes = [];

    /// <param name="earlier">A plan whose ships cost <paramref name="changeCost"/> each to move.</param>
    /// <exception cref="NotSupportedException">
    /// The instance uses a rule that is not among <see cref="Rules"/>.
    /// </exception>
    public ProblemCompiler(Instance instance, IReadOnlyList<Assignment>? earlier = null, decimal changeCost = 0)
    {
        RuleUsage.Require(instance, Rules, "The model of queues at berths");
        this.instance = instance;
        var zone = instance.Settings.Zone;
        var served = instance.CallingShips.Where(ship => instance.Berths.Any(berth => berth.CanServe(ship))).ToList();
        freeShips = [.. served.Where(ship => ship.FixedStart is null).OrderBy(ship => ship.EffectiveArrival(zone))];
        shipNumbers = freeShips.Index().ToDictionary(ship => ship.Item.Id, ship => ship.Index);
        berthNumbers = instance.Berths.Index().ToDictionary(berth => berth.Item.Id, berth => berth.Index);
        origin = freeShips.FirstOrDefault()?.EffectiveArrival(zone) ?? default;

        fixedVisits = instance.FixedVisits.ToDictionary(visit => visit.ShipId);
        var fixedShips = served.FindAll(ship => ship.FixedStart is not null);
        fixedCost = Verifier.Verify(instance with { Ships = fixedShips }, fixedVisits.Values).Cost;

        costRates = new CostRates(instance.Settings.Weights);
        ticksPerUnit = costRates.CommonDivisor(instance);
        shipModels = Array.ConvertAll(freeShips, CompileShip);

        // A unit is at most the cost of a second, so rounding up to one changes little.
        var penalty = (long)Math.Ceiling(changeCost * Money.TicksPerUnit / ticksPerUnit);
        var earlierPlacements = penalty > 0 ? PlacementsOf(earlier ?? []) : [];
        var berths = instance.Berths.Select(berth => CompileBerth(berth, PenaltyAt(berth, earlierPlacements, penalty)));
        var earlierStarts = earlierPlacements.Select(one => Seconds(one.Placement.Start));
        var quantum = TimeQuantum.Of(instance, origin, earlierStarts.Append(penalty));
        Problem = new Problem(shipModels, [.. berths], ticksPerUnit, quantum);
    }

    /// <summary>
    /// The rules that the discrete model, its moves and its bounds all respect. They are listed one by one so that a
    /// new rule is unsupported until someone adds it here.
    /// </summary>
    public static IReadOnlySet<PlanningRule> Rules { get; } = new HashSet<PlanningRule>
    {
        PlanningRule.HandlingByBerth,
        PlanningRule.SizeLimits,
        PlanningRule.Deadlines,
        PlanningRule.PinnedBerths,
        PlanningRule.PinnedStarts,
        PlanningRule.ActualVisits,
        PlanningRule.RejectedShips,
        PlanningRule.CancelledShips,
        PlanningRule.OvertimeHours,
        PlanningRule.PausingHours,
        PlanningRule.Closures,
        PlanningRule.BerthAvailability,
        PlanningRule.GapBetweenShips,
        PlanningRule.Replanning,
        PlanningRule.ChangeCost,
    };

    public Problem Problem { get; }

    public OfferedPlan ToOfferedPlan(QueueSolution solution) =>
        new(ToCost(solution.Terms), ToMoney(solution.Terms.Change), () => ToVisits(solution));

    /// <summary>The cost of the whole plan, with the fixed visits.</summary>
    public Cost ToCost(ObjectiveTerms terms) =>
        fixedCost + new Cost(ToMoney(terms.Service), ToMoney(terms.Lateness), ToMoney(terms.Overtime));

    /// <summary>A bound on the whole plan, with the fixed visits.</summary>
    public Money ToTotal(long units) => fixedCost.Total + ToMoney(units);

    public Money ToMoney(long units) => new((Int128)units * ticksPerUnit);

    public Instant ToInstant(long seconds) => origin + Duration.FromSeconds(seconds);

    public Placement ToPlacement(int berth, long start) => new(instance.Berths[berth].Id, ToInstant(start));

    /// <summary>The visits of the whole plan, with the fixed ones.</summary>
    public IReadOnlyList<Visit> ToVisits(QueueSolution solution)
    {
        List<Visit> visits = [.. fixedVisits.Values];
        for (var berth = 0; berth < solution.Queues.Length; berth++)
        {
            foreach (var (job, service) in solution.Queues[berth].Zip(solution.Services[berth]))
            {
                var end = ToInstant(service.End);
                visits.Add(new Visit(freeShips[job.Ship].Id, ToPlacement(berth, service.Start), end, Departure: end));
            }
        }

        return visits;
    }

    /// <summary>
    /// Null unless the search places the ship, and the berth can serve it. With no start given, it is the earliest.
    /// </summary>
    public Berthing? ToBerthing(Assignment assignment)
    {
        if (NumberOf(assignment.ShipId) is not { } ship || !berthNumbers.TryGetValue(assignment.BerthId, out var berth))
            return null;
        if (!Problem.Berths[berth].CanServe(ship))
            return null;
        return new Berthing(ship, berth, Seconds(assignment.Placement?.Start) ?? long.MinValue);
    }

    /// <summary>Leaves out those that <see cref="ToBerthing"/> cannot use.</summary>
    public IEnumerable<Berthing> ToBerthings(IEnumerable<Assignment> assignments) =>
        assignments.Select(ToBerthing).OfType<Berthing>();

    /// <summary>Null for a ship that the search does not place.</summary>
    public int? NumberOf(string shipId) => shipNumbers.TryGetValue(shipId, out var number) ? number : null;

    public int NumberOf(Berth berth) => berthNumbers[berth.Id];

    public Visit? FixedVisitOf(string shipId) => fixedVisits.GetValueOrDefault(shipId);

    private List<(int Ship, Placement Placement)> PlacementsOf(IEnumerable<Assignment> assignments)
    {
        List<(int, Placement)> placements = [];
        foreach (var assignment in assignments)
        {
            if (NumberOf(assignment.ShipId) is { } ship && assignment.Placement is { } placement)
                placements.Add((ship, placement));
        }

        return placements;
    }

    private ChangePenalty? PenaltyAt(Berth berth, List<(int Ship, Placement Placement)> earlier, long penalty)
    {
        if (earlier.Count == 0)
            return null;

        var starts = Array.ConvertAll(freeShips, _ => ChangePenalty.Unplanned);
        foreach (var (ship, placement) in earlier)
            starts[ship] = placement.BerthId == berth.Id ? Seconds(placement.Start) : ChangePenalty.Elsewhere;
        return new ChangePenalty(starts, penalty);
    }

    private ShipModel CompileShip(Ship ship) => new(
        Seconds(ship.EffectiveArrival(instance.Settings.Zone)),
        Seconds(ship.EffectiveDeadline) ?? SolverTime.Never,
        costRates.ServiceRate(ship) / ticksPerUnit);

    private BerthModel CompileBerth(Berth berth, ChangePenalty? changePenalty)
    {
        var gap = (long)instance.Settings.Gap.TotalSeconds;
        var fixedHere = fixedVisits.Values.Where(visit => visit.BerthId == berth.Id).ToList();
        var blocks = berth.Closures.Select(closure => (Seconds(closure.Start), Seconds(closure.End))).ToList();
        blocks.AddRange(fixedHere.Select(visit => (Seconds(visit.Start) - gap, Seconds(visit.Departure) + gap)));
        if (instance.Now is { } now && Seconds(now) > 0)
            blocks.Add((-SolverTime.Never, Seconds(now)));

        var hours = berth.Hours.IsAlwaysOpen || berth.Hours.IsNeverOpen ? null : OpenTimeOf(berth.Hours);
        var needsCalendar = hours is not null || blocks.Count > 0 || changePenalty is not null;

        // The fixed visits have paid for the time past "until" up to their own last departure.
        var fixedDepartures = fixedHere.Select(visit => Seconds(visit.Departure));
        var until = fixedDepartures.Append(Seconds(berth.Until) ?? SolverTime.Never).Max();

        return new BerthModel
        {
            Ships = shipModels,
            Handling = Array.ConvertAll(freeShips, HandlingOf),
            From = Seconds(berth.From) ?? -SolverTime.Never,
            Until = until,
            Gap = gap,
            LatenessRate = costRates.LatenessRate / ticksPerUnit,
            OvertimeRate = costRates.OvertimeRate / ticksPerUnit,
            ChangePenalty = changePenalty,
            Calendar = needsCalendar ? new Calendar(hours, berth.WhenClosed == WhenClosed.Pause, blocks) : null,
        };

        int HandlingOf(Ship ship) => berth.CanServe(ship) ? (int)ship.HandlingAt(berth)!.Value.TotalSeconds : 0;
    }

    /// <summary>Berths with the same hours share one table.</summary>
    private OpenTime OpenTimeOf(OpeningHours hours)
    {
        if (openTimes.TryGetValue(hours, out var known))
            return known;

        var horizon = shipModels.LastOrDefault().Arrival + CalendarMargin;
        var openTime = new OpenTime(hours, instance.Settings.Zone, origin, horizon);
        openTimes.Add(hours, openTime);
        return openTime;
    }

    private long Seconds(Instant moment) => moment.ToUnixTimeSeconds() - origin.ToUnixTimeSeconds();

    private long? Seconds(Instant? moment) => moment is { } value ? Seconds(value) : null;
}
