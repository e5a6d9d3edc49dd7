using Bap.Formats.Diagnostics;
using Bap.Formats.Importing;
using Bap.Formats.Tables;
using Bap.Planning.Model;
using NodaTime;

namespace Bap.Formats.Benchmarks;

/// <summary>
/// Reads the instances of Correcher, Perea and Alvarez-Valdes (2024): one continuous quay with cranes. A time unit is
/// a minute from the Unix epoch, and a section is a metre.
/// </summary>
internal sealed class CorrecherFile(string name, FindingLog findings)
{
    private const int NumbersInFirstLine = 4;
    private const int LongestLine = (int)Field.Handling + Limits.Cranes;

    /// <summary>The numbers of a ship's line. A handling follows for each count of cranes.</summary>
    private enum Field
    {
        Length,
        Arrival,
        LastPeriod,
        CostPerMetre,
        CostPerWaitingMinute,
        LatenessWeight,
        PreferredSection,
        MinCranes,
        MaxCranes,
        Handling,
    }

    /// <summary>
    /// The other layouts may break their lines anywhere, so one of those with four numbers in its first line is told
    /// by its count of numbers.
    /// </summary>
    public static bool Recognises(TextFile file)
    {
        if (NumberScanner.CountIn(file.FirstLine) != NumbersInFirstLine)
            return false;

        var trial = new FindingLog();
        var isSound = Read(file, new Settings().Weights, trial).Rows is not null;
        return isSound || !BenchmarkFile.HasKnownCount(file);
    }

    /// <summary>The rows are null if there are faults. The weights get the file's for lateness.</summary>
    public static (ParsedRows? Rows, Weights Weights) Read(TextFile file, Weights weights, FindingLog findings)
    {
        var lines = NumberScanner.In(file, findings)
            .Take(NumbersInFirstLine + (Limits.Ships * LongestLine))
            .GroupBy(number => number.Line, (_, numbers) => numbers.ToArray())
            .ToList();
        var reader = new CorrecherFile(file.Name, findings);
        var ships = lines[1..];
        if (!findings.HasFaults)
            reader.CheckShape(lines[0], ships);
        if (findings.HasFaults)
            return (null, weights);

        var rows = new ParsedRows([.. ships.Select(reader.ReadShip)], [reader.ReadQuay(lines[0])], PlainUnits: true);
        return (rows, ships.Count == 0 ? weights : weights with { Lateness = At(ships[0], Field.LatenessWeight) });
    }

    private static int At(ScannedNumber[] line, Field field) => line[(int)field].Value;

    private static Instant Moment(long minutes) => NodaConstants.UnixEpoch + Duration.FromMinutes(minutes);

    /// <summary>Null if the line is sound.</summary>
    private static string? FaultOf(ScannedNumber[] line)
    {
        if (line.Length <= (int)Field.Handling)
        {
            return $"has {line.Length} numbers, but a ship in Correcher's layout has {(int)Field.Handling} "
                + "and then a handling for each count of cranes; is the file whole?";
        }

        var fewest = At(line, Field.MinCranes);
        var most = At(line, Field.MaxCranes);
        if (fewest < 1 || most < fewest || most > Limits.Cranes)
            return $"has {fewest} to {most} cranes, but they must rise within 1 to {Limits.Cranes}";

        var times = line.Length - (int)Field.Handling;
        if (times != most - fewest + 1)
            return $"needs a handling for each of {fewest} to {most} cranes, but has {times}; is the file whole?";
        return At(line, Field.PreferredSection) < 1 ? "has the preferred position 0, but sections count from 1" : null;
    }

    private void CheckShape(ScannedNumber[] counts, List<ScannedNumber[]> ships)
    {
        var stated = counts[^1];
        if (stated.Value != ships.Count)
        {
            findings.Refuse(
                LocationOf("ships", stated),
                $"is the count of ships in Correcher's layout, but {ships.Count:N0} lines follow; "
                + "check the count, and that the file is whole");
        }

        foreach (var line in ships)
        {
            if (FaultOf(line) is { } fault)
                findings.Refuse(new(name, line[0].Line), fault);
        }

        if (findings.HasFaults || ships.Count == 0)
            return;

        var weight = At(ships[0], Field.LatenessWeight);
        if (ships.Find(line => At(line, Field.LatenessWeight) != weight) is { } other)
        {
            findings.Refuse(
                LocationOf("lateness weight", other[(int)Field.LatenessWeight]),
                $"differs from the first ship's, {weight}; an instance has one for all ships");
        }
    }

    private Sourced<Berth> ReadQuay(ScannedNumber[] counts)
    {
        var length = counts[0];
        var cranes = counts[2];
        var quay = new Berth
        {
            Id = "1",
            Name = "1",
            Layout = Layout.Continuous,
            Length = length.Value,
            Cranes = cranes.Value,
        };
        return new(quay, field => LocationOf($"{field} of the quay", field == "cranes" ? cranes : length));
    }

    private Sourced<Ship> ReadShip(ScannedNumber[] line, int index)
    {
        var fewest = At(line, Field.MinCranes);
        var ship = new Ship
        {
            Id = $"{index + 1}",
            Name = $"{index + 1}",
            Length = At(line, Field.Length),
            Arrival = Moment(At(line, Field.Arrival)),

            // The file has the last period in which the ship may be worked.
            Deadline = Moment(At(line, Field.LastPeriod) + 1L),
            CostPerMinute = 0,
            CostPerMetre = At(line, Field.CostPerMetre),
            CostPerWaitingMinute = At(line, Field.CostPerWaitingMinute),
            PreferredPosition = At(line, Field.PreferredSection) - 1,
            MinCranes = fewest,
            MaxCranes = At(line, Field.MaxCranes),
            Handling = null,
            CraneTimes = line[(int)Field.Handling..].Index()
                .ToDictionary(time => fewest + time.Index, time => Duration.FromMinutes(time.Item.Value)),
        };
        return new(ship, field => LocationOf($"{field} of ship {ship.Name}", line[(int)FieldOf(field)]));

        static Field FieldOf(string column) => column switch
        {
            "length" => Field.Length,
            "deadline" => Field.LastPeriod,
            "cost_per_metre" => Field.CostPerMetre,
            "cost_per_waiting_minute" => Field.CostPerWaitingMinute,
            "preferred_position" => Field.PreferredSection,
            "min_cranes" => Field.MinCranes,
            "max_cranes" => Field.MaxCranes,
            "crane_times" => Field.Handling,
            _ => Field.Arrival,
        };
    }

    private SourceLocation LocationOf(string what, ScannedNumber number) =>
        new(name, number.Line, what, $"{number.Value}");
}
