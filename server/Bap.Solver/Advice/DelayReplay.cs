using Bap.Planning.Costs;
using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Solver.Discrete.Model;
using Bap.Solver.Time;
using NodaTime;

namespace Bap.Solver.Advice;

/// <summary>
/// A Monte Carlo simulation of a valid plan under random delays. Each ship waits for those that precede it in the plan,
/// and none berths before its planned start.
/// </summary>
public sealed class DelayReplay
{
    // A longer delay than so many means is really a cancellation, and one such draw would dominate an average.
    private const double MaxDelayInMeans = 10;

    private const long NotHeldUp = long.MinValue;

    private readonly Problem problem;
    private readonly Delays delays;
    private readonly SplitMix64 random;

    // These are by visit, in order of start.
    private readonly Berthing[] berthings;
    private readonly int[][] successors;
    private readonly EndAndCost[] planned;
    private readonly Delay[] drawn;

    // By visit: when those that precede it let it berth. Between uses, all are NotHeldUp.
    private readonly long[] heldUntil;

    // The visits berth by berth. A seed's figures depend on this order.
    private readonly int[] drawOrder;

    private readonly long[] plannedLastEndByBerth;
    private readonly Totals[] totalsByShip;
    private readonly PriorityQueue<int, int> heldUp = new();

    private DelayReplay(ProblemCompiler compiler, Plan plan, Delays delays)
    {
        this.delays = delays;
        problem = compiler.Problem;
        random = new SplitMix64(delays.Seed);

        // Visits that have begun are not replayed. They are blocks in their berths' calendars.
        var visits = plan.Proposed.Where(visit => compiler.ToBerthing(Assignment.Of(visit)) is not null).ToList();
        var indexes = Enumerable.Range(0, visits.Count).ToArray();
        var precedence = new Precedence(visits, compiler.Space);
        berthings = [.. compiler.ToBerthings(visits.Select(Assignment.Of))];
        successors = Array.ConvertAll(indexes, visit => precedence.SuccessorsOf(visit).ToArray());
        planned = Array.ConvertAll(indexes, visit => Serve(visit, NotHeldUp, delay: default));
        drawn = new Delay[visits.Count];
        heldUntil = Array.ConvertAll(indexes, _ => NotHeldUp);
        drawOrder = [.. indexes.GroupBy(visit => berthings[visit].Berth).SelectMany(atBerth => atBerth)];
        totalsByShip = new Totals[problem.Ships.Length];

        plannedLastEndByBerth = Array.ConvertAll(problem.Berths, _ => -SolverTime.Never);
        foreach (var (berthing, outcome) in berthings.Zip(planned))
            plannedLastEndByBerth[berthing.Berth] = Math.Max(plannedLastEndByBerth[berthing.Berth], outcome.End);
    }

    /// <exception cref="NotSupportedException">The instance uses a rule that the discrete model lacks.</exception>
    public static DelayRisk Run(Instance instance, Plan plan, Delays delays, CancellationToken cancellation)
    {
        // A pin does not keep a ship from being delayed.
        var unpinned = instance with { Ships = [.. instance.Ships.Select(ship => ship with { PinnedStart = null })] };
        var compiler = new ProblemCompiler(unpinned);
        var replay = new DelayReplay(compiler, plan, delays);

        var costs = new double[delays.Trials];
        for (var trial = 0; trial < delays.Trials; trial++)
        {
            var addedUnits = replay.RunTrial(cancellation);
            costs[trial] = (plan.Cost.Total + new Money(addedUnits * compiler.Problem.TicksPerUnit)).ToDouble();
        }

        var risks = plan.Visits.Select(visit => replay.RiskOf(visit, compiler.NumberOf(visit.Ship.Id)));
        return new DelayRisk([.. costs.Order()], [.. risks]);
    }

    /// <param name="ship">Null for a visit that was not replayed.</param>
    private ShipRisk RiskOf(CostedVisit visit, int? ship)
    {
        if (ship is null)
            return new ShipRisk(visit, ChanceLate: visit.Late > Duration.Zero ? 1 : 0, visit.Late, Harm: 0);

        var totals = totalsByShip[ship.Value];
        return new ShipRisk(
            visit,
            ChanceLate: (double)totals.TimesLate / delays.Trials,
            MeanLate: Duration.FromSeconds(totals.SecondsLate / delays.Trials),
            Harm: totals.Harm / problem.UnitsPerCurrency / delays.Trials);
    }

    /// <returns>What the trial's delays add to the plan's cost.</returns>
    private Int128 RunTrial(CancellationToken cancellation)
    {
        foreach (var visit in drawOrder)
        {
            cancellation.ThrowIfCancellationRequested();
            var (ship, berth, _) = berthings[visit];
            var arrival = DrawExponential(delays.Arrival.TotalSeconds);
            var handling = DrawExponential(delays.Handling * problem.Berths[berth].Handling[ship]);
            drawn[visit] = new Delay(arrival, handling);
            totalsByShip[ship].Harm += CostOfOneDelay(visit);
        }

        return ReplayAllDelays();
    }

    private long DrawExponential(double mean) =>
        (long)Math.Round(mean * Math.Min(MaxDelayInMeans, -Math.Log(random.Fraction())));

    /// <summary>Adds each ship's lateness to its totals, and gives what all the delays add to the cost.</summary>
    private Int128 ReplayAllDelays()
    {
        var added = Int128.Zero;
        long[] lastEndByBerth = [.. plannedLastEndByBerth];
        for (var visit = 0; visit < berthings.Length; visit++)
        {
            var (ship, berth, _) = berthings[visit];
            var (end, cost) = Serve(visit, heldUntil[visit], drawn[visit]);
            heldUntil[visit] = NotHeldUp;
            foreach (var successor in successors[visit])
                heldUntil[successor] = Math.Max(heldUntil[successor], end + problem.Berths[berth].Gap);

            var late = Math.Max(0, end - problem.Ships[ship].Deadline);
            totalsByShip[ship].TimesLate += Math.Sign(late);
            totalsByShip[ship].SecondsLate += late;
            added += cost - planned[visit].Cost;
            lastEndByBerth[berth] = Math.Max(lastEndByBerth[berth], end);
        }

        for (var berth = 0; berth < lastEndByBerth.Length; berth++)
            added += AddedOverrun(berth, lastEndByBerth[berth]);
        return added;
    }

    /// <summary>
    /// What one visit's delay adds to the cost, followed through its successors until it is absorbed.
    /// </summary>
    private double CostOfOneDelay(int delayed)
    {
        // Visits precede each other only within a berth.
        var berth = berthings[delayed].Berth;
        var lastEnd = plannedLastEndByBerth[berth];
        var added = 0.0;
        heldUp.Enqueue(delayed, priority: delayed);
        while (heldUp.TryDequeue(out var visit, out _))
        {
            var (end, cost) = Serve(visit, heldUntil[visit], visit == delayed ? drawn[visit] : default);
            heldUntil[visit] = NotHeldUp;
            added = added + cost - planned[visit].Cost;
            lastEnd = Math.Max(lastEnd, end);
            if (end == planned[visit].End)
                continue;

            foreach (var successor in successors[visit])
            {
                if (heldUntil[successor] == NotHeldUp)
                    heldUp.Enqueue(successor, priority: successor);
                heldUntil[successor] = Math.Max(heldUntil[successor], end + problem.Berths[berth].Gap);
            }
        }

        return added + AddedOverrun(berth, lastEnd);
    }

    private long AddedOverrun(int berth, long lastEnd)
    {
        var berthModel = problem.Berths[berth];
        var plannedOverrun = berthModel.Overrun(plannedLastEndByBerth[berth] + berthModel.Gap);
        return berthModel.Overrun(lastEnd + berthModel.Gap) - plannedOverrun;
    }

    private EndAndCost Serve(int visit, long free, Delay delay)
    {
        var (ship, berth, plannedStart) = berthings[visit];
        var berthModel = problem.Berths[berth];
        var shipModel = problem.Ships[ship];
        var ready = Math.Max(Math.Max(free, plannedStart), shipModel.Arrival + delay.Arrival);
        var handling = berthModel.Handling[ship] + delay.Handling;
        var service = berthModel.Calendar?.Earliest(ready, handling) ?? new ServiceInterval(ready, ready + handling, 0);

        // Time in port counts from the delayed arrival.
        var cost = berthModel.TermsOf(ship, service).Total - (shipModel.Rate * delay.Arrival);
        return new EndAndCost(service.End, cost);
    }

    /// <summary>In seconds.</summary>
    private readonly record struct Delay(long Arrival, long Handling);

    private readonly record struct EndAndCost(long End, long Cost);

    /// <summary>One ship's sums over the trials.</summary>
    private record struct Totals(int TimesLate, long SecondsLate, double Harm);
}
