using Bap.Client.Connections;
using Bap.Client.Examples;
using Bap.V1;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;

namespace Bap.Client.Files;

/// <summary>An instance that is embedded in the program.</summary>
/// <param name="Keyword">What stands for it on a command line.</param>
/// <param name="StoreAsync">Stores it unless it is there already, and may tell the user of a wait.</param>
public sealed record Example(
    string Keyword, string Description, Func<Connection, Action<string>, Task<Instance>> StoreAsync)
{
    public static Example Tecon { get; } = Imported(
        "example", "Tecon Rio Grande in January 2012, on three berths", () => TeconOn("berths.csv", "Tecon Jan 2012"));

    public static IReadOnlyList<Example> All { get; } =
    [
        Tecon,
        Imported(
            "example-quay", "The same month on its quay of 900 m", () => TeconOn("quay.csv", "Tecon quay Jan 2012")),
        Imported("example-week", "A made-up week on a quay with cranes and tides", Week),
        new(
            TerminalExample.Keyword,
            "A made-up running terminal, with services and history",
            (server, tell) => new TerminalExample(server).StoreAsync(tell)),
    ];

    public static Example? Find(string keyword) => All.FirstOrDefault(example => example.Keyword == keyword);

    internal static InputFile Embedded(string folder, string name)
    {
        using var content = typeof(Example).Assembly.GetManifestResourceStream($"{folder}/{name}")!;
        return new() { Name = name, Content = ByteString.FromStream(content) };
    }

    private static Example Imported(string keyword, string description, Func<ImportInstanceRequest> request) => new(
        keyword, description, async (server, _) => (await server.Instances.ImportInstanceAsync(request())).Instance);

    private static ImportInstanceRequest TeconOn(string berths, string name) => new()
    {
        Name = name,
        Ships = Embedded("tecon", "ships.csv"),
        Berths = Embedded("tecon", berths),
        Settings = new() { TimeZone = "America/Sao_Paulo" },
        ReuseIdentical = true,
    };

    private static ImportInstanceRequest Week() => new()
    {
        Name = "A week on a quay",
        Ships = Embedded("week", "ships.csv"),
        Berths = Embedded("week", "quay.csv"),
        Tides = Embedded("week", "tides.csv"),
        Settings = new()
        {
            TimeZone = "Europe/Lisbon",
            Gap = TimeSpan.FromMinutes(30).ToDuration(),
            ChannelDepth = 13.2,
            UnderKeel = 1,
        },
        ReuseIdentical = true,
    };
}
