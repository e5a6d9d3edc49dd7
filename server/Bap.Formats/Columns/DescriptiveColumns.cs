using System.Text.RegularExpressions;
using Bap.Formats.Rows;
using Bap.Planning.Model;

namespace Bap.Formats.Columns;

/// <summary>The texts that say whose ship a call is, and what the shift should know of it.</summary>
internal static partial class DescriptiveColumns
{
    private static readonly CellType<string?> ShortText = TextOfAtMost(Limits.TextLength);
    private static readonly CellType<string?> ImoText = ShortText with { Read = (row, name, _) => ReadImo(row, name) };

    public static StoredColumn<Ship> Line { get; } = new StoredColumn<Ship, string?>(
        "line", ShortText, ship => ship.Line, (ship, value) => ship with { Line = value })
    {
        Aliases =
        [
            "shipping line", "line name", "carrier", "operator", "vessel operator", "line operator", "armador",
            "linha", "naviera", "linea", "linea naviera",
        ],
        Hint = "The shipping line that operates it.",
        IfEmpty = "none",
        Example = "Maersk",
        IsDescriptive = true,
    };

    public static IReadOnlyList<StoredColumn<Ship>> All { get; } =
    [
        Line,
        new StoredColumn<Ship, string?>(
            "service", ShortText, ship => ship.Service, (ship, value) => ship with { Service = value })
        {
            Aliases = ["service name", "service code", "liner service", "svc", "servico", "servicio"],
            Hint = "The line's service that it sails in.",
            IfEmpty = "none",
            Example = "Tango",
            IsDescriptive = true,
        },
        new StoredColumn<Ship, string?>(
            "agent", ShortText, ship => ship.Agent, (ship, value) => ship with { Agent = value })
        {
            Aliases =
            [
                "agents", "agency", "agent name", "ship agent", "shipping agent", "port agent", "agente", "agencia",
                "agente maritimo", "agencia maritima", "agente naviero", "agencia naviera", "consignatario",
            ],
            Hint = "Its agent in the port.",
            IfEmpty = "none",
            Example = "Wilson Sons",
            IsDescriptive = true,
        },
        new StoredColumn<Ship, string?>(
            "imo", ImoText, ship => ship.Imo, (ship, value) => ship with { Imo = value })
        {
            Aliases =
                ["imo nr", "imo code", "vessel imo", "ship imo", "n imo", "codigo imo", "lloyds", "lloyd", "omi"],
            Label = "IMO",
            Hint = "Its IMO number. A newer line-up tells ships apart by it.",
            IfEmpty = "none",
            Example = "9321483",
            IsDescriptive = true,
        },
        new StoredColumn<Ship, string?>(
            "remarks", TextOfAtMost(Limits.RemarksLength), ship => ship.Remarks,
            (ship, value) => ship with { Remarks = value })
        {
            Aliases =
            [
                "remark", "notes", "note", "comments", "comment", "obs", "observacoes", "observacao", "notas",
                "observaciones", "observacion", "comentarios",
            ],
            Hint = "Notes for the shift.",
            IfEmpty = "none",
            Example = "Bunkers at 14:00",
            Width = 40,
            IsDescriptive = true,
        },
    ];

    // Seven digits as a spreadsheet may show them: 9,321,483, 9321483.0 or 9.321483E+06.
    [GeneratedRegex(@"^([0-9])[.,'\s]?([0-9]{3})[.,'\s]?([0-9]{3})([.,]0+|[eE]\+?0*6)?$")]
    private static partial Regex FormattedImo { get; }

    private static string? ReadImo(InputRow row, string name)
    {
        var text = Shortened(row, name, Limits.TextLength);
        var formatted = FormattedImo.Match(InputRow.Normalize(text ?? ""));
        return formatted.Success ? formatted.Result("$1$2$3") : text;
    }

    private static CellType<string?> TextOfAtMost(int longest) =>
        CellTypes.Text with { Read = (row, name, _) => Shortened(row, name, longest) };

    /// <summary>A form's text stays whole, and is refused, since whoever typed it can mend it at once.</summary>
    private static string? Shortened(InputRow row, string name, int longest)
    {
        var text = row.Text(name);
        if (text is null || text.Length <= longest || row.Header is null)
            return text;

        row.Warn(name, $"is cut to its first {longest:N0} characters");
        return text[..(char.IsHighSurrogate(text[longest - 1]) ? longest - 1 : longest)].TrimEnd();
    }
}
