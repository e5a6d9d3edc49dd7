using Bap.Client.Connections;
using Bap.Client.Files;
using Bap.Client.Local;

namespace Bap.Tui.Tests;

/// <summary>Writing a party's schedule in the console, and which files one may replace.</summary>
public sealed class ScheduleFileTests() : ConsoleTest(Now)
{
    private const string Now = "2026-03-02 07:00";

    private const string Ships = """
        name,arrival,handling,line,service,agent
        ALFA,2026-03-02 08:00,2h,"Blue, Ltd",AX1,Quill
        BETA,2026-03-02 08:00,4h,Red,RX2,Quill
        GAMMA,2026-03-05 08:00,4h,RED,RX2,Quill
        """;

    private string Target => Path.Combine(Folder, "target.csv");

    [Fact]
    public void Each_partys_file_is_recognised_and_no_other_kind_replaces_it()
    {
        Publish(Import(Ships));
        using var server = new Connection(new BapHome(Folder), Now);
        Audience[] parties =
        [
            new() { Line = "blue, ltd" }, new() { Agent = "Quill" }, new() { Service = "RX2" },
            new() { Pilots = true }, new() { Shift = true },
        ];
        foreach (var party in parties)
        {
            foreach (var format in new[] { FileFormat.Pdf, FileFormat.Xlsx, FileFormat.Csv })
            {
                var file = server.Exports.ExportSchedule(
                    new() { PlanId = "March", Format = format, Audience = party },
                    cancellationToken: TestContext.Current.CancellationToken);
                OutputFiles.Save(Target, file);

                var replacing = Enum.GetValues<FileKind>().Where(kind => FileKinds.WhyKeep(Target, kind) is null);
                Assert.Equal([ScheduleKinds.For(party)], replacing);
            }
        }

        Assert.Equal("a shift sheet", FileKinds.WhyKeep(Target, FileKind.Plan));
        File.WriteAllText(Target, File.ReadAllText(Target).Replace("2026-03-02 07:00:00", "02/03/2026 07:00"));
        Assert.Equal(FileKind.Other, FileKinds.Of(Target));
    }

    [Fact]
    public void The_form_offers_each_party_with_its_own_file_name()
    {
        Publish(Import(Ships));

        var screen = Open().Go("Plan").Sees("BETA").Press("w").Sees("version 1, in force", "March-v1.pdf");
        screen.Type("p").Sees("March-pilots-v1.pdf").Type("l").Sees("line Blue, Ltd", "March-Blue-Ltd-v1.pdf");
        screen.Type("l").Sees("line Red").Fill("File", Target).Fill("Next", "soon").Press("Enter");
        screen.Sees("must be a time such as 24h").Fill("Next", "24h").Press("Enter").Sees("Wrote ");

        Assert.Equal(["ship", "BETA"], File.ReadLines(Target).Select(line => line.Split(',')[0]));
    }
}
