using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Planning.Timing;
using NodaTime;
using static Bap.Planning.Tests.Port;

namespace Bap.Planning.Tests;

public sealed class FitTests
{
    private static readonly Ship Large = Anna with { Length = 300, Draft = 14.5m };

    [Fact]
    public void A_ship_fits_a_berth_of_exactly_its_size() =>
        Assert.True((North with { Length = 300, Depth = 14.5m }).CanServe(Large));

    [Fact]
    public void An_unknown_size_fits_anything()
    {
        Assert.True(North.CanServe(Large));
        Assert.True((North with { Length = 1, Depth = 1 }).CanServe(Anna));
    }

    [Fact]
    public void A_ship_that_fits_nowhere_is_unserved_and_the_rest_is_planned()
    {
        var plan = Of(North with { Length = 299.99m }, Large, Bela).Verify(Visit(Bela, 1, 4));

        Assert.Equal([new(Large, "at 300 m it is too long for berth North (at most 299.99 m)")], plan.Unserved);
        Assert.Empty(plan.BrokenRules);
        Assert.Equal(180, plan.Cost.Total.ToDouble());
    }

    [Fact]
    public void The_reason_names_each_obstacle_once() =>
        Assert.Equal(
            "its draft of 14.5 m is too deep for 2 berths (at most 13 m); berth South never opens",
            WhyUnserved(
                Large,
                [North with { Depth = 12 }, North with { Depth = 13 }, South with { Hours = OpeningHours.Never }]));

    [Fact]
    public void A_barred_berth_cannot_serve_the_ship()
    {
        var ship = Anna with { BerthHandlings = new Dictionary<string, Duration?> { ["N"] = null } };

        Assert.Equal("it has no handling time at berth North", WhyUnserved(ship, [North]));
        Assert.Null(WhyUnserved(ship, [North, South]));
    }

    [Fact]
    public void A_ship_pinned_where_it_does_not_fit_is_unserved() =>
        Assert.Equal(
            "it is pinned to berth North, but at 300 m it is too long for berth North (at most 200 m)",
            WhyUnserved(Large with { PinnedBerthId = "N" }, [North with { Length = 200 }, South]));

    [Fact]
    public void Without_berths_no_ship_is_served() =>
        Assert.Equal("there are no berths", WhyUnserved(Anna, []));

    private static string? WhyUnserved(Ship ship, IReadOnlyList<Berth> berths) =>
        BerthFit.WhyUnserved(ship, new Instance([ship], berths, new Settings()));
}
