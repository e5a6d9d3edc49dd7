using System.IO.Compression;
using System.Text;
using Bap.Client.Connections;
using Bap.Client.Files;
using Bap.Client.Local;
using Grpc.Core;
using Microsoft.Data.Sqlite;

namespace Bap.Tui.Tests;

/// <summary>Which files an export or a backup may replace, tried on what a real server writes.</summary>
public sealed class ReplaceFileTests : ConsoleTest
{
    private const string ReleasedShips = "\uFEFFname,reference,arrival,handling,deadline,length,draft,cost_per_minute,"
        + "pinned_berth,pinned_start,status,actual_berth,actual_start,actual_end,bap_id\r\n"
        + "ALFA,,2026-03-02 08:00:00,2:00:00,,264,,1,,,expected,,,,1\r\n";

    private const string ReleasedPlan = "\uFEFFship_id,ship,reference,berth_id,berth,arrival,start,end,wait,late,"
        + "service,lateness,overtime,total,unserved\r\n"
        + "1,ALFA,,1,North,2026-03-02 08:00:00,2026-03-02 08:00:00,2026-03-02 10:00:00,"
        + "0:00:00,0:00:00,120,0,0,120,\r\n";

    private string Target => Path.Combine(Folder, "target.csv");

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Every_export_is_recognised(bool plainUnits)
    {
        const string Ships = """"
            name,arrival,handling,"handling@Kai, Süd",length
            "AL, ""FA""",2026-03-02 08:00,2h,3h,100
            TOO LONG,2026-10-25 02:30+02:00,4h,,400
            """";
        var settings = new Settings { PlainUnits = plainUnits, TimeZone = "CET" };
        var instance = Import(Ships, "name,length\n\"Kai, Süd\",300", settings);
        var run = Solve(instance);

        Assert.All([FileFormat.Csv, FileFormat.Xlsx, FileFormat.Pdf],
            format => Assert.Equal(FileKind.Plan, KindOf(Export(run, format))));
        Assert.All([FileFormat.Csv, FileFormat.Xlsx],
            format => Assert.Equal(FileKind.Instance, KindOf(Export(instance, format))));
    }

    [Fact]
    public void Exports_with_quays_cranes_tides_and_owners_are_recognised()
    {
        const string Ships = """
            name,arrival,moves,length,draft,departure_draft,preferred_position@Main,line,service,agent,imo,remarks
            ALFA,2026-03-02 08:00,200,100,9,10,40,Blue,AX1,Quill,9321483,"slow, careful"
            """;
        var instance = Import(Ships, "name,layout,length,marks,cranes\nMain,continuous,600,B1 @0-600,4");
        TideTable tides = new() { Points = { Tide("2026-03-02 00:00", 1), Tide("2026-03-03 00:00", 3) } };
        SomeoneElseMakes(
            new() { Settings = new Settings(instance.Settings) { ChannelDepth = 14 } }, new() { Tides = tides });
        var run = Solve(Stored);

        Assert.All([FileFormat.Csv, FileFormat.Xlsx], format =>
        {
            Assert.Equal(FileKind.Plan, KindOf(Export(run, format)));
            Assert.Equal(FileKind.Instance, KindOf(Export(Stored, format)));
        });

        static TidePoint Tide(string time, double height) => new() { Time = Utc(time), Height = height };
    }

    [Fact]
    public void A_CSV_file_is_an_export_only_as_it_was_written()
    {
        Assert.Equal(FileKind.Plan, KindOf(ReleasedPlan));
        Assert.Equal(FileKind.Instance, KindOf(ReleasedShips));
        Assert.Equal(FileKind.Nothing, KindOf(""));
        Assert.All(
            [
                ThreeShips,
                "\n",
                ReleasedShips.Replace(",bap_id", "").Replace(",1\r", "\r"),
                ReleasedShips + "BETA,,2026-03-02 09:00:00,2:00:00,,,,1,,,expected,,,,\r\n",
                ReleasedShips.Replace("2026-03-02 08:00:00", "02/03/2026 08:00"),
                ReleasedPlan.Replace("\r\n", ",notes\r\n"),
            ],
            text => Assert.Equal(FileKind.Other, KindOf(text)));
    }

    [Fact]
    public void A_template_and_a_workbook_that_another_program_saved_are_no_exports()
    {
        using var server = new Connection(new BapHome(Folder));
        var template = server.Exports.ExportTemplate(new(), cancellationToken: TestContext.Current.CancellationToken);
        var book = Export(Import(), FileFormat.Xlsx);

        Assert.Equal(FileKind.Other, KindOf(template.Content.ToByteArray()));
        var savedByExcel = WithZipEntry(book, "docProps/app.xml", "<Application>Microsoft Excel</Application>");
        Assert.Equal(FileKind.Other, KindOf(savedByExcel));
        Assert.Equal(FileKind.Other, KindOf(WithZipEntry(book, "xl/sharedStrings.xml", "<sst/>")));
        Assert.Equal(FileKind.Other, KindOf(book[..1_000]));
    }

    [Fact]
    public void Another_programs_PDF_and_a_report_with_notes_are_no_exports()
    {
        var report = Export(Solve(Import()), FileFormat.Pdf);

        Assert.Equal(FileKind.Other, KindOf("%PDF-1.7\n<</Creator(Writer)>>\nstartxref\n9\n%%EOF"));
        Assert.Equal(FileKind.Other, KindOf([.. report, .. "<</Type/Annot>>\nstartxref\n9\n%%EOF"u8]));
    }

    [Fact]
    public async Task A_backup_is_told_from_a_servers_database_and_from_another_programs()
    {
        var cancel = TestContext.Current.CancellationToken;
        using var server = new Connection(new BapHome(Folder));
        using var backup = server.Server.Backup(new(), cancellationToken: cancel);
        var chunks = await backup.ResponseStream.ReadAllAsync(cancel).ToListAsync(cancel);
        var foreign = Path.Combine(Folder, "invoices.db");
        using (var connection = new SqliteConnection($"Data Source={foreign};Pooling=False"))
        {
            await connection.OpenAsync(cancel);
            using var command = new SqliteCommand("CREATE TABLE instances (id)", connection);
            await command.ExecuteNonQueryAsync(cancel);
        }

        StopServer();

        Assert.Equal(FileKind.Backup, KindOf([.. chunks.SelectMany(chunk => chunk.Content)]));
        Assert.Equal(FileKind.ServerDatabase, FileKinds.Of(Path.Combine(Folder, "bap.db")));
        Assert.Equal(FileKind.Other, FileKinds.Of(foreign));
    }

    [Fact]
    public void The_console_says_what_a_plan_would_replace()
    {
        Solve(Import());
        File.WriteAllText(Target, ReleasedShips);

        var screen = Open().Press("2").Sees("BETA").Press("w").Sees("March.pdf").Fill("File", Target).Press("Enter");

        screen.Sees("It is an exported instance.", "replace it anyway").Press("y").Sees("Wrote ");
        Assert.Null(FileKinds.WhyKeep(Target, FileKind.Plan));
    }

    private static byte[] WithZipEntry(byte[] book, string part, string content)
    {
        using var copy = new MemoryStream();
        copy.Write(book);
        using (var zip = new ZipArchive(copy, ZipArchiveMode.Update, leaveOpen: true))
        {
            zip.GetEntry(part)?.Delete();
            using var writer = new StreamWriter(zip.CreateEntry(part).Open());
            writer.Write(content);
        }

        return copy.ToArray();
    }

    private byte[] Export(Run run, FileFormat format)
    {
        using var server = new Connection(new BapHome(Folder));
        return server.Exports.ExportPlan(new() { PlanId = run.Id, Format = format }).Content.ToByteArray();
    }

    private byte[] Export(Instance instance, FileFormat format)
    {
        using var server = new Connection(new BapHome(Folder));
        return server.Exports.ExportInstance(new() { InstanceId = instance.Id, Format = format }).Content.ToByteArray();
    }

    private FileKind KindOf(string text) => KindOf(Encoding.UTF8.GetBytes(text));

    private FileKind KindOf(byte[] content)
    {
        File.WriteAllBytes(Target, content);
        return FileKinds.Of(Target);
    }
}
