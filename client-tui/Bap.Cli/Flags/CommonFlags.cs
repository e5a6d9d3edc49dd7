using System.CommandLine;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Bap.Client.Connections;
using Bap.Client.Files;
using Bap.Client.Local;

namespace Bap.Cli.Flags;

/// <summary>The flags that every command takes.</summary>
internal static class CommonFlags
{
    private const string Local = "local";
    private const string AddressFix = "give an address such as http://localhost:5080";

    private static readonly Option<string?> Server = Flag.Of(
        "--server",
        "URL",
        "The server to use, or local. Also BAP_SERVER. Default: that of `bap login`, or else local",
        text => text == Local || AddressIn(text) is not null ? text : null,
        AddressFix);

    private static readonly Option<string?> Authority =
        Flag.Text("--ca", "FILE", "A PEM certificate to trust for an https server. Also BAP_CA");

    private static readonly Option<Format?> Output = Flag.Choice(
        "--format",
        "How to print the result",
        Enum.GetValues<Format>(),
        format => format.ToString().ToLowerInvariant());

    public static Option<string> Token { get; } = new("--token")
    {
        HelpName = "TOKEN",
        Description = "Lets you in to a server that is not local. Also BAP_TOKEN, which other users cannot see",
    };

    public static IEnumerable<Option> All => [Server, Token, Authority, NowFlag.Option, Output];

    public static Format Format(this ParseResult args) => args.GetValue(Output) ?? Flags.Format.Table;

    /// <summary>
    /// A connection to the server that a flag, the environment or a login names. Nothing is sent or started yet.
    /// </summary>
    /// <param name="isForOperator">Such a command means the local server, whatever the user has logged in to.</param>
    public static Connection Connection(this ParseResult args, bool isForOperator = false)
    {
        var home = args.Home();
        var named = args.GetValue(Server) ?? args.Variable("BAP_SERVER");
        if (isForOperator && named is null)
            WarnThatLoginIsIgnored(args, home);

        var login = named == Local || isForOperator ? null : Remote.Remembered(home);
        var address = named is null or Local ? login?.Address : ReadAddress("BAP_SERVER", named);

        // A remembered token is sent only to its own server.
        var isLoggedIn = login is not null && login.Address == address;

        // A bad --token or --ca is refused even where the local server makes no use of them.
        var remote = args.WithAccess(isLoggedIn ? login! : new Remote(address!));
        var now = NowFlag.Read(args);
        return address is null ? new Connection(home, now) : new Connection(remote, now);
    }

    /// <summary>The server with the token and the certificate that a flag or the environment gives.</summary>
    public static Remote WithAccess(this ParseResult args, Remote remote)
    {
        var token = args.GetValue(Token) is { Length: > 0 } given ? given : args.Variable("BAP_TOKEN");
        var authorityFile = args.GetValue(Authority) ?? args.Variable("BAP_CA");
        return remote with
        {
            Token = CheckToken(token) ?? remote.Token,
            Authority = authorityFile is null ? remote.Authority : Flag.WithFile("--ca", authorityFile, ReadPem),
        };
    }

    public static string? CheckToken(string? token)
    {
        // Unlike other faults, this one does not repeat the value: it is a secret.
        if (token is not null && token.Any(c => c is <= ' ' or > '~'))
        {
            throw new BadInputException(
                "--token or BAP_TOKEN: use only ASCII letters, digits and punctuation, without spaces");
        }

        return token;
    }

    public static Uri ReadAddress(string name, string text) => Flag.Read(name, text, AddressIn, AddressFix);

    /// <summary>Null unless the text is an http or https address with no path and no user.</summary>
    public static Uri? AddressIn(string text)
    {
        if (!Uri.TryCreate(text, UriKind.Absolute, out var address))
            return null;
        return address is { Scheme: "http" or "https", PathAndQuery: "/", UserInfo: "" } ? address : null;
    }

    /// <summary>Someone who has logged in expects every command to reach that server.</summary>
    private static void WarnThatLoginIsIgnored(ParseResult args, BapHome home)
    {
        if (!Remote.IsRemembered(home))
            return;

        // Starting a local server here would give a token or a backup that the user takes for the shared server's.
        if (!File.Exists(home.SocketPath))
        {
            throw new BadInputException($"only the account that runs {Remote.Remembered(home)} can do this there. "
                + "For a server of your own, add --server local");
        }

        args.Terminal().Tell($"bap: warning: this acts on your local server, in {home.Folder}. "
            + $"{DescribeLogin(home)} does not apply to it. With --server local there is no warning");
    }

    private static string DescribeLogin(BapHome home)
    {
        try
        {
            return $"Your login to {Remote.Remembered(home)}";
        }
        catch (NoServerException)
        {
            // A login that cannot be read must not stop a command that does not use it.
            return "Your login";
        }
    }

    private static string ReadPem(string path)
    {
        var certificates = new X509Certificate2Collection();
        try
        {
            certificates.ImportFromPem(InputFiles.Read(path).Content.ToStringUtf8());
        }
        catch (CryptographicException)
        {
            certificates.Clear();
        }

        return certificates.Count > 0
            ? certificates.ExportCertificatePems()
            : throw new UnusableFileException("it holds no certificate in PEM");
    }
}
