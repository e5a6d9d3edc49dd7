using System.Text.Json;
using Bap.Planning.Model;
using Bap.Planning.Timing;
using Bap.Testing;
using NodaTime;
using static Bap.Formats.Tests.Files;

namespace Bap.Formats.Tests;

public sealed class TideTests
{
    private const string Table = "time,height\n2026-03-02 04:10,0.4\n2026-03-02 10:20,3.05";

    private static readonly Settings Channel = new()
    {
        Zone = DateTimeZoneProviders.Tzdb["America/Sao_Paulo"],
        ChannelDepth = 12,
    };

    private static readonly TidePoint[] Points = [new(March(2, 7, 10), 0.4m), new(March(2, 13, 20), 3.05m)];

    [Theory]
    [InlineData(Table)]
    [InlineData("time,height\n2026-03-02 07:10Z,0.4\n2026-03-02T14:20+01:00,3.050")]
    [InlineData("Data;Hora;Altura (m)\n2 mar 2026;04:10;0,4\n2 mar 2026;10:20;3,05")]
    [InlineData("Time,Date,Type,Water level (cm)\n04:10,2026-03-02,LW,40\n10:20,2026-03-02,HW,305")]
    [InlineData("Date Time (UTC),Tide height ft\n2026-03-02 07:10,1.312\n2026-03-02 13:20,10.007")]
    [InlineData("time,height\nUTC,cm\n2026-03-02 07:10,40\n2026-03-02 13:20,305")]
    public void A_table_is_read_in_its_zone_and_unit(string table)
    {
        var result = WithTides(table);

        Assert.Empty(result.Faults);
        Assert.Equal(Points, result.Instance!.Tides.Points);
    }

    [Fact]
    public void Heights_may_have_three_decimals() =>
        Assert.Equal(
            [1.234m, 3.456m],
            WithTides("time,height\n2026-03-02 04:10,1.234\n2026-03-02 10:20,3.456").Clean().Tides.Points
                .Select(point => point.Height));

    [Theory]
    [InlineData("2026-03-02 09:00,1", 4, "time", "must be later than the point before it")]
    [InlineData("2026-03-05 09:00,1", 4, "time", "has nothing between")]
    [InlineData("2026-03-02 16:00,", 4, "height", "is required")]
    [InlineData("2026-03-02 16:00,5000", 4, "height", "1,000")]
    public void A_fault_is_found_at_its_row(string row, int line, string column, string message)
    {
        var fault = WithTides($"{Table}\n{row}").OnlyFault();

        Assert.Equal(("tides.csv", line, column), (fault.File, fault.Line, fault.Column));
        Assert.Contains(message, fault.Message);
    }

    [Theory]
    [InlineData("time,height")]
    [InlineData("2026-03-02 04:10,0.4\n2026-03-02 10:20,3.05")]
    public void What_is_no_table_is_refused_with_the_shape_that_is_wanted(string table) =>
        Assert.Contains("time,height", WithTides(table).OnlyFault().Message);

    [Fact]
    public void Tides_and_a_channel_depth_need_each_other()
    {
        Assert.Equal("channel_depth", Request(OneShip, tides: Table).Run().OnlyFault().Column);
        Assert.Contains("--tides", (Request(OneShip) with { Settings = Channel }).Run().OnlyWarning().Message);
    }

    [Theory]
    [InlineData("time,height\n2026-03-02 04:10,40\n2026-03-02 10:20,305", "height (cm)")]
    [InlineData($"Units: feet\n{Table}", "height (ft)")]
    [InlineData($"Time Zone: GMT\n{Table}", "time (UTC+1)")]
    public void A_unit_or_a_zone_that_may_be_another_is_warned_of(string table, string remedy) =>
        Assert.Contains(remedy, WithTides(table).OnlyWarning().Message);

    [Fact]
    public void Deep_ships_outside_the_table_are_warned_of()
    {
        var result = WithTides(Table, $"""
            {NoShips},draft
            Inside,2026-03-02 08:00,2h,14
            Shallow,2026-03-05 08:00,2h,10
            Deep,2026-03-05 08:00,2h,14
            """);

        Assert.Equal(("ships.csv", 4, "arrival", "2026-03-05 08:00"), result.OnlyWarning().Where());
    }

    [Fact]
    public void A_revision_keeps_the_tides_unless_it_has_others()
    {
        var stored = WithTides(Table).Clean();
        stored = stored with { Settings = Channel with { NoMovements = [new(March(2, 1), March(2, 2))] } };
        var same = Request(OneShip) with
        {
            Existing = stored,
            Settings = stored.Settings with { NoMovements = [.. stored.Settings.NoMovements] },
        };

        var kept = same.Run();
        var replaced = (same with { Tides = Text("tides.csv", Table.Replace("0.4", "0.5")) }).Run();

        Assert.Equal((stored.Tides, null), (kept.Clean().Tides, kept.SettingsBefore));
        Assert.Equal(0.5m, replaced.Clean().Tides.Lowest);
    }

    [Fact]
    public void An_agencys_table_is_read_rightly_or_refused_with_the_shape_that_is_wanted()
    {
        var folder = Needs.Reference("data/tides");
        using var cases = JsonDocument.Parse(File.ReadAllText($"{folder}/expected.json"));
        foreach (var expected in cases.RootElement.EnumerateArray())
        {
            var file = expected.GetProperty("file").GetString()!;
            var zone = DateTimeZoneProviders.Tzdb[expected.GetProperty("flags").GetString()!.Split(' ')[1]];
            var result = Importer.Import(Request(OneShip) with
            {
                Tides = new(file, File.ReadAllBytes($"{folder}/{file}")),
                Settings = Channel with { Zone = zone },
            });

            if (result.Instance is null)
            {
                Assert.Contains(result.Faults, fault => fault.Message.Contains("time,height"));
                continue;
            }

            var points = expected.GetProperty("points").EnumerateArray().Select(point => new TidePoint(
                Instant.FromDateTimeOffset(point[0].GetDateTimeOffset()), decimal.Round(point[1].GetDecimal(), 2)));
            Assert.Equal(points, result.Instance.Tides.Points);
        }
    }

    private static ImportResult WithTides(string table, string ships = OneShip) =>
        (Request(ships, tides: table) with { Settings = Channel }).Run();
}
