using Bap.Planning.Costs;
using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Planning.Timing;
using NodaTime;

namespace Bap.Planning.Tests;

/// <summary>Builds small instances, weighted 1, 10 and 10. Times are hours into Monday 2 March 2026, in UTC.</summary>
internal static class Port
{
    public static LocalDate Monday { get; } = new(2026, 3, 2);

    /// <summary>
    /// Its clocks go from 01:00 to 02:00 on 29 March 2026, and from 02:00 back to 01:00 on 25 October.
    /// </summary>
    public static DateTimeZone Lisbon { get; } = DateTimeZoneProviders.Tzdb["Europe/Lisbon"];

    public static Berth North { get; } = new() { Id = "N", Name = "North" };

    public static Berth South { get; } = new() { Id = "S", Name = "South" };

    /// <summary>Continuous, and 600 m long.</summary>
    public static Berth Quay { get; } = new() { Id = "Q", Name = "Quay", Layout = Layout.Continuous, Length = 600 };

    /// <summary>Arrives at hour 0, and takes 2 hours.</summary>
    public static Ship Anna { get; } = new() { Id = "1", Name = "Anna", Arrival = At(0), Handling = Hours(2) };

    /// <summary>Arrives at hour 1, and takes 3 hours.</summary>
    public static Ship Bela { get; } = new() { Id = "2", Name = "Bela", Arrival = At(1), Handling = Hours(3) };

    /// <summary>As Anna, and 200 m long.</summary>
    public static Ship Cora { get; } = Anna with { Id = "3", Name = "Cora", Length = 200 };

    /// <summary>As Anna, and 300 m long.</summary>
    public static Ship Dana { get; } = Anna with { Id = "4", Name = "Dana", Length = 300 };

    public static Duration Hours(double hours) => Duration.FromSeconds((long)Math.Round(hours * 3600));

    public static Instant At(double hour) => Monday.AtMidnight().InUtc().ToInstant() + Hours(hour);

    public static Interval Between(double start, double end) => new(At(start), At(end));

    public static OpenSpan Open(int opens, int closes) => new(opens * 3600, closes * 3600);

    public static OpeningHours Daily(params OpenSpan[] spans) => new([new HoursRule(null, Weekdays.All, spans)]);

    public static Instance Of(Berth berth, params Ship[] ships) => new(ships, [berth], new());

    public static Visit Visit(Ship ship, double start, double end, Berth? berth = null) =>
        new(ship.Id, (berth ?? North).Id, At(start), At(end));

    /// <summary>A visit to <see cref="Quay"/>.</summary>
    public static Visit Along(Ship ship, double start, double end, decimal? position, int cranes = 0, int first = 0)
    {
        var placement = new Placement(Quay.Id, At(start)) { Position = position, Cranes = cranes, FirstCrane = first };
        return new(ship.Id, placement, At(end), At(end));
    }

    public static Dictionary<int, Duration> CraneHours(params (int Cranes, double Hours)[] times) =>
        times.ToDictionary(time => time.Cranes, time => Hours(time.Hours));

    public static TideTable Tides(params (double Hour, decimal Height)[] points) =>
        new([.. points.Select(point => new TidePoint(At(point.Hour), point.Height))]);

    public static Plan Verify(this Instance instance, params Visit[] visits) => Verifier.Verify(instance, visits);

    public static string[] Broken(this Instance instance, params Visit[] visits) =>
        [.. instance.Verify(visits).BrokenRules.Select(rule => rule.Description)];

    /// <summary>Service, lateness and overtime of a plan that must break no rule.</summary>
    public static (double, double, double) CostOf(this Instance instance, params Visit[] visits)
    {
        var plan = instance.Verify(visits);
        Assert.Empty(plan.BrokenRules);
        return plan.Cost.Terms();
    }

    public static (double, double, double) Terms(this Cost cost) =>
        (cost.Service.ToDouble(), cost.Lateness.ToDouble(), cost.Overtime.ToDouble());
}
