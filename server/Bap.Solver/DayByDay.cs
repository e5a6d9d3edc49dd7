using Bap.Planning.Advice;
using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Solver.Search;
using NodaTime;

namespace Bap.Solver;

/// <summary>
/// Plans each day's arrivals in turn, as Rodrigues (2012) did, around the <see cref="OtherDays"/>. The days share the
/// limits on time and moves by their numbers of ships.
/// </summary>
internal sealed class DayByDay(
    Instance instance, SearchOptions options, TimeProvider time, IReadOnlyList<ISearchEngine> engines)
{
    // Between two whole plans that are built only to be shown, the search runs this many times as long as one took.
    private const int SearchTimePerReportTime = 20;

    private readonly List<Visit> planned = [];
    private volatile DaysState? state;
    private long started;

    public CandidatePlan? First => state?.First;

    public SearchProgress? Progress => state is { } now ? Combine(now.EarlierDays, now.Today?.Progress) : null;

    private TimeSpan Elapsed => time.GetElapsedTime(started);

    public StopReason Run(CancellationToken stop)
    {
        started = time.GetTimestamp();
        var first = FirstPlanOf(instance, options);
        var progress = new SearchProgress(Elapsed, Phase.Starting, 0, first.Cost, first, default, []);
        state = new DaysState(first, progress, Today: null);

        var otherDays = new OtherDays(instance);
        var days = otherDays.Ships.GroupBy(DayOf).OrderBy(day => day.Key).ToList();
        var shipsLeft = days.Sum(day => day.Count());
        var nextReport = TimeSpan.Zero;
        foreach (var (index, day) in days.Index())
        {
            var today = otherDays.InstanceOf([.. day]);
            var dayOptions = OptionsFor(index, share: (double)day.Count() / shipsLeft, progress) with
            {
                Start = today.StartWith(options.Start),
            };
            var search = new PlanSearch(today.Instance, dayOptions, time, engines);
            state = new DaysState(first, progress, search);
            search.Run(stop);

            var visits = VisitsOf(day, search.Progress!.Best);
            planned.AddRange(visits);
            otherDays.Add([.. day], visits);
            var result = ResultOf(day.Key, today, search, visits);
            progress = Combine(progress, search.Progress) with { Days = [.. progress.Days, result] };
            shipsLeft -= day.Count();

            if (shipsLeft == 0 || (Elapsed >= nextReport && !stop.IsCancellationRequested))
            {
                var before = Elapsed;
                var laterShips = days.Skip(index + 1).SelectMany(ships => ships).ToList();
                progress = progress with { Best = WholePlan(otherDays, laterShips, progress.Best.Version + 1) };
                nextReport = Elapsed + (SearchTimePerReportTime * (Elapsed - before));
            }
        }

        progress = progress with { Elapsed = Elapsed, Phase = Phase.Done, Current = progress.Best.Cost };
        state = new DaysState(first, progress, Today: null);
        return stop.IsCancellationRequested ? StopReason.Stopped : StopReason.Completed;
    }

    /// <summary>Leaves out the other days' ships.</summary>
    private static List<Visit> VisitsOf(IEnumerable<Ship> ships, CandidatePlan plan) =>
        [.. plan.ListVisits().IntersectBy(ships.Select(ship => ship.Id), visit => visit.ShipId)];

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

    private DayResult ResultOf(LocalDate date, DayInstance day, PlanSearch search, List<Visit> visits)
    {
        var firstCost = search.First!.Cost - day.CostOfOthers;
        var finalCost = search.Progress!.Best.Cost - day.CostOfOthers;
        var berthed = visits.Count(visit => DateOf(visit.Start) <= date);
        var carriedOver = visits.Count - berthed;
        return new DayResult(date, firstCost, finalCost, search.Progress.Elapsed, berthed, carriedOver);
    }

    /// <summary>The days so far, and the later ships first come, first served.</summary>
    private CandidatePlan WholePlan(OtherDays otherDays, List<Ship> laterShips, int version)
    {
        var rest = otherDays.InstanceOf(laterShips);
        var later = FirstPlanOf(rest.Instance, new() { Method = Method.Fcfs, Start = rest.StartWith(null) });
        List<Visit> visits = [.. planned, .. VisitsOf(laterShips, later)];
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
