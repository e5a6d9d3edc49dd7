using Bap.Planning.Advice;
using Bap.Server.Errors;
using Bap.Solver.Advice;
using NodaTime;
using NodaTime.Text;

namespace Bap.Server.Mapping;

internal static class AdviceMapping
{
    private const int MaxTrials = 100_000;
    private const int DefaultTrials = 2_000;
    private const double DefaultHandlingDelay = 0.1;

    // Trials times ships, which limits the time that one call takes.
    private const int MaxReplayedVisits = 100_000_000;

    private static readonly Duration LongestDelay = Duration.FromDays(30);
    private static readonly Duration DefaultArrivalDelay = Duration.FromHours(2);
    private static readonly int[] ReportedPercentiles = [0, 5, 50, 95, 100];

    public static V1.VisitChange ToMessage(this VisitChange change) => new V1.VisitChange
    {
        ShipId = change.Ship.Id,
        ShipName = change.Ship.Name,
        Before = change.Before?.ToPlace(),
        After = change.After?.ToPlace(),
        Line = change.Ship.Line ?? "",
        Agent = change.Ship.Agent ?? "",
        Reference = change.Ship.Reference ?? "",
    }.WithKind();

    /// <summary>Sets the kind that follows from its places.</summary>
    public static V1.VisitChange WithKind(this V1.VisitChange change)
    {
        change.Kind = change switch
        {
            { Before: null } => V1.ChangeKind.New,
            { After: null } => V1.ChangeKind.Omitted,
            _ => V1.ChangeKind.Moved,
        };
        return change;
    }

    public static V1.ShipSaving ToMessage(this ShipSaving saving) => new()
    {
        ShipId = saving.Ship.Id,
        ShipName = saving.Ship.Name,
        Cost = saving.Cost.ToDouble(),
        Wait = saving.Wait.ToMessage(),
        Late = saving.Late.ToMessage(),
    };

    public static V1.WindowAdvice ToMessage(this WindowAdvice advice) => new()
    {
        Visit = advice.Visit.ToMessage(),
        Unavoidable = advice.Unavoidable.ToMessage(),
        Window = advice.Window.ToMessage(),
    };

    public static V1.DayResult ToMessage(this DayResult day) => new()
    {
        Date = day.Date.ToText(),
        FirstCost = day.FirstCost.ToMessage(),
        FinalCost = day.FinalCost.ToMessage(),
        Elapsed = day.Elapsed.ToMessage(),
        Berthed = day.Berthed,
        CarriedOver = day.CarriedOver,
    };

    public static DayResult ToDomain(this V1.DayResult day) => new(
        LocalDatePattern.Iso.Parse(day.Date).Value,
        day.FirstCost.ToDomain(),
        day.FinalCost.ToDomain(),
        day.Elapsed.ToTimeSpan(),
        day.Berthed,
        day.CarriedOver);

    /// <exception cref="InvalidRequestException">With every fault.</exception>
    public static Delays ToDomain(this V1.Delays? asked, int ships)
    {
        List<Violation> violations = [];
        var read = new FieldReader(violations, "delays.");
        var maxTrials = Math.Min(MaxTrials, MaxReplayedVisits / Math.Max(1, ships));
        var delays = new Delays(
            asked?.HasTrials == true ? asked.Trials : DefaultTrials,
            asked?.HasSeed == true ? asked.Seed : 1,
            read.Time("arrival_delay", asked?.ArrivalDelay) ?? DefaultArrivalDelay,
            asked?.HasHandlingDelay == true ? asked.HandlingDelay : DefaultHandlingDelay);
        if (delays.Trials < 1 || delays.Trials > maxTrials)
            read.Refuse("trials", $"must be from 1 to {maxTrials:N0}");
        if (delays.Arrival > LongestDelay)
            read.Refuse("arrival_delay", $"must be at most {LongestDelay.Days} days");
        if (delays.Handling is not (>= 0 and <= 1))
            read.Refuse("handling_delay", "must be from 0 to 1, which is 100%");
        InvalidRequestException.ThrowIfAny(violations);
        return delays;
    }

    public static V1.AssessRiskResponse ToMessage(this DelayRisk risk, Delays delays, V1.Delays? asked)
    {
        // The costs are sorted. They are averaged above the cheapest, so that equal costs have exactly that mean.
        var costs = risk.Costs;
        var mean = costs[0] + costs.Average(cost => cost - costs[0]);
        return new()
        {
            Delays = new()
            {
                Trials = delays.Trials,
                Seed = delays.Seed,
                ArrivalDelay = delays.Arrival.ToMessage(),
                HandlingDelay = delays.Handling,
            },
            MeanCost = mean,
            StandardDeviation = Math.Sqrt(costs.Average(cost => (cost - mean) * (cost - mean))),
            Percentiles = { ReportedPercentiles.Select(percent => PercentileOf(costs, percent)) },
            Ships = { risk.Ships.Select(ToMessage) },
            Services = { DelaySources.Of(risk, delays, asked) },
        };
    }

    /// <summary>By the nearest-rank method.</summary>
    private static V1.Percentile PercentileOf(IReadOnlyList<double> sortedCosts, int percent)
    {
        var rank = ((percent * sortedCosts.Count) + 99) / 100;
        return new() { Percent = percent, Cost = sortedCosts[Math.Max(0, rank - 1)] };
    }

    private static V1.ShipRisk ToMessage(ShipRisk risk)
    {
        var message = new V1.ShipRisk
        {
            ShipId = risk.Visit.Ship.Id,
            ChanceLate = risk.ChanceLate,
            MeanLate = risk.MeanLate.ToMessage(),
            Harm = risk.Harm,
        };
        if (risk.ChanceMissedTide is { } chance)
            message.ChanceMissedTide = chance;
        return message;
    }
}
