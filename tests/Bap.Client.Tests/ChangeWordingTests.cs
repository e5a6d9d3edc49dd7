using Bap.Client.Reports;
using Bap.V1;

namespace Bap.Client.Tests;

public sealed class ChangeWordingTests
{
    [Theory]
    [InlineData(ChangeKind.New, ChangeKind.Omitted)]
    [InlineData(ChangeKind.Unspecified, ChangeKind.Unspecified)]
    public void A_replan_calls_new_and_omitted_calls_that(ChangeKind ofNew, ChangeKind ofOmitted)
    {
        var place = new Place { BerthName = "B1", Start = new() };
        var plan = new Plan
        {
            Now = new(),
            Changes =
            {
                new VisitChange { ShipName = "ALFA", Kind = ofNew, After = place },
                new VisitChange { ShipName = "BETA", Kind = ofOmitted, Before = place },
            },
        };

        var blocks = PlanNotes.Changes(plan, new InstanceNames(new() { Settings = new() })).ToList();

        Assert.EndsWith("No ship moved. 1 new call. 1 omitted call.", Assert.IsType<TextBlock>(blocks[0]).Text);
        Assert.Equal(
            [["ALFA", "new", "B1, Thu 1 Jan 00:00"], ["BETA", "B1, Thu 1 Jan 00:00", "omitted"]],
            Assert.IsType<TableBlock>(blocks[1]).Rows);
    }
}
