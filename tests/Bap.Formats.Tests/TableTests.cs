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
    [InlineData(
        "\n Handling ,NAME, Arrival,Cost per minute,\n\n,,,,\n2h , \"Anna\" ,2026-03-02\u00A008:00,1E+00,\n \n")]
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
            Import(Encoding.GetEncoding(encoding).GetBytes(mark + OneShip.Replace("Anna", "São")))
                .Clean().Ships[0].Name);

    [Theory]
    [InlineData("\"Anna, \"\"the Great\"\"\"", "Anna, \"the Great\"")]
    [InlineData("Anna \"II\"", "Anna \"II\"")]
    public void A_name_may_hold_separators_and_quotes(string cell, string name) =>
        Assert.Equal(name, Import(OneShip.Replace("Anna", cell)).Clean().Ships[0].Name);

    [Fact]
    public void A_header_alone_is_an_instance_with_no_ships() => Assert.Empty(Import(NoShips).Clean().Ships);

    [Fact]
    public void Western_text_is_read_with_a_word_to_check() =>
        Assert.Contains(
            "if \"São\" is wrong",
            Import(Encoding.Latin1.GetBytes(OneShip.Replace("Anna", "São"))).OnlyWarning().Message);

    [Fact]
    public void A_column_that_is_not_read_is_listed() =>
        Assert.Equal(
            [new("Navio", "name", ""), new("ETA", "arrival", ""), new("Stay (h)", "handling", "hours"),
                new("Flag", "", "")],
            Import("Line-up for March\nNavio,ETA,Stay (h),Flag").Readings[0].Columns);

    [Theory]
    [InlineData("", "is empty")]
    [InlineData("EFBBBF0D0A", "is empty")]
    [InlineData("89504E470D0A1A0A00", "is neither a workbook nor plain text")]
    [InlineData("504B03041400", "is damaged")]
    [InlineData("D0CF11E0A1B11AE1", "is damaged")]
    public void A_file_that_is_no_table_is_refused_whole(string bytes, string message)
    {
        var fault = Import(Convert.FromHexString(bytes)).OnlyFault();

        Assert.Equal(("ships.csv", 0, "", ""), fault.Where());
        Assert.StartsWith(message, fault.Message);
    }

    [Theory]
    [InlineData("Woche 9\nSchiff,Ankunft,Stand\nAnna,2026-03-02,Arrived", 2, "", "is no header that bap knows")]
    [InlineData(",,,", 0, "", "is no header")]
    [InlineData("name,handling\nAnna,2h\nBela,3h", 1, "arrival", "is missing from the header; add this column")]
    [InlineData("name,arival,handling", 1, "arrival",
        "is missing from the header; add this column, or name it with --column \"arrival=arival\"")]
    [InlineData($"{NoShips},Name", 1, "Name", "is name, and so is column 1")]
    [InlineData($"{OneShip}\nBela, Jr,2026-03-02 08:00,2h", 3, "", "has 4 cells, but the header has 3")]
    [InlineData($"{OneShip}\n\"Bela,2026-03-02 08:00,2h\nCleo", 3, "", "has a cell that starts with a quote")]
    [InlineData(
        $"{NoShips}\r\n\r\n\"An\r\nna\",2026-03-02 08:00,2h\r\nBela,2026-03-02 08:00,8", 5, "handling", "has no unit")]
    public void A_broken_table_is_one_fault_at_its_line(string text, int line, string column, string message)
    {
        var fault = Import(text).OnlyFault();

        Assert.Equal((line, column), (fault.Line, fault.Column));
        Assert.StartsWith(message, fault.Message);
    }

    [Theory]
    [InlineData($"{NoShips},lenght", 1, "lenght", "is ignored; did you mean length?")]
    [InlineData($"{OneShip}\nTotal,,2h", 3, "", "is a line of totals, and is left out")]
    [InlineData($"{NoShips},handeling@North", 1, "handeling@North", "is ignored; did you mean handling@North?")]
    [InlineData($"Zora,2026-03-01 08:00,2h\n{OneShip}", 1, "", "stands above the header in line 2, and is left out")]
    [InlineData($"{NoShips},\nAnna,2026-03-02 08:00,2h,264", 1, "4", "has no header, and is ignored")]
    [InlineData($"{NoShips},length\nAnna,2026-03-02 08:00,2h", 2, "", "the last are taken as empty")]
    [InlineData(
        $"{NoShips}\n\"Anna,2026-03-02 08:00,2h\nBela\",2026-03-02 08:00,2h", 2, "", "if these are rows, unquote it")]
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
