namespace Bap.EndToEnd.Tests;

public sealed class MoveTests(InProcessHome home) : IClassFixture<InProcessHome>
{
    private const string Ships = """
        name,arrival,handling
        ALFA,2026-03-02 08:00,2h
        BETA,2026-03-02 08:00,4h
        GAMA,2026-03-03 08:00,1h
        """;

    [Fact]
    public async Task Several_moves_are_stored_as_one_plan_and_only_with_a_name()
    {
        var run = await SolveAsync();
        string[] moves = ["move", run.Id, "--ship", "alf", "--swap", "BETA", "--ship=3", "--at", "2026-03-03 09:00"];

        var tried = await home.JsonAsync<EditDraftResponse>(moves);
        var stored = (await home.RunAsync([.. moves, "--name", "=B first"])).Succeeded();
        var plans = (await home.RunAsync("plans", run.InstanceId, "--format", "csv")).Succeeded().Lines;

        Assert.Equal(["2", "1", "3"], tried.Changes.Select(change => change.ShipId));
        Assert.Contains("3 ships moved. Cost 720.00 (+180.00), breaks no rule.", stored.Output);
        Assert.Equal("id,made_by,revision,total,made,name", plans[0]);
        Assert.EndsWith(",'=B first", plans.Single(line => line.Contains("a planner")));
    }

    [Fact]
    public async Task The_places_of_a_ship_are_listed()
    {
        var run = await SolveAsync();

        var places = await home.RunAsync(
            "places", run.Id, "--ship", "BETA", "--until", "2026-03-03 12:00", "--format", "csv");

        Assert.Equal(
            ["2026-03-02 10:00:00,2026-03-03 04:00:00,,,0", "2026-03-03 09:00:00,2026-03-03 12:00:00,,,0"],
            places.Succeeded().Lines.Skip(1).Select(line => line.Split(',', 3)[2]));
    }

    [Theory]
    [InlineData("--at now --ship ALFA", "--at comes before any --ship")]
    [InlineData("--ship A --next later", "3 ships fit")]
    [InlineData("--ship ALFA", "say after it what to do")]
    [InlineData("--ship ALFA --swap BETA --make-room", "takes no other flag")]
    [InlineData("--ship ALFA --at 1200-01-01", "--at \"1200-01-01\": start must be in the years")]
    [InlineData("--ship ALFA --position 10", "holds one ship at a time")]
    [InlineData("--ship GAMA --at 2026-03-02 --make-room --ship ALFA --make-room", "berths before it arrives")]
    public async Task A_move_that_cannot_be_made_says_why(string flags, string reason)
    {
        var run = await SolveAsync();

        var outcome = await home.RunAsync(["move", run.Id, .. flags.Split(' ')]);

        Assert.Contains(reason, Assert.Single(outcome.Refused()));
    }

    private Task<Run> SolveAsync() =>
        home.SolveAsync(home.Write("ships.csv", Ships), "--berths", "1", "--time-zone", "UTC", "--method", "fcfs");
}
