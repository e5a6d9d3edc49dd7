using Bap.Planning.Operations;
using NodaTime;

namespace Bap.Planning.Performance;

/// <summary>The figures of some calls. One that has no calls behind it is null.</summary>
public sealed class CallFigures(string name, IReadOnlyList<ReportedCall> calls)
{
    public string Name => name;

    /// <summary>All of them, with those that are counted apart.</summary>
    public IReadOnlyList<ReportedCall> Listed => calls;

    public double? Occupancy { get; init; }

    /// <summary>For a quay, the figures of its marks.</summary>
    public IReadOnlyList<CallFigures> Marks { get; init; } = [];

    public int Calls => Sailed.Count();

    public int InWindow => calls.Count(call => call.IsInWindow);

    public int WindowsKept => Count(CallOutcome.WindowKept);

    public int OutOfWindow => Count(CallOutcome.OutOfWindow);

    public int WithoutWindow => Count(CallOutcome.NoWindow);

    public int Unrecorded => Count(CallOutcome.Unrecorded);

    public int Omitted => Count(CallOutcome.Omitted);

    public int EstimatedArrivals => Sailed.Count(call => !call.Ship.HasArrived);

    public Duration? MeanWait => Mean(calls.Select(call => call.Wait));

    public Duration? LongestWait => calls.Max(call => call.Wait);

    public Duration? MeanWaitInWindow => Mean(calls.Select(call => call.WaitInWindow));

    public Duration? MeanAlongside => Mean(calls.Select(call => call.Alongside));

    public Duration? TotalAlongside => Calls == 0 ? null : Duration.FromSeconds(SecondsAlongside(calls));

    public double? Moves => WithMoves.Any() ? WithMoves.Sum(call => (double?)call.Moves) : null;

    public double? MovesPerHour => SecondsAlongside(WithMoves) is > 0 and var seconds
        ? Moves * NodaConstants.SecondsPerHour / seconds
        : null;

    public PlanDeviation Berthing => new([.. Sailed.Select(call => call.PlannedBerthing?.Deviation)]);

    public PlanDeviation Sailing => new([.. Sailed.Select(call => call.PlannedSailing?.Deviation)]);

    private IEnumerable<ReportedCall> Sailed => calls.Where(call => call.SailedInPeriod);

    private IEnumerable<ReportedCall> WithMoves => calls.Where(call => call.Moves is not null);

    public int Count(CallOutcome outcome) => calls.Count(call => call.Outcome == outcome);

    /// <summary>To the second, of those that are not null.</summary>
    internal static Duration? Mean(IEnumerable<Duration?> times) =>
        times.Average(time => time?.TotalSeconds) is { } seconds
            ? Duration.FromSeconds(Math.Round(seconds, MidpointRounding.AwayFromZero))
            : null;

    private static double SecondsAlongside(IEnumerable<ReportedCall> calls) =>
        calls.Sum(call => call.Alongside?.TotalSeconds ?? 0);
}

/// <summary>How far movements fell from the plan.</summary>
/// <param name="deviations">One for each call, and null if no plan had it.</param>
public sealed class PlanDeviation(IReadOnlyList<Duration?> deviations)
{
    public int Planned => Distances.Count();

    public int Unplanned => deviations.Count - Planned;

    public Duration? MeanAbsolute => CallFigures.Mean(Distances);

    public Duration? MeanSigned => CallFigures.Mean(deviations);

    public int OnPlan => Distances.Count(distance => distance <= AttentionFinder.Tolerance);

    public double? OnPlanShare => Planned == 0 ? null : (double)OnPlan / Planned;

    private IEnumerable<Duration?> Distances =>
        deviations.OfType<Duration>().Select(time => (Duration?)Duration.Max(time, -time));
}
