namespace Bap.EndToEnd.Tests;

/// <summary>Running a terminal from the command line.</summary>
public sealed class TerminalTests : IAsyncDisposable
{
    // Only one of them fits at a time, so each waits for the one before.
    private const string Ships = """
        name,arrival,handling,length,line
        ALFA,2026-03-02 08:00,2h,200,Red
        BETA,2026-03-02 09:00,4h,200,Blue
        GAMA,2026-03-03 06:00,1h,200,Red
        """;

    private readonly InProcessHome home = new() { Variables = { ["BAP_NOW"] = "2026-03-02 07:00" } };

    public ValueTask DisposeAsync() => home.DisposeAsync();

    [Theory]
    [InlineData("discrete")]
    [InlineData("continuous")]
    public async Task A_plan_is_published_overtaken_by_facts_planned_again_and_published_again(string layout)
    {
        var run = await SolveAsync(layout);
        var first = await home.JsonAsync<Publication>("publish", "--note", "Monday");
        Assert.Equal((1, run.Plan.Id, "Monday"), (first.Version, first.PlanId, first.Note));

        home.Variables["BAP_NOW"] = "2026-03-02 09:20";
        Assert.Contains("Mon 08:00 presumed", (await BapAsync("status port")).Succeeded().Output);
        Assert.Contains("ALFA (presumed)", (await BapAsync("replan port --method fcfs")).Succeeded().Output);

        var berthed = (await BapAsync("record port alfa berthed -20m")).Succeeded();
        Assert.Equal("\"-20m\" is Mon 2 Mar 2026 09:00.", berthed.Error.Split('\n')[0]);
        Assert.Contains("Now needs attention", berthed.Output);
        var alongside = Assert.Single((await home.JsonAsync<TerminalStatus>("status", "port")).Alongside);
        Assert.Equal(("ALFA", CallState.Alongside), (alongside.Ship.Name, alongside.State));
        Assert.Contains("BETA", string.Concat((await BapAsync("publish")).Refused()));

        (await BapAsync("close port Tue 05:00 2h --movements")).Succeeded();
        var replanned = await BapAsync("replan port --freeze 1h --moves 1000 --format json");
        var draft = replanned.Succeeded().Json<Run>();
        Assert.Contains($"`bap publish {draft.Id}` puts it in force", replanned.Error);
        Assert.Equal(3, draft.Revision);
        Assert.Equal(
            ["02 09:00", "02 11:00", "03 07:00"],
            draft.Plan.Visits.Select(visit => $"{visit.Start.ToDateTime():dd HH:mm}"));
        Assert.Equal(run.Plan.Id, (await home.JsonAsync<Plan>("show", "port")).Id);

        Assert.Contains("version 2 is in force", (await BapAsync("publish")).Succeeded().Output);
        Assert.Contains("version 1, superseded", (await BapAsync("show port@1")).Succeeded().Output);
        var calls = (await BapAsync("show port --for line=red --format csv")).Succeeded();
        Assert.Equal(["ALFA", "GAMA"], calls.Lines[1..].Select(row => row.Split(',')[1]));
        Assert.Contains("is version 2, in force", calls.Error);
        Assert.Equal(
            [LogKind.Published, LogKind.Closed, LogKind.Recorded, LogKind.Published, LogKind.Created],
            (await home.JsonAsync<ListLogResponse>("log", "port")).Entries.Select(entry => entry.Kind));
    }

    [Fact]
    public async Task A_refusal_exits_with_2_and_says_why()
    {
        await SolveAsync("discrete");
        (await BapAsync("publish")).Succeeded();
        var overtaken = await home.JsonAsync<Run>("replan", "port", "--method", "fcfs");
        (await BapAsync("move port --ship GAMA --at +24h --name later")).Succeeded();
        var moved = (await home.JsonAsync<ListPlansResponse>("plans", "port")).Plans[0];
        (await BapAsync($"publish {moved.Id}")).Succeeded();

        var reasons = (await BapAsync($"publish {overtaken.Id}")).Refused();

        Assert.Contains("version 2", reasons[0]);
        Assert.EndsWith("`bap replan port`, or add --force", reasons[^1]);
        Assert.NotEmpty((await home.JsonAsync<Publication>("publish", overtaken.Id, "--force")).Overridden);
        Assert.Contains("ALFA", (await BapAsync("record port ALFA berthed 2026-03-09T08:00")).Refused()[0]);
        home.Variables["BAP_NOW"] = "noon";
        Assert.StartsWith("bap: BAP_NOW \"noon\": give a time", (await BapAsync("status port")).Refused()[0]);
        home.Variables["BAP_NOW"] = "600";
        Assert.StartsWith("bap: BAP_NOW \"600\": ", (await BapAsync("status port")).Refused()[0]);
    }

    [Fact]
    public async Task The_whole_name_of_a_published_instance_wins_over_the_start_of_a_run()
    {
        var published = await SolveAsync("discrete");
        (await BapAsync("publish")).Succeeded();
        var solved = (await BapAsync("solve port --method fcfs --format json")).Succeeded();
        var name = solved.Json<Run>().Id[..6];
        (await BapAsync($"solve port --method fcfs --name {name}")).Succeeded();

        Assert.Equal(published.Plan.Id, (await home.JsonAsync<Plan>("show", name)).Id);
        Assert.Contains("`bap replan port` starts from it, and keeps the past", solved.Error);
    }

    [Fact]
    public async Task The_freeze_and_the_threshold_are_stored_as_settings_and_a_replan_may_overrule_them()
    {
        await SolveAsync("discrete");
        (await BapAsync("publish")).Succeeded();
        (await BapAsync("import --into port --freeze 12h")).Succeeded();
        (await BapAsync("import --into port --change-threshold 2h")).Succeeded();

        var stored = (await home.JsonAsync<Run>("replan", "port", "--moves", "100")).Replan;
        var overruled = await home.JsonAsync<Run>(
            "replan", "port", "--moves", "100", "--freeze", "0h", "--change-cost", "0");

        Assert.Equal((TimeSpan.FromHours(12), 120), (stored.Freeze.ToTimeSpan(), stored.ChangeCost));
        Assert.Equal((null, 0, 3), (overruled.Replan.Freeze, overruled.Replan.ChangeCost, overruled.Revision));
    }

    private Task<Outcome> BapAsync(string line) => home.RunAsync(line.Split(' '));

    private Task<Run> SolveAsync(string layout) => home.SolveAsync(
        home.Write("port.csv", Ships),
        "--berths",
        home.Write("berths.csv", $"name,length,layout\nCais,300,{layout}\n"),
        "--method",
        "fcfs");
}
