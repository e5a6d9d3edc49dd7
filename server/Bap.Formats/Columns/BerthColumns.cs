using Bap.Formats.Values;
using Bap.Planning.Model;
using Bap.Planning.Timing;
using NodaTime;

namespace Bap.Formats.Columns;

/// <summary>Every column of a table of berths. Imports, exports, the template and forms all follow from this.</summary>
internal static class BerthColumns
{
    private static readonly GuideEntry SizeGuide =
        new("The longest ship and the deepest draft, in metres. Empty: no limit.", "length, depth");

    private static readonly GuideEntry AvailabilityGuide =
        new("No ship berths before the first. Work after the second is overtime.", "from, until");

    public static IReadOnlyList<StoredColumn<Berth>> Stored { get; } =
    [
        new StoredColumn<Berth, string>(
            "name", CellTypes.Name, berth => berth.Name, (berth, value) => berth with { Name = value })
        {
            Aliases = ["berth", "quay", "nome", "berco", "cais", "nombre", "muelle", "atraque", "sitio", "amarre"],
            MappingHint = "The berth's name.",
            Guide = new("Required, and different for each berth."),
            Example = "North",
            Width = 18,
        },
        new StoredColumn<Berth, decimal?>(
            "length", CellTypes.Metres, berth => berth.Length, (berth, value) => berth with { Length = value })
        {
            Aliases = ["loa", "comprimento", "extensao", "eslora", "longitud"],
            Hint = "The longest ship, in metres.",
            IfEmpty = "no limit",
            Guide = SizeGuide,
            Example = "350",
        },
        new StoredColumn<Berth, (decimal? Whole, IReadOnlyList<DepthStretch> Stretches)>(
            "depth", ListCells.Depths, berth => (berth.Depth, berth.DepthStretches),
            (berth, value) => berth with { Depth = value.Whole, DepthStretches = value.Stretches })
        {
            Aliases = ["draft", "draught", "profundidade", "calado", "profundidad"],
            Hint = "The deepest draft, in metres.",
            IfEmpty = "no limit",
            Guide = SizeGuide,
            Example = "15.5",
        },
        new StoredColumn<Berth, OpeningHours>(
            "hours", CellTypes.Hours, berth => berth.Hours, (berth, value) => berth with { Hours = value })
        {
            Aliases = ["opening hours", "horario", "horarios", "funcionamento"],
            Hint = "Such as: Mon-Fri 06:00-22:00; Sat 06:00-12:00; 2026-12-25 closed\n"
                + "On each date the last rule that matches wins; with none, it is closed.",
            IfEmpty = "always open",
            Guide = new("Opening hours. Empty: always open."),
            Example = "Mon-Sat 06:00-22:00; 2026-12-25 closed",
            Width = 44,
        },
        new StoredColumn<Berth, WhenClosed>(
            "when_closed", CellTypes.Choice(ParseWhenClosed), berth => berth.WhenClosed,
            (berth, value) => berth with { WhenClosed = value })
        {
            Aliases = ["quando fechado", "cuando cerrado"],
            Hint = "Overtime: work goes on, at a penalty. Pause: work stops, and the ship stays alongside.",
            Guide = new("overtime: work goes on, at a cost. pause: work stops."),
            Example = "overtime",
        },
        new StoredColumn<Berth, (IReadOnlyList<Interval> Whole, IReadOnlyList<StretchClosure> Stretches)>(
            "closures", ListCells.Closures, berth => (berth.Closures, berth.StretchClosures),
            (berth, value) => berth with { Closures = value.Whole, StretchClosures = value.Stretches })
        {
            Aliases = ["maintenance", "manutencao", "interdicoes", "mantenimiento", "cierres"],
            Hint = "When no ship may be alongside, with ; between two:\n2026-03-02 08:00/2026-03-03 18:00",
            IfEmpty = "none",
            Guide = new("When it must be empty, with ; between periods."),
            Example = "2026-05-04 06:00/2026-05-04 18:00",
            Width = 44,
        },
        new StoredColumn<Berth, Instant?>(
            "from", CellTypes.Moment, berth => berth.From, (berth, value) => berth with { From = value })
        {
            Aliases = ["available from", "desde"],
            Hint = "No ship berths before this.",
            IfEmpty = "no limit",
            Guide = AvailabilityGuide,
            Example = "2026-03-01 00:00",
        },
        new StoredColumn<Berth, Instant?>(
            "until", CellTypes.Moment, berth => berth.Until, (berth, value) => berth with { Until = value })
        {
            Aliases = ["available until", "ate", "hasta"],
            Hint = "A last departure after this is overtime.",
            IfEmpty = "no limit",
            Guide = AvailabilityGuide,
            Example = "2026-04-01 00:00",
        },
        .. AdvancedBerthColumns.All,
    ];

    public static IReadOnlyList<ImportColumn> All { get; } = [.. Stored, IdColumn.Column];

    private static WhenClosed ParseWhenClosed(string text) => TextFolding.Fold(text) switch
    {
        "overtime" or "hora extra" or "horas extras" or "horas extra" => WhenClosed.Overtime,
        "pause" or "pausa" => WhenClosed.Pause,
        _ => throw new FormatException("must be overtime or pause"),
    };
}
