using Bap.Formats.Values;
using Bap.Planning.Model;

namespace Bap.Formats.Columns;

/// <summary>One kind of table that bap reads, with the columns that it may have.</summary>
/// <param name="Subject">What its rows are, in the plural.</param>
/// <param name="SheetNames">What a sheet of them is called, folded.</param>
/// <param name="Required">A table must have one column of each of these groups.</param>
internal sealed record TableSchema(
    string Subject, int MostRows, string[] SheetNames, string[][] Required, IReadOnlyList<ImportColumn> Columns)
{
    private readonly Dictionary<string, ImportColumn> byPhrase = Columns
        .SelectMany(PhrasesOf, (column, phrase) => (phrase, column))
        .ToDictionary();

    /// <summary>The columns that can give a ship its arrival.</summary>
    public static string[] Arrivals { get; } = ["arrival", "actual_arrival", "berthing", "actual_berthing"];

    public static TableSchema Ships { get; } = new(
        "ships",
        Limits.Ships,
        SheetNames: ["ships", "vessels", "navios", "buques", "barcos"],
        Required: [["name"], Arrivals],
        ShipColumns.All)
    {
        PerBerthNames = [.. ShipColumns.PerBerth.Select(column => column.Name)],
    };

    public static TableSchema Berths { get; } = new(
        "berths",
        Limits.Berths,
        SheetNames: ["berths", "berth", "quays", "bercos", "cais", "muelles", "atraques", "sitios"],
        Required: [["name"]],
        BerthColumns.All)
    {
        OptionPrefix = "berth.",
    };

    public static TableSchema Services { get; } = new(
        "services",
        Limits.Services,
        SheetNames: ["services", "weekly services", "servicos", "servicios"],
        Required: [["service"], ["opens"], ["closes"]],
        ServiceColumns.All)
    {
        PerBerthNames = Ships.PerBerthNames,
        OptionPrefix = "service.",
    };

    public static TableSchema Tides { get; } = new(
        "tides",
        Limits.TidePoints,
        SheetNames: ["tides", "tide", "tide table", "mares", "mareas"],
        Required: [["time"], ["height"]],
        [
            new("time", ColumnKind.Moment)
            {
                Aliases = ["datetime", "timestamp", "date and time", "data e hora", "fecha y hora"],
            },
            new("height", ColumnKind.Metres)
            {
                Aliases =
                    ["level", "water level", "tide", "tidal height", "altura", "alt", "nivel", "mare", "marea"],
            },
        ])
    {
        OptionPrefix = "tide.",
    };

    public static TableSchema Visits { get; } = new(
        "visits",
        Limits.Ships,
        SheetNames: ["plan"],
        Required: [["name", "ship_id", "reference"], ["berth", "berth_id"]],
        [
            OfShips("name"),
            OfShips("arrival", "ata", "arrived"),
            OfShips("reference"),
            OfShips("berth"),
            OfShips("berthing", "start", "inicio", "atb", "berthed"),
            OfShips("departure", "end", "fim", "fin", "atd"),
            new("ship_id", ColumnKind.Text) { Aliases = ["bap id"] },
            new("berth_id", ColumnKind.Text),
            new("position", ColumnKind.Metres) { IsAdvanced = true },
            new("mark", ColumnKind.Text) { IsAdvanced = true },
            new("cranes", ColumnKind.Number) { IsAdvanced = true },
            new("first_crane", ColumnKind.Number) { IsAdvanced = true },
            new("work_end", ColumnKind.Moment) { IsAdvanced = true },
        ]);

    /// <summary>The columns that a header may follow with <c>@</c> and a berth's name.</summary>
    public string[] PerBerthNames { get; private init; } = [];

    /// <summary>Starts the name of one of its columns in <c>--column</c>.</summary>
    public string OptionPrefix { get; private init; } = "";

    public IEnumerable<string> Names => Columns.Select(column => column.Name);

    /// <param name="phrase">A column's name or alias, folded.</param>
    public ImportColumn? Find(string phrase) => byPhrase.GetValueOrDefault(phrase);

    private static IEnumerable<string> PhrasesOf(ImportColumn column) =>
        [.. column.Aliases, TextFolding.Fold(column.Name)];

    private static ImportColumn OfShips(string name, params string[] moreAliases)
    {
        var column = ShipColumns.All.Single(one => one.Name == name);
        return new ImportColumn(name, column.Kind) { Aliases = [.. column.Aliases, .. moreAliases] };
    }
}
