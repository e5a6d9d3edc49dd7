using Bap.V1;
using Google.Protobuf.WellKnownTypes;
using NodaTime;

namespace Bap.Client.Examples;

/// <summary>Invents the example terminal's calls and tides around a moment.</summary>
internal static class MadeUpCalls
{
    public const string Zone = "Europe/Lisbon";

    private const int PastDays = 42;
    private const int ComingDays = 14;
    private const int OmittedDaysAgo = 9;
    private const int UnrecordedDaysAgo = 4;
    private const int ShipsInService = 3;
    private const int MinuteStep = 5;

    private static readonly Habit Punctual = new(Slip: 1, Delay: 1, Overrun: 0.08);

    private static readonly Dictionary<string, Habit> Habits = new()
    {
        ["Guinea"] = new(Slip: 7, Delay: 6, Overrun: 0.08),
        ["Monsoon"] = new(Slip: 4, Delay: 3, Overrun: 0.08),
        ["Atlas"] = new(Slip: 2, Delay: 2, Overrun: 0.08),
        ["Samba"] = new(Slip: 1, Delay: 1, Overrun: 0.5),
    };

    private static readonly string[] Names =
    [
        "WREN", "PIPIT", "FINCH", "BIRCH", "ROWAN", "ASPEN", "JADE", "ONYX", "TOPAZ", "MANGO", "CACAO", "SHEA",
        "DUNE", "COVE", "REEF", "MINT", "SAGE", "THYME", "CEDAR", "OLIVE", "FIG", "MAPLE", "ELM", "HAZEL",
        "TUCAN", "ARARA", "IBIS", "CORAL", "PEARL", "CONCH", "LOTUS", "TEAK", "INDIGO", "TERN", "SKUA", "PETREL",
    ];

    /// <summary>In order of their windows. Their ids, names and services do not depend on the seed.</summary>
    public static List<MadeUpCall> Around(DateTime now, IList<Service> services, int seed)
    {
        var random = new Random(seed);
        var windows =
            from service in services
            from opening in Openings(service.Opens, now).Index()
            orderby opening.Item
            let name = Names[(services.IndexOf(service) * ShipsInService) + (opening.Index % ShipsInService)]
            select (Service: service, Opens: opening.Item, Name: $"{name} {service.Values.Line.ToUpperInvariant()}");

        List<MadeUpCall> calls = [];
        foreach (var (service, opens, name) in windows)
        {
            var habit = Habits.GetValueOrDefault(service.Name, Punctual);
            var eta = opens + Rounded(Draw(habit.Slip));
            var arrival = eta + Rounded(Draw(habit.Delay));
            calls.Add(new($"{calls.Count + 1}", name, service, eta, arrival, 1 + Draw(habit.Overrun)));
        }

        var omitted = calls.FindIndex(call => call.Eta >= now.AddDays(-OmittedDaysAgo));
        calls[omitted] = calls[omitted] with { IsOmitted = true };

        // With nothing recorded it is presumed to have gone as planned, so it must have.
        var unrecorded = calls.FindIndex(call => call.Eta >= now.AddDays(-UnrecordedDaysAgo));
        var silent = calls[unrecorded];
        calls[unrecorded] = silent with { IsRecorded = false, Arrival = silent.Eta, WorkFactor = 1 };
        return calls;

        // One draw in five is below zero: a ship is early, or its work is quick.
        double Draw(double most) => most * ((1.25 * random.NextDouble()) - 0.25);
    }

    /// <summary>High and low waters, with springs and neaps, to a week beyond the calls.</summary>
    public static TideTable Tides(DateTime now)
    {
        const double MeanHeight = 2;
        const double MeanAmplitude = 1.1;
        const double SpringAmplitude = 0.3;
        const double TurnsInSpringCycle = 57;
        var turn = TimeSpan.FromMinutes(373);
        var table = new TideTable();
        var last = now.AddDays(ComingDays + 7).Ticks / turn.Ticks;
        for (var index = now.AddDays(-PastDays - 7).Ticks / turn.Ticks; index <= last; index++)
        {
            var amplitude = MeanAmplitude + (SpringAmplitude * Math.Cos(Math.Tau * index / TurnsInSpringCycle));
            var height = MeanHeight + (index % 2 == 0 ? amplitude : -amplitude);
            var time = new DateTime(index * turn.Ticks, DateTimeKind.Utc);
            table.Points.Add(new TidePoint { Time = time.ToTimestamp(), Height = Math.Round(height, 2) });
        }

        return table;
    }

    private static TimeSpan Rounded(double hours) =>
        TimeSpan.FromMinutes(MinuteStep * Math.Round(TimeSpan.FromHours(hours).TotalMinutes / MinuteStep));

    private static IEnumerable<DateTime> Openings(WeeklyTime opens, DateTime now)
    {
        var zone = DateTimeZoneProviders.Tzdb[Zone];
        var today = Instant.FromDateTimeUtc(now).InZone(zone).Date;
        return
            from day in Enumerable.Range(-PastDays, PastDays + ComingDays)
            let date = today.PlusDays(day)
            where (int)date.DayOfWeek == opens.Weekday
            select zone.AtLeniently(date.AtMidnight().PlusSeconds(opens.Second)).ToDateTimeUtc();
    }

    /// <summary>The worst that a service does.</summary>
    /// <param name="Slip">The hours from its window's opening to its ETA.</param>
    /// <param name="Delay">The hours from its ETA to its arrival.</param>
    /// <param name="Overrun">The share by which its work takes longer than planned.</param>
    private sealed record Habit(double Slip, double Delay, double Overrun);
}
