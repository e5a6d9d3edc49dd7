using Bap.Formats.Schedules;
using Bap.Planning.Model;
using Bap.Planning.Operations;
using Bap.Planning.Timing;
using NodaTime;
using static Bap.Formats.Tests.Files;
using static Bap.Formats.Tests.PublishedPort;

namespace Bap.Formats.Tests;

public sealed class ScheduleTests
{
    [Fact]
    public void A_line_gets_its_own_calls_with_the_time_at_which_a_waiting_ship_need_arrive()
    {
        var export = ScheduleExporter.Csv(DocumentFor(Blue, March(2, 5)));

        Assert.Equal(
            ["ALFA|2026-03-02 06:00:00|", "BETA|2026-03-02 09:00:00|2026-03-02 16:00:00", "GAMMA|2026-03-05 09:00:00|"],
            Cells(export, "ship", "arrival", "need_arrive_by"));
        Assert.All(
            Cells(
                export, "for", "instance", "version", "standing", "published", "published_by", "printed", "time_zone"),
            row => Assert.Equal("line=Blue|Port|3|in force|2026-03-01 18:00:00|ana|2026-03-02 05:00:00|UTC", row));
        Assert.Empty(export.Warnings);
    }

    [Fact]
    public async Task Nothing_of_other_ships_costs_or_notes_is_anywhere_in_a_lines_or_an_agents_file()
    {
        // ZEBRA now overstays into BETA's time, so what needs attention names both.
        var instance = With(Port, "ZEBRA", ship => ship with { Handling = Duration.FromHours(6) });
        instance = With(instance, "ZEBRA", ship => ship.BerthedAt(new("1", March(2, 12))));
        foreach (var party in new[] { Blue, new(PartyKind.Agent, "Quill") })
        {
            var exports = await AllFormatsAsync(DocumentFor(party, March(2, 13), instance));
            foreach (var export in exports)
            {
                var text = WholeText(export);
                Assert.Contains("BETA", text);
                Assert.Contains("under review", text);
                Assert.All(
                    ["ZEBRA", "Z9", "Redline", "tugs", "pays late", "7331", "7,331", "cost", "penalty", "weight"],
                    secret => Assert.DoesNotContain(secret, text, StringComparison.OrdinalIgnoreCase));
                Assert.Contains(export.Warnings, warning => warning.Contains("ZEBRA") && warning.Contains("BETA"));
            }
        }
    }

    [Fact]
    public void A_recorded_time_is_actual_and_one_that_has_merely_passed_is_presumed()
    {
        var berthed = With(Port, "ALFA", ship => ship.BerthedAt(new("1", March(2, 6, 10))) with { HasArrived = true });
        var sailed = With(berthed, "ALFA", ship => ship with { ActualEnd = March(2, 11) });
        string[] columns = ["ship", "status", "arrival_is", "berthing", "berthing_is", "sailing", "sailing_is"];

        Assert.Equal(
            "ALFA|alongside|actual|2026-03-02 06:10:00|actual|2026-03-02 12:10:00|estimated", First(berthed, 8));
        Assert.Equal(
            "ALFA|presumed alongside|estimated|2026-03-02 06:00:00|presumed|2026-03-02 12:00:00|planned",
            First(Port, 8));
        Assert.Equal(
            "ALFA|presumed sailed|estimated|2026-03-02 06:00:00|presumed|2026-03-02 12:00:00|presumed",
            First(Port, 13));
        Assert.StartsWith("BETA|expected", First(sailed, 13));

        string First(Instance instance, int hour) =>
            Cells(ScheduleExporter.Csv(DocumentFor(Blue, March(2, hour), instance)), columns)[0];
    }

    [Fact]
    public void A_line_reads_that_a_call_is_omitted_or_has_no_berth_and_the_pilots_get_no_such_movement()
    {
        var instance = With(Port, "BETA", ship => ship with { Status = ShipStatus.Cancelled });
        var added = Port.Ships[3] with { Id = "5", Name = "DELTA", Arrival = March(6, 0) };
        instance = instance with { Ships = [.. instance.Ships.Take(3), added] };
        var document = DocumentFor(Blue, March(2, 5), instance) with { Deleted = [Port.Ships[3]] };

        Assert.Equal(
            ["ALFA|expected||North", "BETA|omitted||", "GAMMA|omitted||", "DELTA|no berth yet|under review|"],
            Cells(ScheduleExporter.Csv(document), "ship", "status", "review", "berth"));
        Assert.Contains("BETA omitted was planned for", WholeText(ScheduleExporter.Pdf(document)));

        var forPilots = document with { Party = Pilots };
        Assert.Equal(["ALFA", "ZEBRA"], Cells(ScheduleExporter.Csv(forPilots), "ship").Distinct());
        Assert.Contains("With no berth yet: DELTA", WholeText(ScheduleExporter.Pdf(forPilots)));
    }

    [Fact]
    public void The_period_limits_the_rows_and_a_file_without_any_still_has_its_version()
    {
        var day = DocumentFor(Blue, March(2, 5)) with { Next = Duration.FromHours(24) };
        var quiet = DocumentFor(Blue, March(3, 5)) with { Next = Duration.FromHours(24) };

        Assert.Equal(["ALFA", "BETA"], Cells(ScheduleExporter.Csv(day), "ship"));
        Assert.Equal(["|No calls in this period.|3"], Cells(ScheduleExporter.Csv(quiet), "ship", "status", "version"));
    }

    [Fact]
    public void Pilots_get_each_movement_in_order_with_its_own_draft_and_the_stops()
    {
        var instance = With(Port, "ALFA", ship => ship.BerthedAt(new("1", March(2, 6))));
        instance = instance with { Settings = new() { NoMovements = [new(March(2, 13), March(2, 15))] } };
        var document = DocumentFor(Pilots, March(2, 8), instance) with { Next = Duration.FromHours(8) };

        Assert.Equal(
            [
                "2026-03-02 12:00:00|sailing|ALFA|200|10.5|North|any|",
                "2026-03-02 12:00:00|berthing|ZEBRA|250|12|North|any|",
                "2026-03-02 13:00:00|no movements||||||2026-03-02 15:00:00",
                "2026-03-02 16:00:00|sailing|ZEBRA|250|12|North|any|",
                "2026-03-02 16:00:00|berthing|BETA|180|8|North|any|",
            ],
            Cells(
                ScheduleExporter.Csv(document),
                "time", "movement", "ship", "length", "draft", "berth", "tide", "stopped_until"));
        Assert.Equal(
            "ALFA|sailing|overdue|under review",
            Cells(
                ScheduleExporter.Csv(DocumentFor(Pilots, March(2, 14), instance)),
                "ship", "movement", "time_is", "review")[0]);
    }

    // The water is 10 m deep at 00:00 and 12:00, and 14 m at 06:00 and 18:00. It passes 12 m halfway.
    [Theory]
    [InlineData(12.0, 2, 6, "window", 3 * 60, (9 * 60) + 1)]
    [InlineData(12.0, 2, 3, "window", 3 * 60, (9 * 60) + 1)]
    [InlineData(12.0, 2, 12, "too low", 15 * 60, (21 * 60) + 1)]
    [InlineData(14.5, 2, 6, "too low", null, null)]
    [InlineData(10.0, 2, 12, "any", null, null)]
    [InlineData(12.0, 3, 5, "partly in the tide table", 27 * 60, null)]
    [InlineData(12.0, 4, 6, "not in the tide table", null, null)]
    [InlineData(null, 2, 6, "draft not known", null, null)]
    public void A_tide_window_is_the_one_around_the_movement(
        double? draft, int day, int hour, string word, int? opensMinute, int? closesMinute)
    {
        var points = Enumerable.Range(0, 6).Select(step => new TidePoint(At(step * 360)!.Value, step % 2 * 4));
        var instance = Port with { Tides = new([.. points]), Settings = new() { ChannelDepth = 11, UnderKeel = 1 } };
        var ship = Port.Ships[1] with { Draft = (decimal?)draft };

        var window = TideWindow.Around(March(day, hour), ship, Movement.Berthing, instance);

        Assert.Equal((word, At(opensMinute), At(closesMinute)), (window.Word, window.Opens, window.Closes));

        static Instant? At(int? minute) => minute is { } known ? March(2, 0) + Duration.FromMinutes(known) : null;
    }

    [Theory]
    [InlineData(4, false, "SUPERSEDED: version 3 is no longer in force. Version 4 is.")]
    [InlineData(3, true, "WHAT-IF: this is a trial on a copy, and is not in force.")]
    public async Task A_file_that_is_not_in_force_says_so_first(int inForce, bool isWhatIf, string caution)
    {
        var document = DocumentFor(Pilots, March(2, 5)) with { Standing = new(Third, inForce, isWhatIf) };

        var exports = await AllFormatsAsync(document);

        Assert.All(exports, export => Assert.Contains(caution, WholeText(export)));
        Assert.All(exports, export => Assert.Equal([caution], export.Warnings));
        using var book = Workbooks.Open(exports[1]);
        Assert.Equal(caution, book.GetSheetAt(0).GetRow(1).GetCell(0).StringCellValue);
    }

    [Fact]
    public async Task Names_stay_text_and_times_are_dates()
    {
        var instance = With(Port, "ALFA", ship => ship with { Name = "=海洋+1" });

        var exports = await AllFormatsAsync(DocumentFor(Pilots, March(2, 5), instance));

        Assert.Contains("in: =海洋+1.", Assert.Single(exports[0].Warnings));
        Assert.Equal("'=海洋+1", Cells(exports[2], "ship")[0]);
        using var book = Workbooks.Open(exports[1]);
        var row = book.GetSheetAt(0).GetRow(1);
        Assert.Equal(new DateTime(2026, 3, 2, 6, 0, 0, DateTimeKind.Unspecified), row.GetCell(0).DateCellValue);
        Assert.Equal("=海洋+1", row.GetCell(3).StringCellValue);
    }

    [Fact]
    public async Task A_plans_report_and_workbook_give_its_standing_its_owners_and_what_is_only_presumed()
    {
        var situation = Situation.At(Port, Published, March(2, 8));
        var draft = new PlanDocument("Port", situation.WithPast, situation.Plan, DateTimeOffset.UnixEpoch)
        {
            Standing = new(Version: null, VersionInForce: 3),
            Recorded = Port,
            Changes = [("GAMMA", null, ("North", March(5, 9))), ("OMEGA", ("North", March(5, 9)), null)],
        };

        var report = WholeText(Exporter.Pdf(draft));
        var export = await Exporter.WorkbookAsync(draft with { Standing = new(Third, 3) });

        Assert.All(
            [
                "DRAFT: this plan is not published. Version 3 is in force.", "Redline", "agent Rook",
                "GAMMA new call", "at berth North omitted", "is presumed",
            ],
            phrase => Assert.Contains(phrase, report));
        Assert.Contains("version 3, in force", WholeText(export));
        Assert.Equal("ALFA|Blue|Quill", Cells(Exporter.Csv(draft), "ship", "line", "agent")[0]);
        var imported = Importer.Import(new() { Ships = new("plan.xlsx", export.Content) }).Instance!;
        Assert.DoesNotContain(imported.Ships, ship => ship.HasBerthed);
    }
}
