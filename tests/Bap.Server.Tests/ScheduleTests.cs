using System.IO.Compression;

namespace Bap.Server.Tests;

public sealed class ScheduleTests : TerminalTest
{
    [Fact]
    public async Task A_schedule_has_the_version_and_the_facts_and_a_deleted_call_is_omitted()
    {
        await StartTerminalAsync(WithLines());
        Now = At(1);
        await RecordAsync("Alba", EventKind.Berthed, At(0));
        await ChangeAsync(new Change { DeleteShipId = "3" });

        var file = await ExportAsync("port", new() { Line = " bLUE " });

        var rows = file.Content.ToStringUtf8().Split("\r\n")[1..^1];
        Assert.Equal(["Alba,,alongside", "Coral,,omitted"], rows.Select(row => string.Join(',', row.Split(',')[..3])));
        Assert.All(rows, row => Assert.Contains(",line=Blue,port,1,in force,2026-03-01 23:00:00,", row));
        Assert.All(rows, row => Assert.EndsWith(",2026-03-02 01:00:00,UTC", row));
        Assert.StartsWith("Coral (ship 3) is omitted", Assert.Single(file.Warnings));
    }

    [Fact]
    public async Task A_draft_is_refused_until_it_is_published_and_the_version_before_is_then_superseded()
    {
        await StartTerminalAsync(WithLines());
        var draft = await ReplanAsync();
        Audience pilots = new() { Pilots = true };

        var refusal = await Refusal.Of(StatusCode.FailedPrecondition, ExportAsync(draft.Id, pilots));
        Assert.Contains("Publish it first", refusal.Message);
        Assert.Contains("DRAFT: this plan is not published. Version 1 is in force.", await WorkbookAsync(draft.Id));

        await PublishAsync(draft.Id);
        Assert.Contains(",port,2,in force,", (await ExportAsync(draft.Id, pilots)).Content.ToStringUtf8());
        Assert.Contains(",port,1,superseded,", (await ExportAsync("port@1", pilots)).Content.ToStringUtf8());
        Assert.Contains("version 2, in force", await WorkbookAsync("port"));
        Assert.Contains("version 1, superseded", await WorkbookAsync("port@1"));
    }

    [Fact]
    public async Task A_bad_party_or_period_is_refused_with_what_there_is()
    {
        await StartTerminalAsync(WithLines());

        Assert.Equal(
            "no current call has the line \"Green\"; they have Blue, Red", await RefusalOf(new() { Line = "Green" }));
        Assert.Contains("none has any", await RefusalOf(new() { Agent = "Quill" }));
        Assert.StartsWith("audience must be", await RefusalOf(null));
        Assert.StartsWith("audience must be", await RefusalOf(new() { Line = " " }));
        Assert.StartsWith("audience must be", await RefusalOf(new() { Shift = false }));
        Assert.Equal("next must be at least a minute", await RefusalOf(new() { Shift = true }, nextHours: 0));

        async Task<string> RefusalOf(Audience? audience, int? nextHours = null) =>
            (await Refusal.Of(StatusCode.InvalidArgument, ExportAsync("port", audience, nextHours))).Message;
    }

    [Fact]
    public async Task A_plan_that_leaves_out_old_calls_is_exported_without_them_and_breaks_no_rule()
    {
        var instance = OneBerth();
        instance.Ships.Add(new Ship(NewShip("Ancient", -1_000))
        {
            ActualBerthId = "1",
            ActualStart = At(-1_000),
            ActualEnd = At(-996),
        });
        instance.Berths[0].Id = "1";
        await StartTerminalAsync(instance);
        await PublishAsync((await ReplanAsync()).Id);

        var report = await Exports.ExportPlanAsync(new() { PlanId = "port", Format = FileFormat.Pdf }, Call);
        var workbook = await WorkbookAsync("port");

        Assert.Empty(report.Warnings);
        Assert.Contains("the calls that had sailed by Sun 22 Feb 23:00", workbook);
        Assert.DoesNotContain("Ancient", workbook);
    }

    private static Instance WithLines()
    {
        var instance = OneBerth();
        foreach (var ship in instance.Ships)
            ship.Line = ship.Name == "Brisa" ? "Red" : "Blue";
        return instance;
    }

    private async Task<ExportedFile> ExportAsync(string planId, Audience? audience, int? nextHours = null)
    {
        var request = new ExportScheduleRequest
        {
            PlanId = planId,
            Format = FileFormat.Csv,
            Audience = audience,
            Next = nextHours is { } hours ? Hours(hours) : null,
        };
        return await Exports.ExportScheduleAsync(request, Call);
    }

    /// <summary>The text of all parts of a plan's workbook.</summary>
    private async Task<string> WorkbookAsync(string planId)
    {
        var file = await Exports.ExportPlanAsync(new() { PlanId = planId, Format = FileFormat.Xlsx }, Call);
        await using var zip = new ZipArchive(new MemoryStream(file.Content.ToByteArray()));
        return string.Concat(zip.Entries.Select(entry => new StreamReader(entry.Open()).ReadToEnd()));
    }
}
