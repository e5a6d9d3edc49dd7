using Bap.Client.Plans;
using Bap.V1;

namespace Bap.Client.Tests;

public sealed class CostTermsTests
{
    [Fact]
    public void The_terms_are_the_fields_of_a_cost_without_its_total()
    {
        var cost = new Cost { Total = 7, Service = 1, Lateness = 2, Overtime = 4 };

        Assert.Equal(
            [("service", "Service", 1.0), ("lateness", "Lateness", 2.0), ("overtime", "Overtime", 4.0)],
            CostTerms.Of(cost).Select(term => (term.Name, term.Label, term.AmountIn(cost))));
    }

    [Fact]
    public void The_terms_of_a_quay_are_there_only_if_a_cost_or_the_instance_has_them()
    {
        var instance = new Instance { Ships = { new Ship { PreferredPosition = 0 } } };

        Assert.Equal("crane_cost", CostTerms.Extra(new Cost(), new Cost { Cranes = 5 }).Single().Column);
        Assert.Equal("position_cost", CostTerms.Extra(instance).Single().Column);
        Assert.Empty(CostTerms.Extra(new Instance { Ships = { new Ship() } }));
    }
}
