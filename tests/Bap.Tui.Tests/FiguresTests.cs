using Bap.Client.Files;

namespace Bap.Tui.Tests;

public sealed class FiguresTests() : ConsoleTest(now: "2026-03-09 07:00")
{
    private const string Ships = """
        name,line,arrival,handling,actual_berth,actual_start,actual_end
        ALFA,=Blue,2026-03-02 08:00,2h,North,2026-03-02 09:00,2026-03-02 11:00
        BETA,Red,2026-03-08 08:00,4h,North,2026-03-08 11:00,2026-03-08 15:00
        GAMA,Red,2026-03-01 08:00,4h,North,2026-03-01 08:30,2026-03-01 12:00
        """;

    [Fact]
    public void A_viewer_steps_through_the_figures_lists_calls_and_writes_one_lines_file()
    {
        Import(Ships);
        var path = Path.Combine(Folder, "red.csv");

        var screen = Open(role: Role.Viewer).Go("Ships").Sees("ALFA").Press("&")
            .Sees("Mon 2 Mar 2026 to Sun 8 Mar 2026").SeesRow("Total", "2", "2:00", "3:00");
        screen.Press("Left").Sees("Mon 23 Feb 2026 to Sun 1 Mar 2026").SeesRow("Red", "1", "0:30");
        screen.Press("Right +").Sees("Mon 23 Feb 2026 to Sun 8 Mar 2026").SeesRow("Total", "3", "1:30");
        screen.Press("End Enter").Sees("GAMA", "BETA").SeesNo("ALFA").Press("Esc");
        screen.Press("f b b").Sees("the line Red").SeesRow("North", "2", "1:45");
        screen.Press("w").Sees("March-Red-figures-2026-03-08.pdf").Fill("File", path).Press("Enter").Sees("Wrote");

        Assert.StartsWith("North,2,0,0,0,2,0,0,2,105,180,,", File.ReadAllLines(path)[1]);
    }

    [Theory]
    [InlineData(null, FileKind.Figures)]
    [InlineData("=Blue", FileKind.PartyFigures)]
    public void The_files_are_recognised_and_a_name_is_no_formula(string? line, FileKind kind)
    {
        var request = new GetReportRequest
        {
            InstanceId = Import(Ships).Id,
            Audience = line is null ? null : new() { Line = line },
        };
        var path = Path.Combine(Folder, "figures");
        foreach (var format in new[] { FileFormat.Pdf, FileFormat.Xlsx, FileFormat.Csv })
        {
            var file = Colleague.Reports.ExportReport(
                new() { Report = request, Format = format }, cancellationToken: TestContext.Current.CancellationToken);
            OutputFiles.Save(path, file);

            Assert.Equal(kind, FileKinds.Of(path));
        }

        Assert.StartsWith("'=Blue,1,", File.ReadAllLines(path)[1]);
    }
}
