using Bap.Client.Reports;
using Bap.V1;
using Google.Protobuf.WellKnownTypes;

namespace Bap.Client.Tests;

public sealed class ChangesReportTests
{
    [Fact]
    public void The_list_names_both_versions_and_gives_times_in_the_zone_of_the_port()
    {
        var answer = new ListChangesResponse
        {
            Instance = new() { Name = "port", Settings = new() { TimeZone = "America/Sao_Paulo" } },
            Since = new() { Version = 2 },
            Plan = new() { Publication = new() { Version = 3 } },
        };
        answer.Changes.Add(new VisitChange
        {
            ShipName = "Alba",
            Reference = "12N",
            Kind = ChangeKind.Moved,
            Reason = "a longer stay",
            Before = Stay(hours: 20),
            After = Stay(hours: 200),
        });
        answer.Changes.Add(new VisitChange { ShipName = "Brisa", Kind = ChangeKind.New, After = Stay(hours: 2) });

        var blocks = ChangesReport.Of(answer, new() { Agent = "Sul" }).ToList();

        Assert.Equal(
            [
                "port: changes from version 2 to version 3",
                "1 call moved, 1 new for the agent Sul. Times are in America/Sao_Paulo.",
            ],
            blocks.OfType<TextBlock>().Select(block => block.Text));
        Assert.Equal(
            [
                "Alba|moved|a longer stay",
                "12N|  was|Mon 2 Mar 09:00 to Tue 05:00, North",
                "|  now|Mon 2 Mar 09:00 to Tue 10 Mar 17:00, North",
                "Brisa|new|",
                "|  now|Mon 2 Mar 09:00 to Mon 11:00, North",
            ],
            blocks.OfType<TableBlock>().Single().Rows.Select(row => string.Join('|', row)));
    }

    private static Place Stay(int hours)
    {
        var start = new DateTime(2026, 3, 2, 12, 0, 0, DateTimeKind.Utc);
        return new() { Label = "North", Start = start.ToTimestamp(), End = start.AddHours(hours).ToTimestamp() };
    }
}
