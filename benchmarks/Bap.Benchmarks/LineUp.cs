namespace Bap.Benchmarks;

/// <summary>
/// A made-up but realistic instance: ships of four classes arrive at random, at berths of three sizes and speeds.
/// </summary>
/// <param name="Load">The share of the berths' time that the ships need.</param>
internal sealed record LineUp(int Ships, int Berths = 20, double Load = 0.8, int Seed = 1)
{
    private const int HoursBetweenClosures = 1_500;

    private static readonly DateTime FirstDay = new(2026, 1, 5);

    private static readonly (int Length, double Draft, double Hours, double CostPerMinute)[] ShipClasses =
        [(150, 8.5, 7, 1), (210, 10.5, 10, 1.5), (275, 12.5, 14, 2.5), (330, 14, 19, 4)];

    private static readonly (int Length, double Depth, double HandlingFactor)[] BerthClasses =
        [(400, 16, 0.9), (340, 14.5, 1), (290, 13, 1.15)];

    /// <summary>From half empty to full, in minutes and in seconds, with and without calendars.</summary>
    public static LineUp[] Mixed { get; } =
    [
        new(300, Berths: 6, Load: 0.5),
        new(300, Berths: 6, Load: 0.7) { InSeconds = true, Calendars = true },
        new(250),
        new(250) { InSeconds = true },
        new(250) { Calendars = true },
        new(250, Load: 0.95),
        new(200, Berths: 10, Load: 1),
        new(2_500),
    ];

    /// <summary>Whether some berths close at night or on Sundays, and all have maintenance.</summary>
    public bool Calendars { get; init; }

    /// <summary>Whether times fall on any second, not on whole minutes.</summary>
    public bool InSeconds { get; init; }

    public string Name => $"{Ships}x{Berths}-{Load * 100:0}{(InSeconds ? "-sec" : "")}{(Calendars ? "-cal" : "")}";

    /// <summary>The period in which the ships arrive.</summary>
    private double HorizonHours => Ships * ShipClasses.Average(shipClass => shipClass.Hours) / (Berths * Load);

    public BenchmarkInstance WriteTo(string folder)
    {
        var random = new Random(Seed);
        var handlingColumns = Enumerable.Range(1, Berths).Select(berth => $"handling@B{berth}");
        List<string> ships = [$"name,arrival,length,draft,window,cost_per_minute,{string.Join(',', handlingColumns)}"];
        for (var number = 1; number <= Ships; number++)
            ships.Add(ShipRow(number, random));

        List<string> berths = ["name,length,depth,hours,when_closed,closures"];
        for (var berth = 0; berth < Berths; berth++)
            berths.Add(BerthRow(berth, random));

        var instance = BenchmarkInstance.FromTables(folder, Name);
        File.WriteAllLines(instance.Arguments[0], ships);
        File.WriteAllLines(instance.Arguments[^1], berths);
        return instance;
    }

    // The order of the random draws defines the instances that the published figures were measured on.
    private string ShipRow(int number, Random random)
    {
        var shipClass = ShipClasses[random.Next(ShipClasses.Length)];
        var hours = random.Around(shipClass.Hours, spread: 0.4);

        // The slack of a window is often less than the wait at a busy quay.
        var window = Seconds((1.15 * hours) + random.Around(5, spread: 0.9));
        var arrival = Moment(random.NextDouble() * HorizonHours);
        var length = random.Around(shipClass.Length, spread: 0.03);
        var costPerMinute = random.Around(shipClass.CostPerMinute, spread: 0.3);

        var row = $"SHIP {number},{arrival},{length:0},{shipClass.Draft},{window}s,{costPerMinute:0.00}";
        for (var berth = 0; berth < Berths; berth++)
        {
            var factor = BerthClasses[berth % BerthClasses.Length].HandlingFactor;
            row += $",{Seconds(random.Around(hours * factor, spread: 0.05))}s";
        }

        return row;
    }

    private string BerthRow(int berth, Random random)
    {
        var berthClass = BerthClasses[berth % BerthClasses.Length];
        var (hours, whenClosed) = (berth % 5) switch
        {
            1 when Calendars => ("05:00-23:00", "overtime"),
            3 when Calendars => ("Mon-Sat 00:00-24:00", "pause"),
            _ => ("", ""),
        };

        var closureCount = Calendars ? 1 + (int)(HorizonHours / HoursBetweenClosures) : 0;
        List<string> closures = [];
        while (closures.Count < closureCount)
        {
            var start = random.NextDouble() * HorizonHours;
            var end = start + random.Around(10, spread: 0.5);
            closures.Add($"{Moment(start)}/{Moment(end)}");
        }

        var size = $"{berthClass.Length},{berthClass.Depth}";
        return $"B{berth + 1},{size},{hours},{whenClosed},{string.Join("; ", closures)}";
    }

    private long Seconds(double hours) => InSeconds ? (long)(hours * 3600) : 60 * (long)(hours * 60);

    private string Moment(double hours) => FirstDay.AddSeconds(Seconds(hours)).ToString("yyyy-MM-dd HH:mm:ss");
}
