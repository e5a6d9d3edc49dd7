using Grpc.Net.Client;

namespace Bap.Server.Tests;

public sealed class HostingTests : HostedTest
{
    [Fact]
    public async Task The_server_tells_what_it_is()
    {
        await RestartAsync(Options with { Version = "1.2.0", Build = "abc", OnDemand = true });

        Assert.Equal(
            new V1.Server { Version = "1.2.0", Build = "abc", ProcessId = Environment.ProcessId, Cores = 2, OnDemand = true },
            await Servers.GetServerAsync(new(), cancellationToken: Cancel));
    }

    [Fact]
    public async Task The_folder_and_all_in_it_are_the_users_alone()
    {
        await CreateAsync();
        if (OperatingSystem.IsWindows())
            return;

        const UnixFileMode ReadWrite = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        Assert.Equal(ReadWrite | UnixFileMode.UserExecute, File.GetUnixFileMode(Options.DataDirectory));
        foreach (var name in new[] { "bap.sock", "bap.db", "bap.db-wal", "server.lock" })
            Assert.Equal(ReadWrite, File.GetUnixFileMode(Path.Combine(Options.DataDirectory, name)));
    }

    [Fact]
    public async Task A_second_server_is_refused_and_leaves_the_first_alone()
    {
        Assert.True((await RefusedAsync(Options)).AlreadyRunning);

        await CreateAsync();
    }

    [Fact]
    public async Task A_stale_socket_is_replaced()
    {
        await Host.DisposeAsync();
        await File.WriteAllTextAsync(Options.SocketPath, "", Cancel);

        await RestartAsync();

        await CreateAsync();
    }

    [Fact]
    public async Task A_socket_path_that_is_too_long_is_refused() =>
        Assert.Contains(
            "too long", (await RefusedAsync(Options with { SocketPath = Options.SocketPath + new string('x', 110) })).Message);

    [Fact]
    public async Task A_newer_database_is_refused_and_left_as_it_is()
    {
        await Host.DisposeAsync();
        Sqlite("PRAGMA user_version = 99");

        var refusal = await RefusedAsync(Options);

        Assert.Contains("a newer bap wrote it", refusal.Message);
        Assert.Equal((false, 99L), (refusal.AlreadyRunning, Sqlite("PRAGMA user_version")));
    }

    [Fact]
    public async Task A_file_that_is_no_database_is_refused_and_the_lock_is_released()
    {
        await Host.DisposeAsync();
        await File.WriteAllTextAsync(DatabasePath, "name,arrival,handling", Cancel);

        Assert.Contains(DatabasePath, (await RefusedAsync(Options)).Message);

        File.Delete(DatabasePath);
        await RestartAsync();
    }

    [Fact]
    public async Task A_loopback_port_serves_calls_but_may_not_shut_the_server_down()
    {
        await RestartAsync(Options with { Listen = new Uri("http://127.0.0.1:0") });
        using var channel = GrpcChannel.ForAddress(
            Host.ListenAddress!, new() { HttpHandler = new SocketsHttpHandler { UseProxy = false } });
        var remote = new ServerService.ServerServiceClient(channel);

        Assert.Equal(2, (await remote.GetServerAsync(new(), cancellationToken: Cancel)).Cores);
        await Refusal.Of(StatusCode.PermissionDenied, remote.ShutdownAsync(new(), cancellationToken: Cancel));
    }

    [Fact]
    public async Task A_port_that_is_taken_is_refused()
    {
        await RestartAsync(Options with { Listen = new Uri("http://localhost:0") });
        var other = Options.DataDirectory + "2";

        var refusal = await RefusedAsync(
            new() { DataDirectory = other, SocketPath = Path.Combine(other, "s"), Listen = Host.ListenAddress });

        Assert.Contains("in use", refusal.Message);
    }

    // The folder is held, so even a guard that let one of these through would bind nothing.
    [Theory]
    [InlineData("http://0.0.0.0:0", "loopback only")]
    [InlineData("https://127.0.0.1:0", "such as http://")]
    public async Task Only_plain_loopback_addresses_are_taken(string address, string reason) =>
        Assert.Contains(reason, (await RefusedAsync(Options with { Listen = new Uri(address) })).Message);

    private Task<ServerStartException> RefusedAsync(ServerOptions options) =>
        Assert.ThrowsAsync<ServerStartException>(() => BapServer.StartAsync(options, Cancel));
}
