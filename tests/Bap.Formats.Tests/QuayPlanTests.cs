using System.Text;
using Bap.Planning.Model;
using Bap.Planning.Rules;
using UglyToad.PdfPig;
using static Bap.Formats.Tests.Files;

namespace Bap.Formats.Tests;

public sealed class QuayPlanTests
{
    // Anna is worked until 20:00, and may not sail before 06:00. Bea is deep, and the table ends before she comes.
    private static readonly Instance Port = (Request(
        """
        name,arrival,moves,length,draft,preferred_position,manoeuvre_hours
        Anna,2026-03-02 08:00,600,200,9,300,06:00-18:00
        Bea,2026-03-02 08:00,150,100,13,,
        """,
        "name,layout,length,marks,cranes,crane_cost_per_minute\nMain,continuous,900,B1 @0-300; B2 @300-600,6,0.5",
        "time,height\n2026-03-01 04:00,0\n2026-03-01 10:00,3") with
    { Settings = new() { ChannelDepth = 12 } })
        .Run().Instance!;

    private static readonly Visit[] Visits =
    [
        new("1", new Placement("1", March(2, 8)) { Position = 320.5m, Cranes = 2, FirstCrane = 4 },
            March(2, 20), March(3, 6)),
        new("2", new Placement("1", March(2, 8)) { Position = 0, Cranes = 1, FirstCrane = 1 },
            March(2, 14), March(2, 14)),
    ];

    private static readonly PlanDocument Document =
        new("Quay", Port, Verifier.Verify(Port, Visits), DateTimeOffset.UnixEpoch);

    [Fact]
    public void The_new_columns_follow_the_fixed_ones_and_the_terms_add_up()
    {
        var lines = Encoding.UTF8.GetString(Exporter.Csv(Document).Content).Split("\r\n");

        Assert.EndsWith(
            ",overtime,total,unserved,position,mark,cranes,first_crane,work_end,position_cost,crane_cost",
            lines[0]);
        Assert.EndsWith(",1320,0,0,2060.5,,320.5,B2,2,4,2026-03-02 20:00:00,20.5,720", lines[1]);
    }

    [Fact]
    public void Only_the_ships_columns_that_are_used_follow_the_id() =>
        Assert.Contains(
            ",actual_end,bap_id,moves,manoeuvre_hours,preferred_position\r\n",
            Encoding.UTF8.GetString(Exporter.Csv(Port).Content));

    [Fact]
    public async Task An_exported_plan_is_read_as_it_went_out()
    {
        foreach (var export in new[] { Exporter.Csv(Document), await Exporter.WorkbookAsync(Document) })
        {
            var (assignments, faults) = PlanReader.Read(new("plan", export.Content), Port, order: null);

            Assert.Empty(faults);
            Assert.Equal(Visits, assignments.Select(assignment => assignment.Visit));
        }
    }

    [Fact]
    public async Task Positions_and_cranes_come_back_the_same_under_every_rule()
    {
        foreach (var instance in Seeded.Samples(RandomInstances.All, 120))
        {
            var starts =
                from ship in instance.CallingShips
                let berth = instance.Berths.FirstOrDefault(berth => instance.CanServe(berth, ship))
                where berth is not null
                select new Assignment(ship.Id, berth.Id, ship.FixedStart ?? ship.Arrival);
            var plan = Verifier.Verify(instance, Arrangement.Complete(instance, [.. starts]));
            var document = new PlanDocument("Quay", instance, plan, DateTimeOffset.UnixEpoch);
            Export[] exports = plan.Visits.Count == 0
                ? []
                : [Exporter.Csv(document), await Exporter.WorkbookAsync(document)];
            foreach (var export in exports)
            {
                var (assignments, faults) = PlanReader.Read(new("plan", export.Content), instance, order: null);

                Assert.Empty(faults);
                Assert.Equal(plan.Proposed, Arrangement.Complete(instance, assignments));
            }
        }
    }

    [Theory]
    [InlineData("B2,,", 350)]
    [InlineData("Main,,B1", 50)]
    [InlineData("Main,400,B1", 400)]
    [InlineData("Main,,", null)]
    public void A_mark_stands_in_for_a_missing_position(string cells, int? position)
    {
        var (assignments, faults) = Read("berth,position,mark", cells);

        Assert.Empty(faults);
        Assert.Equal(("1", position), (assignments[0].BerthId, assignments[0].Placement!.Position));
    }

    [Theory]
    [InlineData("berth,position", "B2,0", "position")]
    [InlineData("berth,position", "Main,-5", "position")]
    [InlineData("berth,cranes", "Main,1000", "cranes")]
    [InlineData("berth,end,work_end", "Main,2026-03-02 10:00,2026-03-02 11:00", "work_end")]
    public void A_cell_that_cannot_be_meant_is_refused(string header, string cells, string column) =>
        Assert.Equal(column, Assert.Single(Read(header, cells).Faults).Column);

    [Theory]
    [InlineData("position")]
    [InlineData("cranes")]
    [InlineData("first_crane")]
    public void A_place_without_a_start_is_refused(string column)
    {
        var file = Text("plan.csv", $"ship,berth,start,{column}\nAnna,Main,,2\nBea,Main,,");

        var fault = Assert.Single(PlanReader.Read(file, Port, order: null).Faults);

        Assert.Equal((2, column), (fault.Line, fault.Column));
    }

    [Fact]
    public void The_report_has_places_cranes_tides_and_warnings()
    {
        using var pdf = PdfDocument.Open(Exporter.Pdf(Document).Content);
        var text = string.Join(' ', pdf.GetPages().SelectMany(page => page.GetWords()).Select(word => word.Text));

        string[] expected =
        [
            "Main, B2", "4-5", "(10:00 after work)", "20.50", "900.00", "B1 at 0-300 m", "600 moves",
            "12 m below chart datum", Document.Plan.Warnings[0].Description[..40],
        ];
        Assert.All(expected, part => Assert.Contains(part, text));
    }

    private static (IReadOnlyList<Assignment> Assignments, IReadOnlyList<Finding> Faults) Read(
        string header, string cells) =>
        PlanReader.Read(Text("plan.csv", $"ship,start,{header}\nAnna,2026-03-02 08:00,{cells}"), Port, order: null);
}
