using Bap.Planning.Rules;
using Bap.Testing;
using NodaTime;
using static Bap.Formats.Tests.Files;

namespace Bap.Formats.Tests;

public sealed class BenchmarkTests
{
    // Both hold the same three ships and two berths, but for the costs.
    internal const string Kramer = """
        3 2
        10 20 30
        1 2
        11 12
        21 99999
        31 32
        500 600
        110 120 130
        4 5 6
        """;

    private const string Cordeau = """
           3   2
          11  21  31
          12   0  32
           1 500
           2 600
          10  20  30
         110 120 130
        """;

    [Theory]
    [InlineData(Kramer, 4, 5, 6)]
    [InlineData(Cordeau, 1, 1, 1)]
    public void The_count_of_numbers_tells_the_layout(string text, params int[] costs)
    {
        var (ships, berths, settings) = Import(text).Clean();

        Assert.True(settings.PlainUnits);
        Assert.Equal(
            [("1", "1", 10, 110), ("2", "2", 20, 120), ("3", "3", 30, 130)],
            ships.Select(ship => (ship.Id, ship.Name, Minute(ship.Arrival), Minute(ship.Deadline))));
        Assert.Equal(
            [11, 12, 21, null, 31, 32],
            ships.SelectMany(ship => berths.Select(berth => ship.HandlingAt(berth)?.TotalMinutes)));
        Assert.Equal(costs, ships.Select(ship => (int)ship.CostPerMinute));
        Assert.Equal(
            [("1", "1", 1, 500), ("2", "2", 2, 600)],
            berths.Select(berth => (berth.Id, berth.Name, Minute(berth.From), Minute(berth.Until))));
    }

    [Fact]
    public void A_ship_that_every_berth_bars_is_imported_to_be_unserved()
    {
        var (ships, berths, _) = Import("1 1\n0\n0 100\n5\n50").Clean();

        Assert.Equal(
            "it has no handling time at berth 1", BerthFit.WhyUnserved(ships[0], new(ships, berths, new())));
    }

    [Theory]
    [InlineData("31 32", "31 3.5", 6, "", "3.5")]
    [InlineData("10 20", "10 -20", 2, "", "-20")]
    [InlineData("500 600", "500 99999999999", 7, "", "99999999999")]
    [InlineData("500 600", "500 1", 7, "until of berth 2", "1")]
    [InlineData("120 130", "120 2000000000", 8, "deadline of ship 3", "2000000000")]
    [InlineData("4 5 6", "4 5000000 6", 9, "cost_per_minute of ship 2", "5000000")]
    [InlineData("3 2", "1000000000 2", 1, "ships", "1000000000")]
    [InlineData("3 2", "1000000000000 2", 1, "", "1000000000000")]
    [InlineData("3 2", "3 0", 1, "berths", "0")]
    public void A_bad_number_is_found_at_its_line(string sound, string bad, int line, string column, string value) =>
        Assert.Equal(("ships.csv", line, column, value), Import(Kramer.Replace(sound, bad)).OnlyFault().Where());

    [Theory]
    [InlineData("3", "must start with the count of ships and the count of berths")]
    [InlineData(
        "3 2\n1 2 3", "must have 19 numbers (Kramer's layout) or 16 (Cordeau's) after the counts 3 and 2, but has 3;")]
    [InlineData($"{Kramer} 7", "but has more;")]
    public void A_file_of_the_wrong_length_is_refused(string text, string message) =>
        Assert.Contains(message, Import(text).OnlyFault().Message);

    [Fact]
    public void Other_berths_are_refused() =>
        Assert.Contains("has its own berths", Import(Kramer, "name\nNorth").OnlyFault().Message);

    [Theory]
    [InlineData("kramer/f250x20-01.txt", 250, 20)]
    [InlineData("cordeau/i01.txt", 60, 13)]
    public void A_published_file_is_read(string path, int ships, int berths)
    {
        var instance = Import(File.ReadAllBytes(Needs.Reference($"data/{path}"))).Clean();

        Assert.Equal((ships, berths), (instance.Ships.Count, instance.Berths.Count));
    }

    private static long Minute(Instant? moment) => moment!.Value.ToUnixTimeSeconds() / 60;
}
