namespace Bap.EndToEnd.Tests;

/// <summary>An import into a stored instance names all that it changes.</summary>
public sealed class ImportDifferenceTests(InProcessHome home) : IClassFixture<InProcessHome>
{
    private const string Ships = """
        name,arrival,handling,deadline,status,pinned_berth
        ALFA,2026-03-02 00:00,1h,2026-03-02 08:00,,
        BETA,2026-03-02 01:00,1h,,cancelled,
        GAMA,2026-03-02 02:00,1h,,,North
        """;

    [Fact]
    public async Task An_older_workbook_names_the_berths_and_settings_that_it_takes_back()
    {
        await StoreAsync("older");
        (await home.RunAsync("export", "--instance", "older", "--output", "older.xlsx")).Succeeded();
        Assert.Contains("no ship differs · UTC", await PreviewAsync("older.xlsx", "older"));
        var berths = home.Write("more.csv", "name,length\nNorth,300\nEast,200");
        (await home.RunAsync("solve", "older", "--berths", berths, "--gap", "1h", "--weights", "1,50,10")).Succeeded();

        var preview = await PreviewAsync("older.xlsx", "older");

        Assert.Matches("changed +settings +new gap, new weights", preview);
        Assert.Matches("changed +berth North +no length", preview);
        Assert.Matches("removed +berth East", preview);
        Assert.Contains("no ship differs, 1 berth changed, 1 berth removed, new settings", preview);
    }

    [Fact]
    public async Task A_newer_line_up_names_what_ships_lose()
    {
        await StoreAsync("newer");
        var newer = home.Write("noon.csv", """
            name,arrival,handling,deadline,status
            ALFA,2026-03-02 00:00,2h,,
            BETA,2026-03-02 01:00,1h,,
            """);

        var preview = await PreviewAsync(newer, "newer");

        Assert.Matches("ALFA .*, new handling, no deadline", preview);
        Assert.Matches("BETA .*, now expected", preview);
        Assert.Matches("removed +GAMA .*, with its pin", preview);
    }

    [Fact]
    public async Task A_line_up_brings_facts_to_a_published_instance_and_the_log_says_so()
    {
        const string Header = "Vessel,Berth,ETA,ETB,ETD,ATB,ATD";
        const string Alfa = "ALFA,North,2026-03-02 00:00,2026-03-02 00:00,2026-03-02 04:00";
        var first = home.Write("live.csv", $"{Header}\n{Alfa},2026-03-02 00:10,");
        var second = home.Write("sailed.csv", $"{Header}\n{Alfa},2026-03-02 00:20,2026-03-02 05:00");
        var third = home.Write("next.csv", "Vessel,ETA,Handling\nALFA,2026-03-09 00:00,4h");
        var stored = await home.JsonAsync<ImportInstanceResponse>("import", first);
        (await RunAtAsync("01:00", "publish", stored.TerminalPlan.Id)).Succeeded();

        var early = await RunAtAsync("04:00", "import", second, "--into", "live", "--dry-run");
        var sailed = (await RunAtAsync("06:00", "import", second, "--into", "live")).Succeeded().Output;
        var next = (await RunAtAsync("07:00", "import", third, "--into", "live")).Succeeded().Output;
        var log = (await RunAtAsync("07:00", "log", "live", "--format", "json")).Succeeded().Output;

        Assert.Matches("line 2, column ATD, .* as it is only Mon 2 Mar 04:00", early.Error);
        Assert.Contains("berthed Mon 2 Mar 00:20 at North, sailed Mon 2 Mar 05:00", sailed);
        Assert.Contains("1 berthed ship that the file lacks: 1 sailed", next);
        Assert.Matches("imported sailed.csv: 1 changed, 1 with new facts; .*00:20 .was Mon 2 Mar 00:10", log);
        Assert.Contains("imported next.csv: 1 added\"", log);

        Task<Outcome> RunAtAsync(string time, params string[] args) =>
            home.RunAsync([.. args, "--now", $"2026-03-02 {time}"]);
    }

    private async Task StoreAsync(string name)
    {
        var berths = home.Write("north.csv", "name\nNorth");
        (await home.RunAsync("import", home.Write($"{name}.csv", Ships), "--berths", berths)).Succeeded();
    }

    private async Task<string> PreviewAsync(string file, string instance) =>
        (await home.RunAsync("import", file, "--into", instance, "--dry-run")).Succeeded().Output;
}
