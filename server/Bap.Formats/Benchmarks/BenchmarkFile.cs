using System.Text.RegularExpressions;
using Bap.Formats.Diagnostics;
using Bap.Formats.Importing;
using Bap.Formats.Tables;
using Bap.Planning.Model;
using NodaTime;

namespace Bap.Formats.Benchmarks;

/// <summary>Reads the instances of the research literature, whose times are minutes from the Unix epoch.</summary>
internal sealed partial class BenchmarkFile(
    string name, List<ScannedNumber> numbers, BenchmarkLayout layout, int berthCount)
{
    // Kramer's files bar a berth with this handling time, and Cordeau's with zero.
    private const int Barred = 99_999;

    [GeneratedRegex(@"^[-0-9\s]+$")]
    private static partial Regex OnlyNumbers { get; }

    public static bool Recognises(TextFile file) => OnlyNumbers.IsMatch(file.FirstLine);

    /// <summary>Whether it has as many numbers as Kramer's layout or Cordeau's.</summary>
    public static bool HasKnownCount(TextFile file) => Read(file, new FindingLog()) is not null;

    public static ParsedRows? Read(TextFile file, FindingLog findings)
    {
        var all = NumberScanner.In(file, findings);
        var first = all.Take(2).ToArray();
        if (findings.HasFaults || Counts(first, file.Name, findings) is not var (ships, berths))
            return null;

        var kramer = BenchmarkLayout.Kramer(ships, berths);
        var cordeau = BenchmarkLayout.Cordeau(ships, berths);
        var numbers = all.Skip(2).Take(kramer.Count + 1).ToList();
        if (findings.HasFaults)
            return null;
        if (numbers.Count != kramer.Count && numbers.Count != cordeau.Count)
        {
            var found = numbers.Count > kramer.Count ? "more" : $"{numbers.Count:N0}";
            findings.Refuse(
                new(file.Name),
                $"must have {kramer.Count:N0} numbers (Kramer's layout) or {cordeau.Count:N0} (Cordeau's) "
                + $"after the counts {ships} and {berths}, but has {found}; "
                + "check the counts, and that the file is whole");
            return null;
        }

        var reader = new BenchmarkFile(file.Name, numbers, numbers.Count == kramer.Count ? kramer : cordeau, berths);
        return new(
            [.. Enumerable.Range(0, ships).Select(reader.ReadShip)],
            [.. Enumerable.Range(0, berths).Select(reader.ReadBerth)],
            PlainUnits: true);
    }

    private static (int Ships, int Berths)? Counts(ScannedNumber[] first, string name, FindingLog findings)
    {
        if (first is not [var ships, var berths])
            findings.Refuse(new(name), "must start with the count of ships and the count of berths");
        else if (ships.Value > Limits.Ships)
            findings.Refuse(new(name, ships.Line, "ships", $"{ships.Value}"), $"must be at most {Limits.Ships:N0}");
        else if (berths.Value is < 1 or > Limits.Berths)
            findings.Refuse(new(name, berths.Line, "berths", $"{berths.Value}"), $"must be from 1 to {Limits.Berths}");
        else
            return (ships.Value, berths.Value);
        return null;
    }

    private Sourced<Ship> ReadShip(int index)
    {
        var ship = new Ship
        {
            Id = $"{index + 1}",
            Name = $"{index + 1}",
            Arrival = Moment(layout.Arrival(index)),
            Handling = null,
            BerthHandlings = Enumerable.Range(0, berthCount)
                .ToDictionary(berth => $"{berth + 1}", berth => Handling(layout.Handling(index, berth))),
            Deadline = Moment(layout.Deadline(index)),
            CostPerMinute = layout.Cost is null ? 1 : numbers[layout.Cost(index)].Value,
        };
        return new(ship, field => LocationOf($"{field} of ship {ship.Name}", PositionOf(field)));

        int PositionOf(string field) => field switch
        {
            "deadline" => layout.Deadline(index),
            "cost_per_minute" when layout.Cost is not null => layout.Cost(index),
            _ => layout.Arrival(index),
        };
    }

    private Sourced<Berth> ReadBerth(int index)
    {
        var from = layout.From(index);
        var until = layout.Until(index);
        var number = $"{index + 1}";
        var berth = new Berth { Id = number, Name = number, From = Moment(from), Until = Moment(until) };
        return new(berth, field => LocationOf($"{field} of berth {berth.Name}", field == "until" ? until : from));
    }

    private Instant Moment(int at) => NodaConstants.UnixEpoch + Duration.FromMinutes(numbers[at].Value);

    private Duration? Handling(int at) =>
        numbers[at].Value is > 0 and < Barred ? Duration.FromMinutes(numbers[at].Value) : null;

    private SourceLocation LocationOf(string what, int at) =>
        new(name, numbers[at].Line, what, $"{numbers[at].Value}");
}
