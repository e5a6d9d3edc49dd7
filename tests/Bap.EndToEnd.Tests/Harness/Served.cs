using System.Text.RegularExpressions;

namespace Bap.EndToEnd.Tests.Harness;

/// <summary>A <c>bap serve</c> that listens on a free port of loopback. Disposing it kills it.</summary>
public sealed partial record Served(Child Process, string Address) : IDisposable
{
    [GeneratedRegex(@"Serving .* at (https?://\S+)\n")]
    private static partial Regex Greeting { get; }

    public static async Task<Served> StartAsync(Home home, string address = "http://127.0.0.1:0", params string[] flags)
    {
        var process = home.Start(["serve", "--listen", address, .. flags]);
        await Wait.UntilAsync(() => Greeting.IsMatch(process.Error) || process.HasExited);
        Assert.Matches(Greeting, process.Error);
        return new(process, Greeting.Match(process.Error).Groups[1].Value);
    }

    public void Dispose() => Process.Dispose();
}
