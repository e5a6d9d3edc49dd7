using System.Text;
using Bap.Planning.Model;
using Bap.Planning.Rules;
using NodaTime;
using NPOI.SS.UserModel;
using static Bap.Formats.Tests.Files;

namespace Bap.Formats.Tests;

public sealed class ExportTests
{
    private static readonly Instance Formulas = Import(
        "name,arrival,handling,window,length\n=1+1,2026-03-02 08:00,30h,29h,200\n@SUM(A1),2026-03-02 09:00,1h,,400",
        "name,length\n+North,300").Clean();

    private static readonly PlanDocument Document = new(
        "=March", Formulas, Verifier.Verify(Formulas, [new("1", "1", March(2, 8, 30), March(3, 14, 30))]),
        DateTimeOffset.UnixEpoch);

    [Fact]
    public async Task A_workbook_imports_to_the_same_instance_with_its_ids_and_settings()
    {
        foreach (var instance in Seeded.Samples(RandomInstances.All, 300))
        {
            var result = Import((await Exporter.WorkbookAsync("=São 1", instance)).Content);

            Assert.Empty(result.Faults);
            Assert.Equal("=São 1", result.Name);
            RandomInstances.AssertSame(instance, result.Instance!);
        }
    }

    [Fact]
    public async Task Csv_imports_to_the_same_ships()
    {
        // CSV has no way to hold a control character.
        foreach (var instance in Seeded.Samples(RandomInstances.All, 300)
            .Where(instance => !Texts(instance).Any(char.IsControl)))
        {
            var workbook = new InputFile("workbook", (await Exporter.WorkbookAsync("", instance)).Content);
            var result = Importer.Import(new()
            {
                Ships = new("ships", Exporter.Csv(instance).Content),
                Berths = workbook,
                Tides = instance.Tides.IsEmpty ? null : workbook,
                Settings = instance.Settings,
            });

            Assert.Empty(result.Faults);
            RandomInstances.AssertSame(instance, result.Instance!);
        }

        static string Texts(Instance instance) =>
            string.Concat(
                instance.Ships.Select(ship => ship.Name + ship.Reference)
                    .Concat(instance.Berths.Select(berth => berth.Name)));
    }

    [Fact]
    public void A_form_gives_back_the_row_that_it_shows()
    {
        foreach (var instance in Seeded.Samples(RandomInstances.All, 100)
            .Where(instance => !instance.Berths.Any(berth => berth.Name.Any(char.IsControl))))
        {
            var ships = instance.Ships.Select(ship =>
                RowForms.ReadShip(CellsOf(RowForms.DescribeShip(ship, instance)), instance).Ship with { Id = ship.Id });
            var berths =
                from berth in instance.Berths
                let cells = CellsOf(RowForms.DescribeBerth(berth, instance))
                select RowForms.ReadBerth(cells, instance, berth.Id).Berth with { Id = berth.Id };

            RandomInstances.AssertSame(instance, instance with { Ships = [.. ships], Berths = [.. berths] });
        }

        static Dictionary<string, string> CellsOf(IEnumerable<CellDescription> form) =>
            form.ToDictionary(cell => cell.Column, cell => cell.Text);
    }

    [Fact]
    public async Task A_plans_workbook_has_real_dates_and_durations_and_no_formula()
    {
        using var book = Workbooks.Open(await Exporter.WorkbookAsync(Document));
        var cells = book.GetSheet("Plan").GetRow(1).Cells;

        Assert.Equal(("=1+1", "+North"), (cells[1].StringCellValue, cells[4].StringCellValue));
        Assert.Equal(new DateTime(2026, 3, 3, 14, 30, 0), cells[7].DateCellValue);
        Assert.Equal(
            ("[h]:mm", 90), (cells[9].CellStyle.GetDataFormatString(), Math.Round(cells[9].NumericCellValue * 1440)));
        Assert.Equal(1830 + 900, cells[13].NumericCellValue);
        Assert.DoesNotContain(
            Enumerable.Range(0, book.NumberOfSheets).Select(book.GetSheetAt)
                .SelectMany(
                    sheet => Enumerable.Range(0, sheet.LastRowNum + 1).SelectMany(row => sheet.GetRow(row).Cells)),
            cell => cell.CellType == CellType.Formula);
    }

    [Fact]
    public async Task A_plans_workbook_imports_to_its_instance() =>
        RandomInstances.AssertSame(Formulas, Import((await Exporter.WorkbookAsync(Document)).Content).Clean());

    [Fact]
    public void A_plans_csv_guards_formulas_and_lists_the_unserved()
    {
        var lines = Encoding.UTF8.GetString(Exporter.Csv(Document).Content).Split("\r\n");

        Assert.StartsWith("\uFEFFship_id,ship,", lines[0], StringComparison.Ordinal);
        Assert.Equal(
            "1,'=1+1,,1,'+North,2026-03-02 08:00:00,2026-03-02 08:30:00,2026-03-03 14:30:00,"
                + "0:30:00,1:30:00,1830,900,0,2730,",
            lines[1]);
        Assert.Matches(@"^2,'@SUM\(A1\),,,,2026-03-02 09:00:00,{9}.*400", lines[2]);
    }

    [Fact]
    public async Task What_a_workbook_cannot_hold_is_reported_and_does_not_import_as_half()
    {
        var closures = Enumerable.Range(0, 1_000).Select(day => March(1, 0) + Duration.FromDays(day))
            .Select(start => new Interval(start, start + Duration.FromHours(1)));
        var instance =
            Formulas with { Berths = [Formulas.Berths[0] with { Name = " North", Closures = [.. closures] }] };

        var export = await Exporter.WorkbookAsync("", instance);

        Assert.Collection(
            export.Warnings, tidied => Assert.Contains("North", tidied), cut => Assert.Contains("closures", cut));
        Assert.Equal("closures", Import(export.Content).OnlyFault().Column);
    }

    [Fact]
    public async Task The_template_imports_once_it_is_filled_in()
    {
        using var book =
            Workbooks.Open(await Exporter.TemplateAsync(new() { Zone = DateTimeZoneProviders.Tzdb["Asia/Seoul"] }));
        var ship = book.GetSheet("Ships").CreateRow(1);
        ship.CreateCell(0).SetCellValue("Anna");
        ship.CreateCell(2).SetCellValue("2026-03-02 09:00");
        ship.CreateCell(3).SetCellValue("30:15");
        book.GetSheet("Berths").CreateRow(1).CreateCell(0).SetCellValue("North");
        using var filled = new MemoryStream();
        book.Write(filled, leaveOpen: true);

        var instance = Import(filled.ToArray()).Clean();

        Assert.Equal((March(2, 0), Duration.FromMinutes(1815), "North"),
            (instance.Ships[0].Arrival, instance.Ships[0].Handling, instance.Berths[0].Name));
    }
}
