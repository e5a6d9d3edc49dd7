using Bap.Planning.Model;
using Bap.Planning.Services.Weeks;
using static Bap.Planning.Tests.Port;
using static Bap.Planning.Tests.Weeks;

namespace Bap.Planning.Tests;

public sealed class StandardWeekTests
{
    [Fact]
    public void Windows_overlap_over_the_weeks_end_and_an_overlap_is_sold_once()
    {
        var north = Ship.Blank with { PinnedBerthId = North.Id };

        var week = WeekOf([North, South], Window("A", 160, 178, north), Window("B", 4, 34, north));

        Assert.Equal(["B and A both need North, Mon 04:00 to Mon 10:00"], week.Problems());
        Assert.Equal([0.25, 0], week.Berths.Select(berth => berth.SoldShare));
        Assert.Equal(0.125, week.SoldShare);
    }

    [Theory]
    [InlineData(11, 0, null)]
    [InlineData(10.5, 0, "leave less than the gap of 1:00 h between them at Quay, Mon 10:30 to Mon 11:00")]
    [InlineData(8, 220, null)]
    [InlineData(8, 219, "leave less than the clearance of 20 m between them at Quay, Mon 08:00 to Mon 10:00")]
    [InlineData(8, 150, "both need Quay 150-200 m, Mon 08:00 to Mon 10:00")]
    public void The_gap_and_the_clearance_count(double opens, int position, string? problem)
    {
        var week = WeekOf(
            [Quay with { Clearance = 20 }],
            gap: 1,
            Window("A", 0, 10, Lying(200, 0)),
            Window("B", opens, 20, Lying(200, position)));

        Assert.Equal(problem is null ? [] : [$"A and B {problem}"], week.Problems());
    }

    [Fact]
    public void A_pin_comes_before_a_wish_and_a_wish_gives_way_to_the_depth()
    {
        var quay = Quay with { DepthStretches = [new(10, new(0, 100))] };
        var pinned = Lying(100, 0) with { PinnedBerthId = quay.Id, PinnedPosition = 500 };

        var week = WeekOf(
            [quay],
            Window("A", 0, 9, pinned),
            Window("B", 1, 9, Lying(200, 0) with { Draft = 12 }),
            Window("C", 2, 9, Lying(150)));

        Assert.Equal(
            [(PlaceSource.Pinned, 500m), (PlaceSource.Preferred, 100m), (PlaceSource.Assumed, 300m)],
            week.Windows.Select(window => (window.Source, window.Place.Metres!.Value.From)));
    }

    [Fact]
    public void Assumed_places_are_chosen_again_if_the_first_choice_overlaps()
    {
        var south = Ship.Blank with { PreferredBerthId = South.Id };

        var week = WeekOf([North, South], Window("A", 0, 10), Window("B", 5, 30), Window("C", 20, 40, south));

        Assert.Empty(week.Problems());
        Assert.Equal(["South", "North", "South"], week.Windows.Select(window => window.Place.Label));
    }

    [Fact]
    public void A_service_needs_the_fewest_cranes_that_do_its_moves_in_its_window()
    {
        var week = WeekOf(
            [Quay with { Cranes = 5 }],
            Window("A", 0, 20, Lying(300, 0) with { Moves = 1500 }),
            Window("B", 15, 25, Lying(300, 300) with { Moves = 501 }),
            Window("C", 50, 55, Lying(120, 0) with { Moves = 300 }));

        Assert.Equal([3, 3, 2], week.Windows.Select(window => window.Cranes));
        Assert.Equal(
            [
                "A and B need 6 cranes at Quay, which has 5, Mon 15:00 to Mon 20:00",
                "C needs 6:00 h with 2 cranes at Quay, and its window gives 5:00 h",
            ],
            week.Problems());
    }

    [Theory]
    [InlineData(WhenClosed.Overtime, 18, 34, "A has 8:00 h of its window in the closed hours of North")]
    [InlineData(WhenClosed.Pause, 18, 34, "A needs 10:00 h at North, and its window gives 8:00 h")]
    [InlineData(WhenClosed.Pause, 4, 20, "A opens on Mon 04:00, when North is closed")]
    public void Closed_hours_count_as_the_berth_treats_them(WhenClosed rule, int opens, int closes, string problem)
    {
        var berth = North with { Hours = Daily(Open(6, 22)), WhenClosed = rule };

        var week = WeekOf([berth], Window("A", opens, closes, Ship.Blank with { Handling = Hours(10) }));

        Assert.Equal([problem], week.Problems());
    }

    [Fact]
    public void A_service_that_fits_nowhere_is_told_why()
    {
        var week = WeekOf([Quay], Window("A", 0, 9), Window("B", 1, 9, Lying(700)));

        Assert.Equal(
            [
                "A has no place: it has no length, which it needs to lie along berth Quay",
                "B has no place: at 700 m it is too long for berth Quay (at most 600 m)",
            ],
            week.Problems());
    }
}
