using System.Text;
using static Bap.Formats.Tests.Files;

namespace Bap.Formats.Tests;

public sealed class LimitTests
{
    private const string SheetPart = "xl/worksheets/sheet1.xml";

    private static readonly byte[] Small =
        Workbooks.Xlsx(("Ships", [["name", "arrival", "handling"], ["Anna", "2026-03-02 08:00", "2h"]]));

    [Fact]
    public void A_small_workbook_that_unpacks_to_a_huge_one_is_not_unpacked() =>
        Assert.Contains("unpacks to 200 MB", Refusal(Workbooks.WithPart(Small, SheetPart, _ => new byte[200 << 20])));

    [Theory]
    [InlineData("r=\"2\"", "r=\"1000000000\"")]
    [InlineData("r=\"C2\"", "r=\"XFD2\"")]
    public void A_sheet_that_reaches_absurdly_far_is_not_walked(string near, string far) =>
        Assert.Contains("copy the table", Refusal(Rewritten(SheetPart, near, far)));

    [Fact]
    public void A_count_of_strings_is_not_believed()
    {
        var book = Rewritten("xl/sharedStrings.xml", "uniqueCount=\"6\"", "uniqueCount=\"2000000000\"");

        Assert.InRange(BytesTaken(() => Assert.Single(Import(book).Clean().Ships)), 0, 20 << 20);
    }

    [Theory]
    [InlineData(2_958_465.99999999)]
    [InlineData(1e300)]
    [InlineData(-5)]
    public void A_date_outside_the_calendar_is_a_fault_of_its_cell(double serial)
    {
        var book =
            Workbooks.Xlsx(("Ships", [["name", "arrival", "handling"], ["Anna", new Shown(serial, "yyyy-mm-dd hh:mm"), "2h"]]));

        Assert.Equal((2, "arrival"), Import(book).OnlyFault() is var fault ? (fault.Line, fault.Column) : default);
    }

    [Fact]
    public void Twenty_thousand_ships_on_200_berths_in_20_MB_are_read()
    {
        var rows = Enumerable.Range(0, 20_000)
            .Select(index => $"Ship {index},2026-03-02 08:00,2h,B{index % 200},{new string('x', 1_020)}");
        var content = Encoding.UTF8.GetBytes(string.Join('\n', rows.Prepend("name,arrival,handling,berth,remarks")));

        var instance = Import(content).Clean();

        Assert.Equal((20_000, 200, 20), (instance.Ships.Count, instance.Berths.Count, content.Length >> 20));
    }

    private static byte[] Rewritten(string part, string old, string text) => Workbooks.WithPart(Small, part, xml =>
    {
        Assert.Contains(old, Encoding.UTF8.GetString(xml));
        return Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(xml).Replace(old, text));
    });

    private static string Refusal(byte[] book)
    {
        ImportResult? result = null;
        Assert.InRange(BytesTaken(() => result = Import(book)), 0, 20 << 20);
        return result!.OnlyFault().Message;
    }

    private static long BytesTaken(Action work)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        work();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
