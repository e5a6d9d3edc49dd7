namespace Bap.Benchmarks.Quays;

/// <summary>
/// A made-up terminal with two quays, cranes, tides and wishes for a position. Ships of three classes arrive at random,
/// and more ships only make the period longer. After <see cref="ShipsInPattern"/> the same calls come again, since one
/// draw is much easier than another, and sizes could not be compared.
/// </summary>
/// <param name="Load">The share of the cranes' time that the ships need, each with its most cranes.</param>
internal sealed record MadeUpTerminal(int Ships, double Load = 0.65, int Seed = 1)
{
    private const int ShipsInPattern = 600;
    private const int CraneRate = 25;
    private const double CraneExponent = 0.9;
    private const double SetupHours = 1.5;
    private const int MetresPerCrane = 60;
    private const double HoursBetweenTides = 6.21;
    private const double HoursBetweenSpringTides = 354.4;

    // The tide table goes on for so long after the last arrival.
    private const double TideMarginHours = 30 * 24;

    private static readonly DateTime FirstDay = new(2026, 1, 5);

    private static readonly (int Length, int Cranes)[] Quays = [(1500, 15), (1100, 11)];

    // A class that is listed twice comes twice as often.
    private static readonly (int Length, double Draft, int Moves, double CostPerMinute)[] ShipClasses =
        [(170, 9.2, 450, 1), (170, 9.2, 450, 1), (245, 11.7, 1200, 2.5), (245, 11.7, 1200, 2.5), (350, 13.9, 2850, 5)];

    public string Name => $"terminal-{Ships}";

    /// <summary>The period in which the ships arrive.</summary>
    private double HorizonHours =>
        Ships * ShipClasses.Average(ship => ship.Length / MetresPerCrane * Hours(ship.Length, ship.Moves))
        / (Load * Quays.Sum(quay => quay.Cranes));

    public BenchmarkInstance WriteTo(string folder)
    {
        List<string> ships =
        [
            "name,arrival,length,draft,departure_draft,moves,window,cost_per_minute,preferred_position,cost_per_metre",
        ];
        for (var first = 0; first < Ships; first += ShipsInPattern)
        {
            var random = new Random(Seed);
            for (var number = first; number < Math.Min(Ships, first + ShipsInPattern); number++)
                ships.Add(ShipRow(number, random));
        }

        string[] berths =
        [
            "name,layout,length,clearance,bollard_spacing,depth,"
                + "cranes,crane_rate,crane_exponent,setup,crane_cost_per_minute",
            .. Quays.Select((quay, index) =>
                $"Quay {index + 1},continuous,{quay.Length},20,10,12.5 @0-250; 16 @250-{quay.Length},"
                + $"{quay.Cranes},{CraneRate},{CraneExponent},{SetupHours * 60}m,0.2"),
        ];

        var tables = BenchmarkInstance.FromTables(folder, Name);
        var tides = Path.Combine(folder, $"{Name}.tides.csv");
        File.WriteAllLines(tables.Arguments[0], ships);
        File.WriteAllLines(tables.Arguments[^1], berths);
        File.WriteAllLines(tides, TideRows().Prepend("time,height"));
        string[] flags = ["--gap", "1h", "--tides", tides, "--channel-depth", "13.8", "--under-keel", "1"];
        return tables with { Arguments = [.. tables.Arguments, .. flags] };
    }

    /// <summary>With all the cranes that the ship has room for.</summary>
    private static double Hours(int length, int moves) =>
        SetupHours + (moves / (CraneRate * Math.Pow(length / MetresPerCrane, CraneExponent)));

    private static string Moment(double hours) => FirstDay.AddMinutes((long)(hours * 60)).ToString("yyyy-MM-dd HH:mm");

    // The order of the random draws defines the instances that the published figures were measured on.
    private string ShipRow(int number, Random random)
    {
        var shipClass = ShipClasses[random.Next(ShipClasses.Length)];
        var patternHours = HorizonHours * Math.Min(Ships, ShipsInPattern) / Ships;
        var arrival = Moment(((number / ShipsInPattern) + random.NextDouble()) * patternHours);
        var length = (int)random.Around(shipClass.Length, spread: 0.15);
        var draft = random.Around(shipClass.Draft, spread: 0.07);
        var departureDraft = random.Around(shipClass.Draft, spread: 0.07);
        var moves = (int)random.Around(shipClass.Moves, spread: 0.5);
        var window = (int)(60 * ((1.4 * Hours(length, moves)) + random.Around(6, spread: 0.8)));
        var costPerMinute = random.Around(shipClass.CostPerMinute, spread: 0.3);
        var position = 10 * random.Next((Quays[^1].Length - length) / 10);
        return $"SHIP {number + 1},{arrival},{length},{draft:0.0},{departureDraft:0.0},{moves},{window}m,"
            + $"{costPerMinute:0.00},{position},{costPerMinute / 3:0.00}";
    }

    /// <summary>High and low waters around a mean of 1.7 m, with springs and neaps.</summary>
    private IEnumerable<string> TideRows()
    {
        for (var tide = -1; tide * HoursBetweenTides < HorizonHours + TideMarginHours; tide++)
        {
            var hours = tide * HoursBetweenTides;
            var amplitude = 1.2 + (0.3 * Math.Cos(2 * Math.PI * hours / HoursBetweenSpringTides));
            yield return $"{Moment(hours)},{1.7 + (amplitude * Math.Cos(Math.PI * tide)):0.00}";
        }
    }
}
