namespace Bap.EndToEnd.Tests;

public sealed class QuayAdviceTests(InProcessHome home) : IClassFixture<InProcessHome>
{
    [Fact]
    public async Task Explain_names_the_tide_and_appends_the_columns_of_a_quay()
    {
        var run = await home.SolveAsync("example-week", "--method", "fcfs");

        var table = (await home.RunAsync("explain", run.Id)).Succeeded().Output;
        var csv = (await home.RunAsync("explain", run.Id, "--format", "csv")).Succeeded();
        var advice = (await home.RunAsync("advise", run.Id)).Succeeded().Output;

        Assert.Matches(@"the tide is too low: it needs [\d.]+ m, and floats from", table);
        Assert.Matches(@"Next best +Adds +\+1 crane", table);
        Assert.Equal(
            "ship_id,ship,berth,total,share,wait_minutes,next_best_berth,extra_cost,causes,sailing_wait_minutes,"
            + "sailing_causes,next_best_position,more_cranes,more_cranes_end,more_cranes_extra_cost",
            csv.Lines[0]);
        Assert.Matches(@"[\d.]+% of its metres and hours, and its cranes work [\d.]+%", advice);
    }

    [Fact]
    public async Task Compare_lists_the_ships_that_gain_by_a_quay_and_not_every_ship()
    {
        var berths = await home.SolveAsync("example", "--method", "fcfs");
        var quay = await home.SolveAsync("example-quay", "--method", "fcfs");

        var table = (await home.RunAsync("compare", berths.Id, quay.Id)).Succeeded();
        var csv = (await home.RunAsync("compare", berths.Id, quay.Id, "--format", "csv")).Succeeded();

        Assert.Contains($"costs {berths.Plan.Cost.Total - quay.Plan.Cost.Total:N2} (", table.Output);
        Assert.Matches(@"Metre-hours occupied +[\d.]+% +[\d.]+%", table.Output);
        Assert.Contains("Ships that gain", table.Output);
        Assert.True(table.Lines.Length < quay.Plan.Visits.Count);
        Assert.EndsWith("occupancy@Cais,metre_occupancy", csv.Lines[0]);
    }
}
