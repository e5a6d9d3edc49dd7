using Bap.Planning.Model;
using Bap.Planning.Rules;

namespace Bap.Planning.Tests;

public sealed class ArrangementPropertyTests
{
    [Fact]
    public void Pins_are_accepted_and_arranged_exactly_when_some_choice_keeps_them()
    {
        var fitting = 0;
        for (var seed = 0; seed < 200; seed++)
        {
            var instance = RandomQuay.Tiny(new Random(seed));

            var fits = RandomQuay.PinsFit(instance);

            var faults = Pins.Check(instance);
            Assert.True(fits == (faults.Count == 0), $"seed {seed}");
            Assert.DoesNotContain(faults, fault => fault.Description.Contains("gave up"));
            if (fits)
            {
                Assert.Empty(instance.Broken([.. Pins.Arrange(instance)]));
                fitting++;
            }
        }

        Assert.InRange(fitting, 40, 160);
    }

    [Theory]
    [InlineData(900, 0, false)]
    [InlineData(900, 9, false)]
    [InlineData(900, 9, true)]
    [InlineData(1500, 0, true)]
    [InlineData(1500, 14, true)]
    public void A_packed_plan_is_completed_from_its_times(int metres, int cranes, bool hasDepartures)
    {
        var (instance, plan) = RandomQuay.Packed(new Random(1), count: 60, metres, cranes);
        var times = plan.ConvertAll(visit =>
            new Assignment(visit.ShipId, visit.BerthId, visit.Start, hasDepartures ? visit.Departure : null));

        Assert.Empty(instance.Broken([.. plan]));
        Assert.Empty(instance.Broken([.. Arrangement.Complete(instance, times)]));
    }
}
