namespace Bap.Formats.Columns;

/// <summary>The columns of a line-up that say where and when the terminal itself has put a ship.</summary>
internal static class TerminalPlanColumns
{
    public static IReadOnlyList<ImportColumn> All { get; } =
    [
        new("berth", ColumnKind.Text)
        {
            Aliases = ["quay", "berco", "cais", "muelle", "sitio", "amarre"],
            Hint = "Where the terminal has it berth. With no other berths, these are the berths.",
            Example = "North",
        },
        new("berthing", ColumnKind.Moment)
        {
            Aliases = ["etb", "atracacao", "atraque"],
            Hint = "When the terminal has it berth. It stands in for a missing arrival.",
            Example = "2026-03-02 10:00",
        },
        new("departure", ColumnKind.Moment)
        {
            Aliases =
            [
                "etd", "ets", "sailing", "unberthing", "saida", "partida", "desatracacao", "salida", "zarpe",
                "desatraque",
            ],
            Hint = "When the terminal has it leave. This gives a missing handling time.",
            Example = "2026-03-03 16:15",
        },
        new("position", ColumnKind.Metres)
        {
            Aliases = ["posicao", "posicion"],
            Hint = "Where along that berth the terminal has it lie, if it is a quay: its lowest metre.",
            Example = "450",
            IsAdvanced = true,
        },
    ];
}
