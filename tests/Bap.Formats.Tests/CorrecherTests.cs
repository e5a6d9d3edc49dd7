using Bap.Planning.Model;
using Bap.Testing;
using static Bap.Formats.Tests.Files;

namespace Bap.Formats.Tests;

public sealed class CorrecherTests
{
    private const string Sound = """
        100 210 10 2
        30 17 34 200 1000 2000 59 2 4 22 15 11
        21 22 40 150 900 2000 1 1 1 8
        """;

    [Fact]
    public void A_file_is_one_quay_in_plain_units()
    {
        var (ships, berths, settings) = Import(Sound).Clean();

        var ship = ships[0];
        Assert.Equal((true, new Weights(1, 2000, 10)), (settings.PlainUnits, settings.Weights));
        Assert.Equal((Layout.Continuous, 100m, 10), (berths.Single().Layout, berths[0].Length, berths[0].Cranes));
        Assert.Equal((17 * 60, 35 * 60), (ship.Arrival.ToUnixTimeSeconds(), ship.Deadline!.Value.ToUnixTimeSeconds()));
        Assert.Equal(
            (30m, 58m, 0m, 200m, 1000m),
            (ship.Length, ship.PreferredPosition, ship.CostPerMinute, ship.CostPerMetre, ship.CostPerWaitingMinute));
        Assert.Equal(
            [(2, 22.0), (3, 15.0), (4, 11.0)], ship.CraneTimes.Select(time => (time.Key, time.Value.TotalMinutes)));
    }

    [Theory]
    [InlineData("10 2", "10 3", 1, "but 2 lines follow")]
    [InlineData("15 11", "15", 2, "for each of 2 to 4 cranes, but has 2")]
    [InlineData("1 1 1 8", "1", 3, "has 7 numbers")]
    [InlineData("900 2000", "900 2500", 3, "differs from the first ship's, 2000")]
    [InlineData("59 2 4", "59 4 2", 2, "4 to 2 cranes")]
    [InlineData("59 2", "0 2", 2, "count from 1")]
    [InlineData("15 11", "15 1.5", 2, "whole number")]
    [InlineData("15 11", "15 0", 2, "longer than zero")]
    [InlineData("100 210", "0 210", 1, "more than zero")]
    public void A_fault_is_found_at_its_line(string sound, string bad, int line, string message)
    {
        var fault = Import(Sound.Replace(sound, bad)).OnlyFault();

        Assert.Equal(line, fault.Line);
        Assert.Contains(message, fault.Message);
    }

    [Fact]
    public void Kramers_layout_may_have_four_numbers_in_its_first_line() =>
        Assert.Equal(2, Import(BenchmarkTests.Kramer.Replace("2\n10 20 ", "2 10 20\n")).Clean().Berths.Count);

    [Fact]
    public void The_published_files_import()
    {
        var files = Directory.GetFiles(Needs.Reference("data/correcher"), "*.dat");

        Assert.NotEmpty(files);
        Assert.All(files, file => Assert.True(Import(File.ReadAllBytes(file)).Clean().Berths.Single().IsContinuous));
    }
}
