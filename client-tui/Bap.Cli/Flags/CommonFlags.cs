using System.CommandLine;
using Bap.Client;
using Bap.Client.Local;

namespace Bap.Cli.Flags;

internal enum Format
{
    Table,
    Json,
    Csv,
}

/// <summary>The flags that every command takes.</summary>
internal static class CommonFlags
{
    private const string AddressFix = "give an address such as http://localhost:5080";

    private static readonly Option<Uri?> Server =
        Flag.Of("--server", "URL", "A server to use instead of the local one. Also BAP_SERVER", ReadAddress, AddressFix);

    private static readonly Option<Format?> Output =
        Flag.Choice(
            "--format", "How to print the result", Enum.GetValues<Format>(), format => format.ToString().ToLowerInvariant());

    public static Option<string> Token { get; } = new("--token")
    {
        HelpName = "TOKEN",
        Description = "Sent to the server as a bearer token. Also BAP_TOKEN",
    };

    public static IEnumerable<Option> All => [Server, Token, Output];

    public static Format Format(this ParseResult line) => line.GetValue(Output) ?? Flags.Format.Table;

    /// <summary>A connection to the server that the line or the environment names. Nothing is sent or started yet.</summary>
    public static Connection Connection(this ParseResult line)
    {
        var address = line.GetValue(Server)
            ?? (Variable("BAP_SERVER") is { } text ? Flag.Read("BAP_SERVER", text, ReadAddress, AddressFix) : null);
        var token = line.GetValue(Token) is { Length: > 0 } given ? given : Variable("BAP_TOKEN");

        // Unlike other faults, this one does not repeat the value: it is a secret.
        if (token?.Any(c => c is <= ' ' or > '~') == true)
            throw new BadInputException("--token or BAP_TOKEN: use only ASCII letters, digits and punctuation, without spaces");
        return address is null ? new(BapHome.FromEnvironment(), token) : new(address, token);
    }

    public static Uri? ReadAddress(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var address) && address is { Scheme: "http" or "https", PathAndQuery: "/" }
            ? address
            : null;

    private static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
}
