using Bap.Planning.Advice;
using Bap.Planning.Model;
using static Bap.Planning.Tests.Port;

namespace Bap.Planning.Tests;

public sealed class UtilisationTests
{
    [Fact]
    public void Crane_use_leaves_out_the_time_in_which_a_crane_is_out()
    {
        // Of 4 cranes in 4 hours, crane 4 is out for 3 and crane 3 for 1.
        var quay = Quay with { Cranes = 4, CraneOutages = [new(Between(-5, 2), 4, 4), new(Between(1, 3), 4, 4)] };
        quay = quay with { CraneOutages = [.. quay.CraneOutages, new(Between(3, 9), 3, 3)] };
        var instance = new Instance([Cora with { MinCranes = 2 }, Dana with { MinCranes = 1 }], [quay, North], new());

        var figures = Figures.Of(instance.Verify(Along(Cora, 0, 2, 0, 2, 1), Along(Dana, 2, 4, 0, 1, 1)), instance);

        Assert.Equal([(quay, 6 / 12.0)], figures.CraneUse);
        Assert.Equal(6 / 12.0, figures.OverallCraneUse);
    }

    [Fact]
    public void Beside_a_quay_each_berth_counts_by_its_length()
    {
        var instance = new Instance([Cora, Dana], [Quay, North with { Length = 300 }], new());

        var figures = Figures.Of(instance.Verify(Visit(Cora, 0, 2), Along(Dana, 0, 2, 0)), instance);

        Assert.Equal((300 + 300) / 900.0, figures.OverallOccupancy, 9);
        Assert.Equal((200 + 300) / 900.0, figures.MetreOccupancy!.Value, 9);
        Assert.Null(figures.OverallCraneUse);
    }

    [Fact]
    public void Discrete_berths_count_alike_and_metres_need_lengths()
    {
        var instance = new Instance([Cora], [North with { Length = 300 }, South], new());

        var figures = Figures.Of(instance.Verify(Visit(Cora, 0, 2)), instance);

        Assert.Equal((0.5, null), (figures.OverallOccupancy, figures.MetreOccupancy));
    }
}
