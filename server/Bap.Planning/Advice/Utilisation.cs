using Bap.Planning.Model;
using Bap.Planning.Timing;
using NodaTime;

namespace Bap.Planning.Advice;

/// <summary>How much of the berths and cranes a plan uses, from its first arrival to its last departure.</summary>
internal sealed class Utilisation
{
    private readonly IReadOnlyList<CostedVisit> visits;
    private readonly Instance instance;
    private readonly ILookup<string, CostedVisit> byBerth;
    private readonly Instant start;
    private readonly Instant end;
    private readonly List<(Berth Berth, double Worked, double Available)> craneSeconds;

    /// <param name="visits">By start.</param>
    public Utilisation(IReadOnlyList<CostedVisit> visits, Instance instance)
    {
        this.visits = visits;
        this.instance = instance;
        byBerth = visits.ToLookup(visit => visit.Berth.Id);
        start = visits.Select(visit => Instant.Min(visit.Arrival, visit.Start)).DefaultIfEmpty().Min();
        end = visits.Select(visit => visit.Departure).DefaultIfEmpty().Max();
        Occupancy = [.. instance.Berths.Select(berth => (berth, OccupancyOf(berth)))];
        craneSeconds =
        [
            .. from berth in instance.Berths
               where berth.Cranes > 0
               select (berth, CraneSecondsWorked(berth), CraneSecondsAvailable(berth)),
        ];
    }

    public IReadOnlyList<(Berth Berth, double Share)> Occupancy { get; }

    private double Seconds => (end - start).TotalSeconds;

    public double OverallOccupancy()
    {
        if (!instance.Berths.Any(berth => berth.IsContinuous))
            return Occupancy.Select(use => use.Share).DefaultIfEmpty().Average();

        // A discrete berth without a length is taken to be as long as the longest ship.
        var longestShip = visits.Max(visit => visit.Ship.Length) ?? 0;
        return Share(Occupancy.Sum(use => use.Share * MetresOf(use.Berth)), instance.Berths.Sum(MetresOf));

        double MetresOf(Berth berth) => (double)(berth.Length ?? longestShip);
    }

    public double? MetreOccupancy()
    {
        if (instance.Berths.Any(berth => berth.Length is null) || visits.Any(visit => visit.Ship.Length is null))
            return null;
        return Share(visits.Sum(MetreSeconds), (double)instance.Berths.Sum(berth => berth.Length!.Value) * Seconds);
    }

    public List<(Berth Berth, double Share)> CraneUse() =>
        craneSeconds.ConvertAll(use => (use.Berth, Share(use.Worked, use.Available)));

    public double? OverallCraneUse() => craneSeconds.Count == 0
        ? null
        : Share(craneSeconds.Sum(use => use.Worked), craneSeconds.Sum(use => use.Available));

    /// <summary>Only a plan that breaks rules could use more than there is.</summary>
    private static double Share(double used, double available) =>
        available > 0 ? Math.Clamp(used / available, 0, 1) : 0;

    private static double MetreSeconds(CostedVisit visit) =>
        (double)(visit.Ship.Length ?? 0) * (visit.Departure - visit.Start).TotalSeconds;

    /// <summary>The periods, without the time that an earlier one has covered.</summary>
    private static IEnumerable<Interval> WithoutOverlaps(IEnumerable<(Instant Start, Instant End)> byStart)
    {
        var coveredUntil = Instant.MinValue;
        foreach (var period in byStart.Where(period => period.End > Instant.Max(coveredUntil, period.Start)))
        {
            yield return new Interval(Instant.Max(coveredUntil, period.Start), period.End);
            coveredUntil = period.End;
        }
    }

    private double OccupancyOf(Berth berth)
    {
        if (berth.IsContinuous)
            return Share(byBerth[berth.Id].Sum(MetreSeconds) / (double)berth.Length!.Value, Seconds);

        var stays = WithoutOverlaps(byBerth[berth.Id].Select(visit => (visit.Start, visit.Departure)));
        return Share(stays.Sum(stay => stay.Duration.TotalSeconds), Seconds);
    }

    private double CraneSecondsWorked(Berth berth) => byBerth[berth.Id].Sum(visit =>
        Math.Clamp(visit.Visit.Placement.Cranes, 0, berth.Cranes)
        * WorkingSeconds(berth, visit.Start, visit.Visit.WorkEnd));

    /// <summary>A crane is not available while it is out, or in hours in which work pauses.</summary>
    private double CraneSecondsAvailable(Berth berth)
    {
        var byStart = berth.CraneOutages.OrderBy(outage => outage.Period.Start).ToList();
        var outages = Enumerable.Range(1, berth.Cranes).SelectMany(crane => WithoutOverlaps(
            from outage in byStart
            where outage.FirstCrane <= crane && crane <= outage.LastCrane
            select (Instant.Max(start, outage.Period.Start), Instant.Min(end, outage.Period.End))));
        return (berth.Cranes * WorkingSeconds(berth, start, end))
            - outages.Sum(outage => WorkingSeconds(berth, outage.Start, outage.End));
    }

    private double WorkingSeconds(Berth berth, Instant from, Instant until) =>
        VisitTiming.WorkingTime(berth, from, until, instance.Settings.Zone).TotalSeconds;
}
