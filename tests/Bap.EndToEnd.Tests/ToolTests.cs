using System.Text.RegularExpressions;
using Bap.Testing;
using UglyToad.PdfPig;

namespace Bap.EndToEnd.Tests;

public sealed class ToolTests(InProcessHome home) : IClassFixture<InProcessHome>
{
    private string Ships => home.Write("three.csv", Inputs.ThreeShips);

    [Fact]
    public async Task The_report_of_a_replan_says_what_moved_and_why_ships_wait()
    {
        string[] import = ["import", Day("line-up.csv"), "--berths", Day("berths.csv"), "--name", "day"];
        (await home.RunAsync(import)).Succeeded();
        var run = await home.SolveAsync("day");
        (await home.RunAsync("import", Day("line-up-noon.csv"), "--into", "day")).Succeeded();
        string[] replan = ["replan", run.Id, "--now", "2026-03-02 12:00", "--change-cost", "200"];
        var replanned = await home.JsonAsync<Run>(replan);

        (await home.RunAsync("export", replanned.Id, "--output", "day.pdf")).Succeeded();

        using var report = PdfDocument.Open(Path.Combine(home.Folder, "day.pdf"));
        var text = string.Join(' ', report.GetPages().SelectMany(page => page.GetWords()));
        Assert.All(["What moved", "Windows that this plan keeps", "Why ships wait", "AURORA BAY is at berth North"],
            phrase => Assert.Contains(phrase, text));
    }

    [Fact]
    public async Task The_advice_for_Tecon_names_MSC_ROSARIA_and_its_copy_has_no_lateness()
    {
        var run = await home.SolveAsync(Inputs.TeconWith("ships.csv", "3"));

        Assert.Matches(
            "^MSC ROSARIA +185 .* no: 185 at best$", (await home.RunAsync("advise", run.Id)).Succeeded().Lines[1]);
        var applied = await home.JsonAsync<ApplyWindowAdviceResponse>("advise", run.Id, "--apply");

        Assert.Equal((46_909, 0), (applied.Plan.Cost.Total, applied.Plan.Cost.Lateness));
        Assert.Equal(46_909, (await home.SolveAsync(applied.Instance.Id)).Plan.Cost.Total);
    }

    [Theory]
    [InlineData("json")]
    [InlineData("csv")]
    public async Task What_solve_prints_is_a_plan_that_check_takes(string format)
    {
        var file = home.Write(
            $"plan.{format}",
            (await home.RunAsync("solve", Ships, "--berths", "1", "--format", format)).Succeeded().Output);

        var plan = await home.JsonAsync<Plan>("check", Ships, file, "--berths", "1");

        Assert.Equal((1_140, 0, PlanOrigin.Planner), (plan.Cost.Total, plan.BrokenRules.Count, plan.Origin));
    }

    [Fact]
    public async Task A_plan_that_clashes_is_costed_kept_and_mended_by_a_run()
    {
        var file = home.Write("mine.csv", "ship,berth,start\nALFA,1,2026-03-02 08:00\nBETA,1,2026-03-02 07:00\n");
        string[] instance = [Ships, "--berths", "1", "--name", "clash"];

        var plan = await home.JsonAsync<Plan>(["check", instance[0], file, .. instance[1..]]);

        Assert.Equal((300, 3), (plan.Cost.Total, plan.BrokenRules.Count));
        Assert.Contains(
            "BETA (ship 2) berths before it arrives",
            (await home.RunAsync("check", "clash", plan.Id)).Succeeded().Output);
        Assert.Single((await home.JsonAsync<ListPlansResponse>("plans", "clash")).Plans);
        Assert.Contains("breaks no rule", (await home.RunAsync("risk", plan.Id)).Refused()[0]);
        Assert.Equal(1_140, (await home.SolveAsync("clash", "--start", plan.Id, "--shuffle", "5")).Plan.Cost.Total);
    }

    [Fact]
    public async Task A_change_cost_keeps_a_ship_from_moving_up_and_facts_are_kept()
    {
        var run = await home.SolveAsync(Ships, "--berths", "1", "--name", "early");
        var newer = Inputs.ThreeShips.Replace("window", "window,actual_berth,actual_start,actual_end")
            .Replace("2h,2h", "2h,2h,1,2026-03-02 08:00,2026-03-02 09:30");
        (await home.RunAsync("import", home.Write("newer.csv", newer), "--into", "early")).Succeeded();
        string[] replan = ["replan", run.Id, "--now", "2026-03-02 09:45", "--change-cost"];

        // Starting at 09:45 instead of 10:00 saves BETA 15 minutes in port and 15 late, which is 165.
        var cheap = await home.JsonAsync<Run>([.. replan, "164"]);
        var dear = await home.JsonAsync<Run>([.. replan, "166"]);

        Assert.Equal((1_110 - 165, "BETA"), (cheap.Plan.Cost.Total, Assert.Single(cheap.Plan.Changes).ShipName));
        Assert.Equal((1_110, 0, StopReason.Optimal), (dear.Plan.Cost.Total, dear.Plan.Changes.Count, dear.StopReason));
        Assert.Equal(cheap.Plan.Visits, (await home.SolveAsync("early", "--start", dear.Id)).Plan.Visits);
    }

    [Fact]
    public async Task Requests_that_make_no_sense_are_refused_and_change_nothing()
    {
        var pinned = home.Write(
            "pinned.csv",
            "name,arrival,handling,pinned_berth,pinned_start\nALFA,2026-03-02 08:00,2h,1,2026-03-02 09:00\n");
        var other = await home.SolveAsync(Ships, "--berths", "2");
        var run = await home.SolveAsync(pinned, "--berths", "1");
        (await home.RunAsync("import",
            home.Write("moved.csv", File.ReadAllText(Path.Combine(home.Folder, pinned)).Replace("09:00", "12:00")),
            "--into", "pinned")).Succeeded();
        var before = await StoredAsync();
        (string Line, string Reason)[] requests =
        [
            ($"solve pinned --start {other.Id}", "is a plan of instance"),
            ($"check pinned {other.Id}", "is a plan of instance"),
            ("check pinned", "no plan of its own"),
            ($"check pinned {home.Write("ghost.csv", "ship,berth,start\nGHOST,1,2026-03-02 08:00")}",
                "line 2, column ship, value \"GHOST\""),
            ($"check pinned {home.Write("untimed.csv", "ship,berth\nALFA,1")}", "has no start"),
            ($"explain {run.Id} --ship GHOST", "no such ship"),
            ($"replan {run.Id} --now 2026-03-02T10:00", "ALFA (ship 1) has berthed at 1, but is pinned otherwise"),
            ($"replan {run.Id} --now noon", "or 2026-03-02 08:00"),
            ($"solve pinned --start {run.Id} --day-by-day", "berths but no times"),
            ($"risk {run.Id} --trials 200000", "--trials \"200000\""),
            ("compare nothing", "no run"),
        ];

        foreach (var (line, reason) in requests)
            Assert.Contains(reason, (await home.RunAsync(line.Split(' '))).Refused()[0]);
        Assert.Equal(before, await StoredAsync());

        async Task<string> StoredAsync() => (await home.RunAsync("plans", "pinned", "--format", "csv")).Output;
    }

    [Fact]
    public async Task The_fourteen_scenarios_run()
    {
        Effort.SkipUnlessCi();
        var program =
            Path.Combine(
                Path.GetDirectoryName(Home.Program)!.Replace("client-tui/Bap.Cli", "examples/Scenarios"), "Scenarios");
        await using var researcher = new InProcessHome();
        await researcher.StartServerAsync();

        var rows = (await researcher.RunProgramAsync(program, "--whole-month"))
            .Succeeded().Lines[1..].Select(line => Regex.Split(line.Trim(), " {2,}")).ToList();

        Assert.Equal(14, rows.DistinctBy(row => (row[1], row[2], row[3])).Count());
        Assert.All(rows, row => Assert.InRange(double.Parse(row[9]), 40_000, double.Parse(row[8])));
        Assert.All(rows, row => Assert.Equal(row[3] == "all pinned", row[6] == "0" && row[7] == "0"));
    }

    private static string Day(string file) => Repository.PathOf($"examples/day/{file}");
}
