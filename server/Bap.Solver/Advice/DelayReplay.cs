using System.Runtime.CompilerServices;
using Bap.Planning.Advice;
using Bap.Planning.Costs;
using Bap.Planning.Model;
using Bap.Solver.Quay.Model;
using NodaTime;

namespace Bap.Solver.Advice;

/// <summary>A Monte Carlo simulation of a valid plan under random delays.</summary>
public sealed class DelayReplay
{
    // A longer delay than so many means is really a cancellation, and one such draw would dominate an average.
    private const double MaxDelayInMeans = 10;

    private readonly DelayedPlan plan;
    private readonly Delays delays;
    private readonly SplitMix64 random;

    // These are by visit of the delayed plan.
    private readonly PlannedTides?[] tides;
    private readonly DelaySample?[] arrivals;
    private readonly DelaySample?[] overruns;
    private readonly Delay[] drawn;
    private readonly Stay[] stays;
    private readonly Totals[] totals;

    private DelayReplay(Instance instance, DelayedPlan plan, Delays delays)
    {
        this.plan = plan;
        this.delays = delays;
        random = new SplitMix64(delays.Seed);
        tides = PlannedTides.Of(instance, plan.Visits);
        var services = Array.ConvertAll(plan.Visits, visit => DelayRecord.ServiceOf(visit.Ship));
        arrivals = Array.ConvertAll(services, delays.RecordedArrivals.Of);
        overruns = Array.ConvertAll(services, delays.RecordedOverruns.Of);
        drawn = new Delay[plan.Visits.Length];
        stays = new Stay[plan.Visits.Length];
        totals = new Totals[plan.Visits.Length];
    }

    /// <exception cref="NotSupportedException">The instance uses a rule that the solver's model lacks.</exception>
    public static DelayRisk Run(Instance instance, Plan plan, Delays delays, CancellationToken cancellation)
    {
        var delayed = new DelayedPlan(instance, plan);
        var replay = new DelayReplay(instance, delayed, delays);
        var ticksPerUnit = delayed.Compiler.ToMoney(1).Ticks;

        var costs = new double[delays.Trials];
        for (var trial = 0; trial < delays.Trials; trial++)
            costs[trial] = (plan.Cost.Total + new Money(replay.RunTrial(cancellation) * ticksPerUnit)).ToDouble();

        var unitsPerCurrency = Money.TicksPerUnit / (double)ticksPerUnit;
        var replayed = delayed.Visits.Select((_, visit) => replay.RiskOf(visit, unitsPerCurrency))
            .ToDictionary(risk => risk.Visit.Ship.Id);
        var risks = plan.Visits.Select(visit => replayed.GetValueOrDefault(visit.Ship.Id) ?? RiskOfBegun(visit));
        return new DelayRisk([.. costs.Order()], [.. risks]);
    }

    private static ShipRisk RiskOfBegun(CostedVisit visit) =>
        new(visit, ChanceLate: visit.Late > Duration.Zero ? 1 : 0, visit.Late, Harm: 0, ChanceMissedTide: null);

    private ShipRisk RiskOf(int visit, double unitsPerCurrency) => new(
        plan.Visits[visit],
        ChanceLate: (double)totals[visit].TimesLate / delays.Trials,
        MeanLate: Duration.FromSeconds(totals[visit].SecondsLate / delays.Trials),
        Harm: totals[visit].Harm / unitsPerCurrency / delays.Trials,
        ChanceMissedTide: tides[visit] is null ? null : (double)totals[visit].TimesMissedTide / delays.Trials);

    /// <summary>Adds to each ship's totals, and gives what the trial's delays add to the plan's cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Int128 RunTrial(CancellationToken cancellation)
    {
        var meanArrivalDelay = delays.Arrival.TotalSeconds;
        for (var visit = 0; visit < drawn.Length; visit++)
        {
            cancellation.ThrowIfCancellationRequested();
            var arrival = Draw(arrivals[visit], meanArrivalDelay, unit: 1);
            var handling = Draw(overruns[visit], delays.Handling, unit: plan.Planned[visit].Mode.Handling);
            drawn[visit] = new Delay(plan.Visits[visit].Ship.HasArrived ? 0 : arrival, handling);
            totals[visit].Harm += plan.CostOfOne(visit, drawn[visit]);
        }

        var added = plan.CostOfAll(drawn, stays);
        for (var visit = 0; visit < stays.Length; visit++)
        {
            var late = Math.Max(0, stays[visit].Departure - plan.Planned[visit].Ship.Deadline);
            totals[visit].TimesLate += Math.Sign(late);
            totals[visit].SecondsLate += late;
            if (tides[visit]?.AreMissed(plan.Planned[visit].Stay, stays[visit]) == true)
                totals[visit].TimesMissedTide++;
        }

        return added;
    }

    /// <summary>It always takes one random number, so one kind of delay leaves the other's draws alone.</summary>
    /// <param name="unit">The seconds that a value of 1 stands for.</param>
    private long Draw(DelaySample? recorded, double mean, long unit) => recorded is { Values: var values }
        ? (long)Math.Round(values[random.Below(values.Count)] * unit)
        : DrawExponential(mean * unit);

    private long DrawExponential(double mean) =>
        (long)Math.Round(mean * Math.Min(MaxDelayInMeans, -Math.Log(random.Fraction())));

    /// <summary>One ship's sums over the trials.</summary>
    private record struct Totals(int TimesLate, long SecondsLate, int TimesMissedTide, double Harm);
}
