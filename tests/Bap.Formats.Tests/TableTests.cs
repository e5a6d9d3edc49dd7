using System.Text;
using NodaTime;
using static Bap.Formats.Tests.Files;

namespace Bap.Formats.Tests;

public sealed class TableTests
{
    [Theory]
    [InlineData("name,arrival,handling\r\nAnna,2026-03-02 08:00,2h\r\n")]
    [InlineData("name,arrival,handling\rAnna,2026-03-02 08:00,2h\r\u001A")]
    [InlineData("name;arrival;handling\nAnna;2026-03-02 08:00;2h")]
    [InlineData("sep=;\nname;arrival;handling\nAnna;2026-03-02 08:00;2h")]
    [InlineData("name\tlength\tarrival\thandling\nAnna\t\t2026-03-02 08:00\t2h")]
    [InlineData("\n Handling ,NAME, Arrival,Cost per minute,\n\n,,,,\n2h , \"Anna\" ,2026-03-02\u00A008:00,1E+00,\n \n")]
    public void Separators_line_ends_case_and_spaces_do_not_matter(string text)
    {
        var ship = Assert.Single(Import(text).Clean().Ships);

        Assert.Equal(
            ("Anna", March(2, 8), Duration.FromHours(2), 1),
            (ship.Name, ship.Arrival, ship.Handling, ship.CostPerMinute));
    }

    [Theory]
    [InlineData("utf-8", "\uFEFF")]
    [InlineData("utf-16", "\uFEFF")]
    [InlineData("utf-16", "")]
    [InlineData("utf-16BE", "\uFEFF")]
    [InlineData("utf-32", "\uFEFF")]
    public void Any_Unicode_encoding_is_read(string encoding, string mark) =>
        Assert.Equal(
            "São",
            Import(Encoding.GetEncoding(encoding).GetBytes(mark + OneShip.Replace("Anna", "São"))).Clean().Ships[0].Name);

    [Theory]
    [InlineData("\"Anna, \"\"the Great\"\"\"", "Anna, \"the Great\"")]
    [InlineData("Anna \"II\"", "Anna \"II\"")]
    public void A_name_may_hold_separators_and_quotes(string cell, string name) =>
        Assert.Equal(name, Import(OneShip.Replace("Anna", cell)).Clean().Ships[0].Name);

    [Fact]
    public void A_header_alone_is_an_instance_with_no_ships() => Assert.Empty(Import(NoShips).Clean().Ships);

    [Fact]
    public void A_code_page_is_not_guessed() =>
        Assert.Equal(
            new(
                "ships.csv",
                2,
                "",
                "S\uFFFDo,2026-03-02 08:00,2h",
                "is not UTF-8 text; open the file and save it as \"CSV UTF-8\""),
            Import(Encoding.Latin1.GetBytes(OneShip.Replace("Anna", "São"))).OnlyFault());

    [Theory]
    [InlineData("", "is empty")]
    [InlineData("EFBBBF0D0A", "is empty")]
    [InlineData("89504E470D0A1A0A00", "is not plain text")]
    [InlineData("504B03041400", "looks like an Excel workbook")]
    [InlineData("D0CF11E0A1B11AE1", "looks like an Excel workbook")]
    public void A_file_that_is_no_table_is_refused_whole(string bytes, string message)
    {
        var fault = Import(Convert.FromHexString(bytes)).OnlyFault();

        Assert.Equal(("ships.csv", 0, "", ""), fault.Where());
        Assert.StartsWith(message, fault.Message);
    }

    [Theory]
    [InlineData($"Line-up for March\n{OneShip}", 1, "", "is not a header")]
    [InlineData(",,,", 1, "", "is not a header")]
    [InlineData("name,handling\nAnna,2h\nBela,3h", 1, "arrival", "is missing from the header; add this column")]
    [InlineData("name,arival,handling", 1, "arrival", "is missing from the header; add this column, or rename \"arival\"")]
    [InlineData($"{NoShips},Name", 1, "Name", "heads both column 1 and column 4")]
    [InlineData($"{OneShip}\nBela, Jr,2026-03-02 08:00,2h", 3, "", "has 4 cells, but the header has 3")]
    [InlineData($"{OneShip}\n\"Bela,2026-03-02 08:00,2h\nCleo", 3, "", "has a cell that starts with a quote")]
    [InlineData($"{NoShips}\r\n\r\n\"An\r\nna\",2026-03-02 08:00,2h\r\nBela,2026-03-02 08:00,8", 5, "handling", "has no unit")]
    public void A_broken_table_is_one_fault_at_its_line(string text, int line, string column, string message)
    {
        var fault = Import(text).OnlyFault();

        Assert.Equal((line, column), (fault.Line, fault.Column));
        Assert.StartsWith(message, fault.Message);
    }

    [Theory]
    [InlineData($"{NoShips},lenght", 1, "lenght", "is ignored; did you mean length?")]
    [InlineData($"{NoShips},Draft (m)", 1, "Draft (m)", "is ignored; did you mean draft?")]
    [InlineData($"{NoShips},handeling@North", 1, "handeling@North", "is ignored; did you mean handling@North?")]
    [InlineData($"{NoShips},agent", 1, "agent", "is not a column of ships, and is ignored")]
    [InlineData($"{NoShips},\nAnna,2026-03-02 08:00,2h,264", 1, "column 4", "has no header, and is ignored")]
    [InlineData($"{NoShips},length\nAnna,2026-03-02 08:00,2h", 2, "", "the last are taken as empty")]
    [InlineData($"{NoShips}\n\"Anna,2026-03-02 08:00,2h\nBela\",2026-03-02 08:00,2h", 2, "", "if these are rows, unquote it")]
    public void Nothing_is_passed_over_without_a_warning(string text, int line, string column, string message)
    {
        var warning = Import(text).OnlyWarning();

        Assert.Equal((line, column), (warning.Line, warning.Column));
        Assert.EndsWith(message, warning.Message);
    }

    [Fact]
    public void A_long_value_is_quoted_in_part() =>
        Assert.Equal(new string('x', 117) + "...", ShipWith("name", new string('x', 10_000)).OnlyFault().Value);

    [Fact]
    public void A_file_past_a_limit_is_one_fault()
    {
        Assert.StartsWith("is larger than 32 MB", Import(new byte[(32 << 20) + 1]).OnlyFault().Message);
        Assert.StartsWith("has more than 1,000 cells", Import(NoShips + new string(',', 1_000)).OnlyFault().Message);
        Assert.StartsWith(
            "has more than 50,000 ships",
            Import(NoShips + string.Concat(Enumerable.Repeat("\nx", 50_001))).OnlyFault().Message);
    }
}
