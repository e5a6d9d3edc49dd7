using System.Net;
using System.Net.Sockets;

namespace Bap.EndToEnd.Tests;

public sealed class ServeTests : IAsyncDisposable
{
    private readonly Home home = new();

    public ValueTask DisposeAsync() => home.DisposeAsync();

    [Fact]
    public async Task Serve_answers_at_its_address_and_its_socket_whatever_proxy_is_set()
    {
        using var served = await Served.StartAsync(home);
        var token = (await home.RunAsync("token", "create", "visitor", "--role", "planner")).Succeeded().Output.Trim();
        using var nobody = Unanswered();
        await using var visitor = new Home();
        visitor.Variables["http_proxy"] = home.Variables["http_proxy"] = $"http://{nobody.LocalEndPoint}";
        visitor.Variables["no_proxy"] = home.Variables["no_proxy"] = "none.invalid";

        var run = await visitor.SolveAsync(
            [.. Inputs.Tecon, "--method", "fcfs", "--server", served.Address, "--token", token]);

        Assert.False(Directory.Exists(visitor.DataFolder));
        Assert.Equal(run.Id, (await home.JsonAsync<Run>("show", run.Id)).Id);
        Assert.Contains("bap shutdown", (await home.RunAsync("serve")).Refused(1)[0]);
        served.Process.Send(Signal.Interrupt);
        Assert.Empty((await served.Process.WaitAsync()).Succeeded().Output);
    }

    [Fact]
    public async Task Serve_takes_over_from_an_idle_server_and_ends_on_shutdown()
    {
        (await home.RunAsync("runs")).Succeeded();
        using var serve = home.Start("serve");
        await Wait.UntilAsync(() => serve.Error.Contains("Serving"));

        Assert.False((await home.ServerAsync())?.OnDemand);
        (await home.RunAsync("shutdown")).Succeeded();
        (await serve.WaitAsync()).Succeeded();
    }

    [Fact]
    public async Task An_address_where_nobody_answers_is_exit_code_3()
    {
        using var nobody = Unanswered();
        home.Variables["BAP_SERVER"] = $"http://{nobody.LocalEndPoint}";

        Assert.Contains($"{nobody.LocalEndPoint}", (await home.RunAsync("runs")).Refused(3)[0]);
        Assert.False(Directory.Exists(home.DataFolder));
    }

    [Fact]
    public async Task A_token_is_sent_as_a_bearer_header()
    {
        using var listener = Unanswered();
        listener.Listen();
        using var runs = home.Start("runs", "--server", $"http://{listener.LocalEndPoint}", "--token", "s3cret");
        using var call = new StreamReader(
            new NetworkStream(await listener.AcceptAsync(TestContext.Current.CancellationToken), ownsSocket: true));

        // The runtime sends HTTP/2 headers without compressing them.
        var heard = "";
        while (!heard.Contains("s3cret") && call.Read() is >= 0 and var letter)
            heard += (char)letter;

        Assert.EndsWith("Bearer s3cret", heard);
    }

    /// <summary>A port that is ours and refuses connections.</summary>
    private static Socket Unanswered()
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        return socket;
    }
}
