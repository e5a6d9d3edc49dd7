using Bap.Testing;

namespace Bap.EndToEnd.Tests;

/// <summary>A quay with cranes and tides, from its files to a verified plan.</summary>
public sealed class QuayTests(InProcessHome home) : IClassFixture<InProcessHome>
{
    private const string ReleasedColumns =
        "ship_id,ship,reference,berth_id,berth,arrival,start,end,wait_minutes,late_minutes,"
        + "service,lateness,overtime,total,unserved";

    private static readonly string[] Week =
    [
        InWeek("ships.csv"), "--berths", InWeek("quay.csv"), "--time-zone", "Europe/Lisbon", "--gap", "30m",
        "--tides", InWeek("tides.csv"), "--channel-depth", "13.2", "--under-keel", "1",
    ];

    [Fact]
    public async Task The_independent_checker_accepts_the_plan()
    {
        var python = Needs.Program("python3");
        string[] instance = [.. Week, "--no-movements", "2026-05-12T06:00/2026-05-12T11:00"];
        var solved = await home.RunAsync(["solve", .. instance, "--moves", "5000", "--seed", "1", "--format", "json"]);
        home.Write("run.json", solved.Succeeded().Output);

        var checker = Repository.PathOf("tests/checkers/check_quay.py");
        var verdict = await home.ShellAsync("\"$@\" < run.json", [python, checker, .. instance]);

        Assert.Equal(solved.Json<Run>().Plan.Cost.Total, double.Parse(verdict.Succeeded().Output), tolerance: 0.0051);
    }

    [Fact]
    public async Task Csv_appends_the_columns_of_a_quay_and_comes_back_as_the_same_plan()
    {
        var run = await home.SolveAsync("example-week", "--method", "fcfs");
        var csv = (await home.RunAsync("show", run.Id, "--format", "csv")).Succeeded();

        var plan = await home.JsonAsync<Plan>("check", run.InstanceId, home.Write("plan.csv", csv.Output));

        Assert.Equal($"{ReleasedColumns},position,cranes,first_crane,work_end,position_cost", csv.Lines[0]);
        Assert.Equal(run.Plan.Visits, plan.Visits);
    }

    [Fact]
    public async Task Json_comes_back_as_the_same_plan_and_its_risk_has_a_column_for_tides()
    {
        var solved = (await home.RunAsync("solve", "example-week", "--method", "fcfs", "--format", "json")).Succeeded();
        var run = solved.Json<Run>();

        var plan = await home.JsonAsync<Plan>("check", run.InstanceId, home.Write("plan.json", solved.Output));
        var risk = (await home.RunAsync("risk", plan.Id, "--trials", "10", "--format", "csv")).Succeeded();

        Assert.Equal(run.Plan.Visits, plan.Visits);
        Assert.Equal("ship_id,ship,chance_late,mean_late_minutes,harm,chance_missed_tide", risk.Lines[0]);
    }

    [Fact]
    public async Task The_table_has_marks_cranes_and_the_end_of_work()
    {
        var table = (await home.RunAsync("solve", "example-week", "--method", "fcfs")).Succeeded().Output;

        Assert.Matches(@"Ship +Position +Cranes .*Work ends +End", table);
        Assert.Matches(@"FULMAR EXPRESS +B2 220-430 m +3-5 ", table);
        Assert.Matches(@"\nPosition +[\d,.]+\nTotal", table);
    }

    [Fact]
    public async Task Stopped_movements_are_local_to_the_stored_zone_and_flags_remove_them_and_the_tides()
    {
        await home.JsonAsync<ImportInstanceResponse>(["import", .. Week, "--name", "fog"]);

        var foggy = await ReviseAsync(
            "--no-movements", "2026-05-12 06:00/2026-05-12 11:00", "--no-movements", "2026-05-13T06:00Z/2026-05-14");
        var clear = await ReviseAsync("--no-movements", "none", "--tides", "none", "--channel-depth", "none");

        Assert.Equal([5, 6], foggy.Settings.NoMovements.Periods_.Select(period => period.Start.ToDateTime().Hour));
        Assert.True(clear is { Tides.Count: 0, Settings: { NoMovements: null, HasChannelDepth: false } });

        async Task<Instance> ReviseAsync(params string[] flags) =>
            (await home.JsonAsync<ImportInstanceResponse>(["import", "--into", "fog", .. flags])).Instance;
    }

    [Fact]
    public async Task A_preview_says_what_the_tide_table_covers()
    {
        var preview = (await home.RunAsync(["import", .. Week, "--dry-run"])).Succeeded().Output;

        Assert.Contains("Tides: 42 points from Sun 10 May 2026 to Wed 20 May 2026, 0.39 to 3.61 m", preview);
    }

    [Fact]
    public async Task Length_and_moves_per_hour_fill_in_what_a_file_lacks()
    {
        var ships = home.Write("moves.csv", "name,arrival,moves\nALFA,2026-03-02 08:00,400");

        var read = await home.JsonAsync<ImportInstanceResponse>(
            "import", ships, "--berths", "1", "--length", "250", "--moves-per-hour", "80", "--dry-run");

        Assert.Equal((250, 5 * 3600), (read.Instance.Ships[0].Length, read.Instance.Ships[0].Handling.Seconds));
    }

    [Theory]
    [InlineData("--method", "classic", "cannot plan with continuous quays")]
    [InlineData("--no-movements", "fog", "give FROM/UNTIL")]
    [InlineData("--no-movements", "2026-05-13/2026-05-12", "in order")]
    [InlineData("--channel-depth", "none", "--channel-depth")]
    public async Task A_bad_flag_is_refused(string flag, string value, string cause) =>
        Assert.Contains(cause, (await home.RunAsync("solve", "example-week", flag, value)).Refused()[0]);

    private static string InWeek(string name) => Repository.PathOf($"examples/week/{name}");
}
