using static Bap.Formats.Tests.Files;

namespace Bap.Formats.Tests;

/// <summary>Files for plain berths may have columns for people, with the headers that quays and cranes use.</summary>
public sealed class AdvancedHeaderTests
{
    private const string Berths = "name,depth\nNorth,12\nSouth,15";

    [Theory]
    [InlineData("Moves", "120/300", false)]
    [InlineData("Moves", "420", false)]
    [InlineData("moves", "0", true)]
    [InlineData("moves", "TBA by agent", true)]
    [InlineData("Boxes,Movimentos", "1,2", false)]
    [InlineData("Position,Cranes,Setup,Layout,Flag", "port side,STS 1-2,yes,A,x", false)]
    [InlineData("Sailing draft", "14", true)]
    [InlineData("Preferred berth", "any", true)]
    [InlineData("Max cranes", "as many as possible", true)]
    public void A_ships_column_changes_nothing(string header, string value, bool isWarnedOf)
    {
        var result = Import($"{NoShips},{header}\nAnna,2026-03-02 08:00,2h,{value}", Berths);

        Assert.Empty(result.Faults);
        RandomInstances.AssertSame(Import(OneShip, Berths).Clean(), result.Instance!);
        Assert.Equal(isWarnedOf ? [header] : [], result.Warnings.Select(warning => warning.Column));
    }

    [Theory]
    [InlineData("Cranes", "3")]
    [InlineData("cranes", "STS 1 and 2")]
    [InlineData("layout", "L-shaped")]
    [InlineData("Setup", "ro-ro")]
    [InlineData("setup", "30")]
    [InlineData("Clearance", "45")]
    [InlineData("marks", "0 to 320")]
    public void A_berths_column_changes_nothing_but_is_warned_of(string header, string value)
    {
        var result = Import(OneShip, $"name,{header}\nNorth,{value}");

        Assert.Contains($"--column \"berth.{header.ToLowerInvariant()}={header}\"", result.OnlyWarning().Message);
        RandomInstances.AssertSame(Import(OneShip, "name\nNorth").Clean(), result.Instance!);
    }

    [Theory]
    [InlineData("layout", "continous")]
    [InlineData("cranes", "-1")]
    [InlineData("crane_rate", "fast")]
    public void A_slip_in_a_column_that_was_meant_is_refused(string header, string value) =>
        Assert.Equal(header, Import(OneShip, $"name,{header}\nNorth,{value}").OnlyFault().Column);

    [Fact]
    public void Baps_own_names_are_read_for_plain_berths()
    {
        var (ships, berths, _) =
            Import($"{NoShips},moves\nAnna,2026-03-02 08:00,2h,420", "name,cranes\nNorth,3").Clean();

        Assert.Equal((420, 3), (ships[0].Moves, berths[0].Cranes));
        Assert.Equal("2", ShipWith("PREFERRED_BERTH", "South").Clean().Ships[0].PreferredBerthId);
    }

    [Fact]
    public void A_column_that_the_user_names_is_read()
    {
        var request = Request($"{NoShips},Sailing draft\nAnna,2026-03-02 08:00,2h,14", Berths);
        var options = new ImportOptions
        {
            Columns = new Dictionary<string, string> { ["departure_draft"] = "Sailing draft" },
        };

        Assert.Equal(14, (request with { Options = options }).Run().Clean().Ships[0].DepartureDraft);
    }

    [Fact]
    public void A_ship_that_has_only_moves_needs_the_cranes()
    {
        var instance = Import(
            $"{NoShips},Moves\nAnna,2026-03-02 08:00,2h,\nBea,2026-03-02 08:00,,420", "Name,Cranes\nNorth,3").Clean();

        Assert.Equal((420, 3), (instance.Ships[1].Moves, instance.Berths[0].Cranes));
    }

    [Fact]
    public void Other_sheets_of_a_terminals_workbook_stay_unread()
    {
        var instance = Import(Workbooks.Xlsx(
            ("March", [["Vessel", "ETA", "Stay", "Berth"], ["Anna", "2026-03-02 08:00", "2h", "North"]]),
            ("Equipment", [["Berth", "Cranes"], ["South", "3"]]),
            ("Tides", [["Time", "Height"], ["Monday", "high"]]))).Clean();

        Assert.Equal("North", instance.Berths.Single().Name);
        Assert.True(instance.Tides.IsEmpty);
    }
}
