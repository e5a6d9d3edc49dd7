using Bap.Planning.Model;
using Bap.Testing;
using NodaTime;
using static Bap.Formats.Tests.Files;

namespace Bap.Formats.Tests;

public sealed class QuayTests
{
    private static readonly Interval Morning = new(March(2, 8), March(2, 12));

    [Fact]
    public void A_quay_has_its_stretches_and_cranes()
    {
        var quay = Import(NoShips, """
            name;layout;length;clearance;bollard_spacing;depth;closures;marks;cranes;crane_rate;crane_exponent;setup;crane_outages
            Main;Continuous;900;22,5;25;"14; 11,5 @0-130";"2026-03-02 08:00/2026-03-02 12:00 @300 - 420,5";B 1 @0-300;9;27,5;0,9;90m;2026-03-02 08:00/2026-03-02 12:00 #6-7
            """).Clean().Berths[0];

        Assert.Equal(
            (Layout.Continuous, 22.5m, 25m, 14m), (quay.Layout, quay.Clearance, quay.BollardSpacing, quay.Depth));
        Assert.Equal([new(11.5m, new(0, 130))], quay.DepthStretches);
        Assert.Empty(quay.Closures);
        Assert.Equal([new(Morning, new(300, 420.5m))], quay.StretchClosures);
        Assert.Equal([new("B 1", new(0, 300))], quay.Marks);
        Assert.Equal(
            (9, 27.5m, 0.9m, 90.0), (quay.Cranes, quay.CraneRate, quay.CraneExponent, quay.Setup.TotalMinutes));
        Assert.Equal([new(Morning, 6, 7)], quay.CraneOutages);
    }

    [Theory]
    [InlineData("depth", "11 @0-1000", "the berth ends at 900 m")]
    [InlineData("depth", "11 @130", "write metres such as @300-420")]
    [InlineData("depth", "11; 12", "several depths")]
    [InlineData("marks", "B1; B2 @0-300", "names with their metres")]
    [InlineData("closures", "2026-03-02 08:00 @0-10", "must be periods")]
    [InlineData("crane_outages", "2026-03-02 08:00/2026-03-02 12:00", "with their cranes")]
    [InlineData("crane_outages", "2026-03-02 08:00/2026-03-02 12:00 #3", "crane 3, but berth Main has no cranes")]
    [InlineData("cranes", "2.5", "whole number")]
    [InlineData("cranes", "many", "is not a number")]
    public void A_bad_cell_of_a_quay_is_found(string column, string value, string message)
    {
        var fault = Import(NoShips, $"name,layout,length,{column}\nMain,continuous,900,{value}").OnlyFault();

        Assert.Equal(("berths.csv", 2, column, value), fault.Where());
        Assert.Contains(message, fault.Message);
    }

    [Theory]
    [InlineData("moves", "lots", "is not a number")]
    [InlineData("crane_times", "2=1h; 2=2h", "two times for 2 cranes")]
    [InlineData("crane_times", "11:30", "such as 2=11:30")]
    [InlineData("crane_times", "2=11", "has no unit")]
    public void Unreadable_work_is_the_only_fault_of_its_ship(string column, string value, string message)
    {
        var fault = Import($"name,arrival,length,{column}\nAnna,2026-03-02 08:00,200,{value}", Quay).OnlyFault();

        Assert.Equal(("ships.csv", 2, column, value), fault.Where());
        Assert.Contains(message, fault.Message);
    }

    [Fact]
    public void A_table_of_berths_may_have_a_line_of_units_and_full_width_characters()
    {
        var result = Import(NoShips, "name,layout,length,depth\n,,ft,m\nM,continuous,1000,１１ ＠０－１３０");

        Assert.Contains("a line of units", result.OnlyWarning().Message);
        Assert.Equal(304.8m, result.Instance!.Berths[0].Length);
        Assert.Equal([new(11, new(0, 130))], result.Instance.Berths[0].DepthStretches);
    }

    [Fact]
    public void A_planners_headers_are_read_on_a_quay()
    {
        var ship = Import(
            "Vessel,ETA,LOA,Total moves,Min. cranes,Sailing draft (ft),Home berth,Preferred position@main\n"
            + "Anna,2026-03-02 08:00,200,\"1,200\",2,40,B2,0",
            Quay).Clean().Ships[0];

        Assert.Equal((1200, 2, 12.19m, "1"), (ship.Moves, ship.MinCranes, ship.DepartureDraft, ship.PreferredBerthId));
        Assert.Equal(0, ship.BerthPreferredPositions["1"]);
    }

    [Fact]
    public void The_options_fill_in_only_what_a_ship_lacks()
    {
        var request = Request(
            """
            name,arrival,handling,moves,length
            Anna,2026-03-02 08:00,,81,
            Bea,2026-03-02 08:00,2h,800,100
            Cleo,2026-03-02 08:00,,,
            """,
            "name,layout,length\nMain,continuous,900");
        var options = new ImportOptions { MovesPerHour = 80, Length = 250, Handling = Duration.FromHours(5) };

        var ships = (request with { Options = options }).Run().Clean().Ships;

        Assert.Equal(
            [(61, 250m), (120, 100m), (300, 250m)],
            ships.Select(ship => ((int)ship.Handling!.Value.TotalMinutes, ship.Length!.Value)));
    }

    [Fact]
    public void Options_out_of_range_are_refused()
    {
        var result = (Request(OneShip) with { Options = new() { MovesPerHour = 0, Length = -1 } }).Run();

        Assert.Equal(["length", "moves_per_hour"], result.Faults.Select(fault => fault.Column));
    }

    [Theory]
    [InlineData("name,arrival,Boxes\nAnna,2026-03-02 08:00,500", "name\nNorth", "--moves-per-hour")]
    [InlineData(OneShip, Quay, "--length")]
    public void What_no_berth_can_do_without_is_named_with_its_flag(string ships, string berths, string flag) =>
        Assert.Contains(flag, Import(ships, berths).OnlyWarning().Message);

    [Theory]
    [InlineData("quays")]
    [InlineData("terminals")]
    public void Every_made_up_terminal_imports(string folder)
    {
        var shipFiles = Directory.GetFiles(Needs.Reference($"data/{folder}"), "*.ships.csv");
        Assert.NotEmpty(shipFiles);
        foreach (var ships in shipFiles)
        {
            var tides = Open(ships.Replace(".ships.", ".tides."));
            var result = Importer.Import(new()
            {
                Ships = Open(ships),
                Berths = Open(ships.Replace(".ships.", ".berths.")),
                Tides = tides,
                Settings = new() { ChannelDepth = tides is null ? null : 13.8m },
            });

            Assert.Empty(result.Faults);
            Assert.Empty(result.Warnings);
            Assert.All(result.Readings.SelectMany(table => table.Columns), column => Assert.NotEmpty(column.Field));
        }
    }

    [Fact]
    public void The_example_week_imports()
    {
        var folder = Path.Combine(Repository.Root, "examples", "week");
        var (ships, berths, _) = Importer.Import(new()
        {
            Ships = Open($"{folder}/ships.csv"),
            Berths = Open($"{folder}/quay.csv"),
            Tides = Open($"{folder}/tides.csv"),
            Settings = new() { ChannelDepth = 13.2m, UnderKeel = 1 },
        }).Clean();

        Assert.Equal((28, 9), (ships.Count, berths.Single().Cranes));
    }

    private static InputFile? Open(string path) => File.Exists(path) ? new(path, File.ReadAllBytes(path)) : null;
}
