using System.Text;
using Bap.Planning.Model;
using NodaTime;

namespace Bap.Formats.Tests;

/// <summary>Imports files that a test writes out.</summary>
internal static class Files
{
    public const string NoShips = "name,arrival,handling";
    public const string OneShip = $"{NoShips}\nAnna,2026-03-02 08:00,2h";

    public const string Quay = """
        name,layout,length,clearance,bollard_spacing,marks,cranes
        Main,continuous,900,20,10,B1 @0-300; B2 @300-600; B3 @600-900,6
        Jetty,,250,,,,
        """;

    public static InputFile Text(string name, string text) => new(name, Encoding.UTF8.GetBytes(text));

    public static ImportResult Import(string ships, string? berths = null, string zone = "UTC") => Importer.Import(new()
    {
        Ships = Text("ships.csv", ships),
        Berths = berths is null ? null : Text("berths.csv", berths),
        Settings = new() { Zone = DateTimeZoneProviders.Tzdb[zone] },
    });

    public static ImportRequest Request(string? ships, string? berths = null, string? tides = null) => new()
    {
        Ships = ships is null ? null : Text("ships.csv", ships),
        Berths = berths is null ? null : Text("berths.csv", berths),
        Tides = tides is null ? null : Text("tides.csv", tides),
    };

    public static ImportResult Run(this ImportRequest request) => Importer.Import(request);

    public static ImportResult Revise(this Instance stored, string? ships, string? berths = null) =>
        (Request(ships, berths) with { Existing = stored, Settings = stored.Settings }).Run();

    public static ImportResult Import(byte[] ships) => Importer.Import(new() { Ships = new("ships.csv", ships) });

    /// <summary>A sound ship but for one cell, and the berths North and South.</summary>
    public static ImportResult ShipWith(string column, string value, string zone = "UTC") =>
        Import(
            Table(new() { ["name"] = "Anna", ["arrival"] = "2026-03-02 08:00", ["handling"] = "2h" }, column, value),
            "name\nNorth\nSouth",
            zone);

    /// <summary>A sound berth but for one cell.</summary>
    public static ImportResult BerthWith(string column, string value) =>
        Import(NoShips, Table(new() { ["name"] = "North" }, column, value));

    /// <summary>A moment in March 2026, in UTC.</summary>
    public static Instant March(int day, int hour, int minute = 0) => Instant.FromUtc(2026, 3, day, hour, minute);

    /// <summary>The instance of an import that must have had nothing to report.</summary>
    public static Instance Clean(this ImportResult result)
    {
        Assert.Empty(result.Faults);
        Assert.Empty(result.Warnings);
        return result.Instance!;
    }

    public static Finding OnlyFault(this ImportResult result)
    {
        Assert.Null(result.Instance);
        return Assert.Single(result.Faults);
    }

    public static Finding OnlyWarning(this ImportResult result)
    {
        Assert.Empty(result.Faults);
        return Assert.Single(result.Warnings);
    }

    public static (string, int, string, string) Where(this Finding finding) =>
        (finding.File, finding.Line, finding.Column, finding.Value);

    private static string Table(Dictionary<string, string> cells, string column, string value)
    {
        cells[column] = $"\"{value}\"";
        return $"{string.Join(',', cells.Keys)}\n{string.Join(',', cells.Values)}";
    }
}
