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

    private static readonly Habit Punctual = new(Slip: new(-0.5, 1), Delay: new(-0.5, 1), Overrun: new(-0.05, 0.1));

    private static readonly Dictionary<string, Habit> Habits = new()
    {
        ["Guinea"] = Punctual with { Slip = new(-1, 4), Delay = new(0.5, 6) },
        ["Monsoon"] = Punctual with { Slip = new(-1, 4), Delay = new(0, 3) },
        ["Atlas"] = Punctual with { Delay = new(0, 2.5) },
        ["Samba"] = Punctual with { Overrun = new(0.15, 0.45) },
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

        double Draw(Spread spread) => spread.Least + ((spread.Most - spread.Least) * random.NextDouble());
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

    /// <summary>How a service behaves.</summary>
    /// <param name="Slip">The hours from its window's opening to its ETA.</param>
    /// <param name="Delay">The hours from its ETA to its arrival.</param>
    /// <param name="Overrun">The share by which its work takes longer than planned.</param>
    private sealed record Habit(Spread Slip, Spread Delay, Spread Overrun);

    private sealed record Spread(double Least, double Most);
}
