using Bap.V1;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;

namespace Bap.Client.Files;

/// <summary>An instance that is embedded in the program.</summary>
/// <param name="Keyword">What stands for it on a command line.</param>
/// <param name="Import">Makes the request that stores it.</param>
public sealed record Example(string Keyword, string Description, Func<ImportInstanceRequest> Import)
{
    public static Example Tecon { get; } = new(
        "example", "Tecon Rio Grande in January 2012, on three berths", () => TeconOn("berths.csv", "Tecon Jan 2012"));

    public static IReadOnlyList<Example> All { get; } =
    [
        Tecon,
        new("example-quay", "The same month on its quay of 900 m", () => TeconOn("quay.csv", "Tecon quay Jan 2012")),
        new("example-week", "A made-up week on a quay with cranes and tides", Week),
    ];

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

    private static InputFile Embedded(string folder, string name)
    {
        using var content = typeof(Example).Assembly.GetManifestResourceStream($"{folder}/{name}")!;
        return new() { Name = name, Content = ByteString.FromStream(content) };
    }
}
