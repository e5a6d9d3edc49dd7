using Bap.Formats.Schedules;
using Bap.Planning.Model;
using NodaTime;
using static Bap.Formats.Tests.Files;
using static Bap.Formats.Tests.PublishedPort;

namespace Bap.Formats.Tests;

public sealed class ShiftSheetTests
{
    [Fact]
    public void The_shift_has_one_page_with_the_quay_its_cranes_closures_and_remarks()
    {
        const string Closure = "2026-03-02 20:00/2026-03-02 22:00 @0-90";
        const string Outage = "2026-03-02 07:00/2026-03-02 19:00 #4";
        var instance = Import(
            """
            name,arrival,handling,length,min_cranes,remarks
            ALFA,2026-03-02 06:00,6h,200,2,reefers first
            BETA,2026-03-02 09:00,4h,180,1,
            """,
            $"""
            name,layout,length,marks,cranes,closures,crane_outages
            Main,continuous,600,B1 @0-300; B2 @300-600,4,{Closure},{Outage}
            """).Clean();
        var first = new Placement("1", March(2, 6)) { Position = 0, Cranes = 2, FirstCrane = 1 };
        var second = new Placement("1", March(2, 9)) { Position = 320, Cranes = 1, FirstCrane = 3 };
        Visit[] visits = [new("1", first, March(2, 12), March(2, 12)), new("2", second, March(2, 13), March(2, 13))];
        var document = DocumentFor(Shift, March(2, 6, 20), instance, visits);

        var page = Assert.Single(Pages(ScheduleExporter.Pdf(document)));
        Assert.All(
            [
                "Version 3, in force · published 1 Mar 2026 18:00 by ana", "?ALFA", "? presumed alongside", "now",
                "B2 (320-500 m)", "Main: crane 4 out", "Main (0-90 m) closed", "reefers first", "keep ZEBRA waiting",
            ],
            phrase => Assert.Contains(phrase, page));
        Assert.Equal(
            [
                "alongside|ALFA|0|1|2|reefers first", "berthing|BETA|320|3|3|", "sailing|ALFA|0|1|2|reefers first",
                "sailing|BETA|320|3|3|", "crane outage|||4|4|", "closure||0|||", "note|||||keep ZEBRA waiting",
            ],
            Cells(
                ScheduleExporter.Csv(document), "what", "ship", "from_metre", "first_crane", "last_crane", "remarks"));
    }

    [Theory]
    [InlineData(14, false)]
    [InlineData(60, true)]
    public void A_busy_shift_gets_smaller_print_and_then_says_what_has_no_room(int berthCount, bool isCut)
    {
        var numbers = Enumerable.Range(1, berthCount).ToList();
        var berths = numbers.ConvertAll(number => new Berth { Id = $"{number}", Name = $"Berth {number}" });
        var ships = numbers.ConvertAll(number => Port.Ships[1] with { Id = $"{number}", Name = $"SHIP {number}" });
        var visits = numbers.ConvertAll(number => new Visit($"{number}", $"{number}", March(2, 7), March(2, 11)));

        var export = ScheduleExporter.Pdf(DocumentFor(Shift, March(2, 5), new(ships, berths, new()), visits));

        var page = Assert.Single(Pages(export));
        Assert.Equal(isCut, page.Contains("of 120 movements."));
        Assert.Equal(isCut, page.Contains("of 60 berths."));
        Assert.Equal(isCut ? 2 : 0, export.Warnings.Count);
    }

    [Theory]
    [InlineData(false, 1)]
    [InlineData(false, 366 * 24 * 60)]
    [InlineData(true, 600)]
    public void Two_quays_and_a_long_remark_stay_on_the_page_for_any_period(bool plainUnits, int minutes)
    {
        var quay = Port.Berths[0] with { Layout = Layout.Continuous, Length = 900, Cranes = 9 };
        var instance = With(Port, "ALFA", ship => ship with { Remarks = new('W', Limits.RemarksLength) }) with
        {
            Berths = [quay, quay with { Id = "2", Name = "South" }],
            Settings = new() { PlainUnits = plainUnits },
        };
        var visits = Published.Select(visit => visit with { Placement = visit.Placement with { Position = 0 } });
        var document = DocumentFor(Shift, March(2, 7), instance, visits) with { Next = Duration.FromMinutes(minutes) };

        var page = Assert.Single(Pages(ScheduleExporter.Pdf(document)));

        Assert.Contains("South 900 m", page);
    }
}
