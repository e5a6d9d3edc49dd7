using Bap.Planning.Rules;
using static Bap.Formats.Tests.Files;

namespace Bap.Formats.Tests;

public sealed class MarkTests
{
    private const string Header = $"{NoShips},length";
    private const string Anna = "Anna,2026-03-02 08:00,2h,200";

    [Fact]
    public void A_pin_at_a_mark_is_at_its_quay_and_is_written_as_the_mark()
    {
        var instance = Import($"{Header},pinned_berth\n{Anna},b2", Quay).Clean();

        Assert.Equal(("1", "B2"), (instance.Ships[0].PinnedBerthId, instance.Ships[0].PinnedMark));
        var cell = RowForms.DescribeShip(instance.Ships[0], instance).Single(one => one.Column == "pinned_berth");
        Assert.Equal("B2", cell.Text);
        Assert.Contains(cell.Text, cell.Choices);
    }

    [Fact]
    public void An_unknown_name_is_refused_with_the_marks() =>
        Assert.Contains("marks B1, B2, B3", Import($"{Header},pinned_berth\n{Anna},B4", Quay).OnlyFault().Message);

    [Fact]
    public void Ships_that_have_berthed_at_one_mark_lie_clear_of_each_other()
    {
        var result = Import(
            $"""
            {Header},actual_berth,actual_start,actual_position
            {Anna},B2,2026-03-02 08:00,400
            Bea,2026-03-02 08:00,2h,100,B2,2026-03-02 09:00,
            """,
            Quay);

        Assert.Contains("280 m", result.OnlyWarning().Message);
        Assert.Equal([400, 280], result.Instance!.Ships.Select(ship => ship.ActualPosition));
    }

    [Fact]
    public void The_terminals_plan_has_each_ship_at_the_free_place_nearest_to_its_mark()
    {
        var result = Import(
            """
            name,berthing,moves,length,berth,departure
            Long,2026-03-02 08:00,900,400,B1,
            Next,2026-03-02 09:00,300,200,B2,
            Later,2026-03-09 09:00,300,200,B2,2026-03-09 15:00
            """,
            Quay);

        Assert.Equal([0, 420, 350], result.TerminalPlan.Select(visit => visit.Placement.Position));
        Assert.Equal(2, result.TerminalPlan[2].Placement.Cranes);
        Assert.Empty(Verifier.Verify(result.Clean(), result.TerminalPlan).BrokenRules);
    }

    [Fact]
    public void The_terminals_plan_may_have_a_ship_without_a_length()
    {
        var result = Import($"{NoShips},berth,berthing\nAnna,2026-03-02 08:00,2h,B2,2026-03-02 08:00", Quay);

        Assert.NotEmpty(Verifier.Verify(result.Instance!, result.TerminalPlan).BrokenRules);
    }
}
