using Bap.Planning.Model;
using Bap.Planning.Timing;
using NodaTime;

namespace Bap.Planning.Services.Weeks;

/// <summary>A time for a new window at a berth, wherever along that it lies.</summary>
/// <param name="LackingCranes">How many of its cranes the other windows need too.</param>
internal sealed record WindowTime(WeekSpan Time, int Cranes, int LackingCranes, bool HasOvertime);

/// <summary>When a new window may open at one berth, and how long it then is.</summary>
internal sealed class WindowTimes(StandardWeek week, Berth berth, WindowRequest request, TideAllowance tide)
{
    private const long OpeningStep = 15 * NodaConstants.SecondsPerMinute;

    private readonly WeekHours berthHours = new(berth.Hours);
    private readonly WeekHours shipHours = new(request.Values.ManoeuvreHours);
    private readonly IReadOnlyList<HandlingMode> modes = HandlingModes.Of(Workload.ShipOf(request.Values), berth);

    public Berth Berth => berth;

    public List<WeekWindow> Others { get; } = week.At(berth);

    /// <summary>The least that the ship needs from an opening to its departure. Null if it may never berth.</summary>
    public long? ShortestStay => Openings().Min(start => (long?)modes.Min(mode => StayFrom(start, mode)));

    /// <summary>For each opening, the shortest window among those that lack the fewest cranes.</summary>
    public List<WindowTime> Times => field ??= FindTimes();

    private List<WindowTime> FindTimes()
    {
        var load = new CraneLoad(Others);
        return [.. Openings().Select(BestFrom).OfType<WindowTime>()];

        WindowTime? BestFrom(long start) => TimesFrom(start, load).MinBy(one => (one.LackingCranes, one.Time.Seconds));
    }

    /// <summary>Every quarter of an hour, and each moment at which something becomes free or opens.</summary>
    private IEnumerable<long> Openings()
    {
        IEnumerable<long> moments =
        [
            .. Enumerable.Range(0, (int)(WeekSpan.Week / OpeningStep)).Select(step => step * OpeningStep),
            .. Others.SelectMany(other => new[] { other.Time.End, other.Time.End + week.Gap }),
            .. berthHours.Openings,
            .. shipHours.Openings,
            request.Openings?.Start ?? 0,
        ];
        return moments.Select(WeekSpan.Wrap).Distinct().Order()
            .Where(start => request.Openings?.Extended(1).Contains(start) ?? true)
            .Where(start => berthHours.IsOpenAt(start) && shipHours.IsOpenAt(start));
    }

    private IEnumerable<WindowTime> TimesFrom(long start, CraneLoad load)
    {
        foreach (var mode in modes)
        {
            var stay = StayFrom(start, mode);
            var time = new WeekSpan(start, request.Seconds ?? stay);
            if (stay > time.Seconds || time.Seconds >= WeekSpan.Week || time.Seconds + week.Gap > WeekSpan.Week)
                continue;

            var lacking = mode.Cranes == 0 ? 0 : Math.Max(0, load.PeakIn(time) + mode.Cranes - berth.Cranes);
            var hasOvertime = berth.WhenClosed == WhenClosed.Overtime && berthHours.OpenSeconds(time) < time.Seconds;
            yield return new(time, mode.Cranes, lacking, hasOvertime);
        }
    }

    /// <summary>From the opening to the departure, if the ship has its longest waits for water.</summary>
    private long StayFrom(long start, HandlingMode mode)
    {
        var handling = WeekSpan.SecondsOf(mode.Handling);
        var berthing = shipHours.NextOpening(start + tide.Berthing);
        var workEnd = berth.WhenClosed == WhenClosed.Pause
            ? berthHours.AfterOpenTime(berthing, handling)
            : berthing + handling;
        return shipHours.NextOpening(workEnd + tide.Sailing) - start;
    }
}
