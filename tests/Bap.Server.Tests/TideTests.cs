using Bap.Testing;

namespace Bap.Server.Tests;

/// <summary>The tide table and its settings, through the store, edits and imports.</summary>
public sealed class TideTests : HostedTest
{
    private const string TideFile = "time,height\n2026-03-02 00:00,0.5\n2026-03-02 06:00,2.5\n2026-03-02 12:00,0.4\n";

    private long StoredTables => (long)Sqlite("SELECT count(*) FROM instance_rows WHERE kind = 'tides'")!;

    [Fact]
    public async Task The_table_is_stored_once_for_all_revisions_that_have_it_and_is_in_no_list()
    {
        var first = await CreateAsync(Quay());

        var second = await EditAsync(first, Rename(first.Ships[0], "Aurora"));
        var listed = await Instances.ListInstancesAsync(new(), cancellationToken: Cancel);

        Assert.Equal(Tides(28), second.Tides);
        Assert.Equal((1, 0), (StoredTables, listed.Instances[0].Tides.Count));
        await Instances.DeleteInstanceAsync(new() { Id = first.Id }, cancellationToken: Cancel);
        Assert.Equal(0, StoredTables);
    }

    [Fact]
    public async Task An_edit_replaces_or_removes_the_table_and_older_revisions_keep_theirs()
    {
        var first = await CreateAsync(Quay());

        var second = await EditAsync(first, Replace(points: 4));
        var third = await EditAsync(second, Replace(points: 0));

        Assert.Equal((4, 0, 28), (second.Tides.Count, third.Tides.Count, (await GetAsync(first.Id, 1)).Tides.Count));
    }

    [Fact]
    public async Task The_table_conflicts_only_with_another_change_of_the_table()
    {
        var seen = await CreateAsync(Quay());
        await EditAsync(seen, Replace(points: 4));

        var other = await EditAsync(seen, Rename(seen.Ships[0], "Aurora"));
        var refusal = await Refusal.Of(StatusCode.Aborted, EditAsync(seen, Replace(points: 0)));

        Assert.Equal((4, "someone else changed the tides in revision 2"), (other.Tides.Count, refusal.Message));
    }

    [Fact]
    public async Task A_setting_stays_until_it_is_set_again()
    {
        var stored = await CreateAsync(Quay());
        var fog = new Periods { Periods_ = { Between(1, 5) } };

        stored = await EditAsync(stored, Set(new() { UnderKeel = 1.2, TideDatum = -0.5, NoMovements = fog }));
        var kept = (await EditAsync(stored, Set(new() { TimeZone = "UTC", Currency = "", Gap = Hours(1) }))).Settings;
        var cleared = await EditAsync(
            await GetAsync(stored.Id),
            Set(new() { ChannelDepth = 0, UnderKeel = 0, TideDatum = 0, NoMovements = new(), Gap = new() }),
            Replace(points: 0));

        Assert.Equal((10, 1.2, -0.5, fog), (kept.ChannelDepth, kept.UnderKeel, kept.TideDatum, kept.NoMovements));
        Assert.Equal((await CreateAsync()).Settings, cleared.Settings);
    }

    [Fact]
    public async Task A_bad_table_is_refused_at_its_field()
    {
        var timeless = Quay();
        timeless.Tides[2].Time = null;
        var disordered = Quay();
        disordered.Tides[27].Time = At(0);

        var missing = await Refusal.Of(StatusCode.InvalidArgument, CreateAsync(timeless));
        var early = await Refusal.Of(StatusCode.InvalidArgument, CreateAsync(disordered));
        var noDepth = await Refusal.Of(StatusCode.InvalidArgument, CreateAsync(new(Quay()) { Settings = null }));

        Assert.Equal("tide point 3: time is required", missing.Violations[0].Description);
        Assert.Equal(["tides[27].time", "settings.channel_depth"], [.. early.Fields, .. noDepth.Fields]);
    }

    [Fact]
    public async Task An_import_keeps_replaces_or_removes_the_table_and_says_which()
    {
        var stored = await CreateAsync(Quay());
        var file = TextFile("tides.csv", TideFile);

        Assert.Equal((DifferenceKind.Unspecified, 28), await ImportAsync(new() { Name = "Renamed" }));
        Assert.Equal((DifferenceKind.Changed, 3), await ImportAsync(new() { Tides = file }));
        Assert.Equal((DifferenceKind.Removed, 0), await ImportAsync(new() { NoTides = true }));
        Assert.Equal((DifferenceKind.Added, 3), await ImportAsync(new() { Tides = file }));

        async Task<(DifferenceKind, int)> ImportAsync(ImportInstanceRequest request)
        {
            request.InstanceId = stored.Id;
            var response = await Instances.ImportInstanceAsync(request, cancellationToken: Cancel);
            return (response.TidesDifference, response.Instance.Tides.Count);
        }
    }

    [Fact]
    public async Task The_database_of_release_0_1_0_moves_to_a_format_that_it_refuses_and_then_takes_tides()
    {
        await Host.DisposeAsync();
        File.Copy(Repository.PathOf("tests/data/databases/0.1.0.db"), DatabasePath, overwrite: true);
        Assert.Equal(1L, Sqlite("PRAGMA user_version"));
        await RestartAsync();
        var old = await GetAsync("week");

        var unchanged = await EditAsync(old, new() { PutShip = old.Ships[0] }, new() { PutBerth = old.Berths[0] });
        await EditAsync(old, Set(new() { ChannelDepth = 12 }), Replace(points: 4));
        await RestartAsync();

        Assert.Equal((3L, old.Revision), (Sqlite("PRAGMA user_version"), unchanged.Revision));
        Assert.Equal(Tides(4), (await GetAsync(old.Id)).Tides);
    }

    private static Change Replace(int points) => new() { Tides = new() { Points = { Tides(points) } } };

    private static Change Set(Settings settings) => new() { Settings = settings };
}
