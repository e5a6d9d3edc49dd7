using Bap.Planning.Advice;
using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Solver.Discrete.Model;
using Bap.Solver.Search;
using NodaTime;

namespace Bap.Solver;

/// <summary>
/// Plans each day's arrivals in turn, as Rodrigues (2012) did: a berth is busy until the earlier days' ships have left
/// it. The days share the limits on time and moves by their numbers of ships.
/// </summary>
internal sealed class DayByDay(
    Instance instance, SearchOptions options, TimeProvider time, IReadOnlyList<ISearchEngine> engines)
{
    // Between two whole plans that are built only to be shown, the search runs this many times as long as one took.
    private const int SearchTimePerReportTime = 20;

    private readonly Dictionary<string, Instant> lastDepartureByBerth = [];
    private readonly List<Visit> fixedVisits = [.. instance.FixedVisits];
    private readonly List<Visit> planned = [];
    private volatile DaysState? state;
    private long started;

    public CandidatePlan? First => state?.First;

    public SearchProgress? Progress => state is { } now ? Combine(now.EarlierDays, now.Today?.Progress) : null;

    private TimeSpan Elapsed => time.GetElapsedTime(started);

    /// <summary>A day sees the other days' visits only as whole berths that are taken: the discrete model.</summary>
    public static string? WhyUnsupported(Instance instance) =>
        RuleUsage.Of(instance).Except(ProblemCompiler.Rules).ToList() is [_, ..] missing
            ? $"planning day by day does not work with {RuleUsage.Describe(missing)}"
            : null;

    public StopReason Run(CancellationToken stop)
    {
        if (WhyUnsupported(instance) is { } reason)
            throw new NotSupportedException(reason);

        started = time.GetTimestamp();
        var first = FirstPlanOf(instance, options);
        var progress = new SearchProgress(Elapsed, Phase.Starting, 0, first.Cost, first, default, []);
        state = new DaysState(first, progress, Today: null);

        var days = instance.CallingShips.GroupBy(DayOf).OrderBy(day => day.Key).ToList();
        var shipsLeft = days.Sum(day => day.Count());
        var nextReport = TimeSpan.Zero;
        foreach (var (index, day) in days.Index())
        {
            var dayOptions = OptionsFor(index, share: (double)day.Count() / shipsLeft, progress);
            var search = new PlanSearch(InstanceOf([.. day]), dayOptions, time, engines);
            state = new DaysState(first, progress, search);
            search.Run(stop);
            var result = KeepResult(day.Key, search);
            progress = Combine(progress, search.Progress) with { Days = [.. progress.Days, result] };
            shipsLeft -= day.Count();

            if (shipsLeft == 0 || (Elapsed >= nextReport && !stop.IsCancellationRequested))
            {
                var before = Elapsed;
                var laterShips = days.Skip(index + 1).SelectMany(ships => ships).ToList();
                progress = progress with { Best = WholePlan(laterShips, progress.Best.Version + 1) };
                nextReport = Elapsed + (SearchTimePerReportTime * (Elapsed - before));
            }
        }

        progress = progress with { Elapsed = Elapsed, Phase = Phase.Done, Current = progress.Best.Cost };
        state = new DaysState(first, progress, Today: null);
        return stop.IsCancellationRequested ? StopReason.Stopped : StopReason.Completed;
    }

    private LocalDate DayOf(Ship ship) => DateOf(ship.EffectiveArrival(instance.Settings.Zone));

    private LocalDate DateOf(Instant moment) => moment.InZone(instance.Settings.Zone).Date;

    private SearchProgress Combine(SearchProgress earlierDays, SearchProgress? today)
    {
        if (today is null)
            return earlierDays;

        return earlierDays with
        {
            Elapsed = Elapsed,
            Phase = today.Phase == Phase.Done ? Phase.Starting : today.Phase,
            Temperature = today.Temperature,
            Current = earlierDays.Best.Cost,
            Moves = [.. MoveCount.Sum(earlierDays.Moves.Concat(today.Moves))],
        };
    }

    /// <param name="share">Of the time and the moves that are left.</param>
    private SearchOptions OptionsFor(int day, double share, SearchProgress earlierDays) => options with
    {
        DayByDay = false,
        Seed = new SplitMix64(options.Seed + day).Below(int.MaxValue),
        TimeLimit = (options.TimeLimit - Elapsed) * share,
        DefaultLimit = (options.DefaultLimit - Elapsed) * share,
        MoveLimit = (long?)((options.MoveLimit - earlierDays.Moves.Sum(count => count.Tried)) * (decimal)share),
    };

    /// <summary>These ships, at berths that the earlier days' ships and the other days' fixed visits occupy.</summary>
    private Instance InstanceOf(List<Ship> ships)
    {
        var otherFixedVisits = fixedVisits
            .ExceptBy(ships.Select(ship => ship.Id), visit => visit.ShipId)
            .ToLookup(visit => visit.BerthId);
        var berths = instance.Berths.Select(berth => AfterEarlierDays(ClosedFor(berth, otherFixedVisits[berth.Id])));
        return instance with { Ships = ships, Berths = [.. berths] };
    }

    private Berth ClosedFor(Berth berth, IEnumerable<Visit> visits)
    {
        var gap = instance.Settings.Gap;
        var closures = visits.Select(visit => new Interval(visit.Start - gap, visit.Departure + gap));
        return berth with { Closures = [.. berth.Closures, .. closures] };
    }

    private Berth AfterEarlierDays(Berth berth)
    {
        if (!lastDepartureByBerth.TryGetValue(berth.Id, out var departure))
            return berth;

        // The earlier days have paid for the time past "until" up to their last departure.
        var until = berth.Until < departure ? departure : berth.Until;
        return berth with { From = departure + instance.Settings.Gap, Until = until };
    }

    /// <summary>Adds a day's visits to the plan.</summary>
    private DayResult KeepResult(LocalDate date, PlanSearch search)
    {
        var result = search.Progress!;
        var visits = result.Best.ListVisits();
        planned.AddRange(visits);

        var fixedShipIds = fixedVisits.Select(visit => visit.ShipId).ToHashSet();
        var chosenVisits = visits.Where(visit => !fixedShipIds.Contains(visit.ShipId));
        foreach (var visit in chosenVisits.OrderBy(visit => visit.Departure))
            lastDepartureByBerth[visit.BerthId] = visit.Departure;

        var berthed = visits.Count(visit => DateOf(visit.Start) <= date);
        var carriedOver = visits.Count - berthed;
        return new DayResult(date, search.First!.Cost, result.Best.Cost, result.Elapsed, berthed, carriedOver);
    }

    /// <summary>The days so far, and the later ships first come, first served.</summary>
    private CandidatePlan WholePlan(List<Ship> laterShips, int version)
    {
        var later = FirstPlanOf(InstanceOf(laterShips), new SearchOptions { Method = Method.Fcfs });
        List<Visit> visits = [.. planned, .. later.ListVisits()];
        return new CandidatePlan(version, Verifier.Verify(instance, visits).Cost, () => visits);
    }

    private CandidatePlan FirstPlanOf(Instance part, SearchOptions partOptions)
    {
        var search = new PlanSearch(part, partOptions with { DayByDay = false }, time, engines);
        search.Run(new CancellationToken(canceled: true));
        return search.First!;
    }

    private sealed record DaysState(CandidatePlan First, SearchProgress EarlierDays, PlanSearch? Today);
}
