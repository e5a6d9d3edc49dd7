using Bap.Planning.Model;
using NodaTime;
using static Bap.Formats.Tests.Files;

namespace Bap.Formats.Tests;

public sealed class DescriptiveColumnTests
{
    private const string Anna = "Anna,2026-03-02 08:00,2h";

    [Theory]
    [InlineData("line,service,agent,imo,remarks")]
    [InlineData("Shipping Line,Service Name,Agency,IMO No.,Comments")]
    [InlineData("Armador,Serviço,Agência,Nº IMO,Observações")]
    [InlineData("Naviera,Servicio,Agente marítimo,Número OMI,Observaciones")]
    public void They_are_read_in_three_languages(string headers)
    {
        var ship = Import($"{NoShips},{headers}\n{Anna},Alba,Tango,Sol,9321483,Bunkers").Clean().Ships[0];

        Assert.Equal(
            ["Alba", "Tango", "Sol", "9321483", "Bunkers"],
            [ship.Line, ship.Service, ship.Agent, ship.Imo, ship.Remarks]);
    }

    [Fact]
    public void An_imo_that_a_workbook_holds_as_a_number_is_text()
    {
        object?[][] rows = [["name", "arrival", "handling", "IMO"], ["Anna", "2026-03-02 08:00", "2h", 9321483.0]];

        Assert.Equal("9321483", Import(Workbooks.Xlsx(("Ships", rows))).Clean().Ships[0].Imo);
    }

    [Theory]
    [InlineData("9,321,483", "9321483")]
    [InlineData("9 321 483", "9321483")]
    [InlineData("9321483.0", "9321483")]
    [InlineData("9.321483E+06", "9321483")]
    [InlineData("9.32E+06", "9.32E+06")]
    [InlineData("0321483", "0321483")]
    public void An_imo_loses_the_format_of_a_number(string cell, string imo) =>
        Assert.Equal(imo, ShipWith("IMO", cell).Clean().Ships[0].Imo);

    [Theory]
    [InlineData("Line No.")]
    [InlineData("Line #")]
    [InlineData("Service (h)")]
    [InlineData("Lane")]
    public void A_header_over_other_things_is_not_read(string header) =>
        Assert.Equal("", Assert.Single(ShipWith(header, "7").Readings, IsOfShips).Columns[^1].Field);

    [Theory]
    [InlineData("Carrier,Operator", "A,B", "is ignored, because column 4 is line")]
    [InlineData("Has arrived", "soon", "is neither yes nor no")]
    [InlineData("Forecast end", "week 12", "has no times")]
    [InlineData("Sailed", "Y", "has no times")]
    public void Odd_content_refuses_no_file(string headers, string cells, string warning) =>
        Assert.StartsWith(warning, Import($"{NoShips},{headers}\n{Anna},{cells}").OnlyWarning().Message);

    [Fact]
    public void Long_text_is_cut_between_characters()
    {
        var result = ShipWith("agent", new string('a', Limits.TextLength - 1) + "🚢");

        Assert.StartsWith("is cut to its first 200", result.OnlyWarning().Message);
        Assert.Equal(new string('a', Limits.TextLength - 1), result.Instance!.Ships[0].Agent);
    }

    [Fact]
    public void A_newer_line_up_without_their_columns_keeps_them()
    {
        var stored = Import($"{NoShips},line,remarks\n{Anna},Alba,Bunkers").Clean();

        var ship = stored.Revise($"{NoShips},remarks\n{Anna},").Clean().Ships[0];

        Assert.Equal(("Alba", null), (ship.Line, ship.Remarks));
    }

    [Theory]
    [InlineData("Anna", "9321483", "1")]
    [InlineData("Anna", "IMO 9321483", "1")]
    [InlineData("Anna", "TBA", "1")]
    [InlineData("Anna", "9454448", "2")]
    [InlineData("Renamed", "9321483", "1")]
    public void An_imo_number_tells_ships_apart(string name, string imo, string id)
    {
        var stored = Import($"{NoShips},imo\n{Anna},9321483").Clean();

        var revised = stored.Revise($"{NoShips},imo\n{name},2026-03-02 11:00,2h,{imo}").Clean();

        Assert.Equal(id, Assert.Single(revised.Ships).Id);
    }

    [Fact]
    public void The_settings_of_replans_are_read_from_their_sheet()
    {
        object?[][] ships = [["name", "arrival", "handling"]];
        object?[][] rows = [["setting", "value"], ["change_threshold", "0:30"], ["freeze", "24h"]];

        var settings = Import(Workbooks.Xlsx(("Ships", ships), ("Settings", rows))).Clean().Settings;

        Assert.Equal((Duration.FromMinutes(30), Duration.FromDays(1)), (settings.ChangeThreshold, settings.Freeze));
    }

    private static bool IsOfShips(TableReading reading) => reading.Subject == "ships";
}
