using Bap.Planning.Model;

namespace Bap.Formats.Values;

/// <summary>Reads a ship's status, in English, Portuguese or Spanish.</summary>
internal static class StatusParser
{
    private static readonly HashSet<string> Rejected = ["rejected", "rejeitado", "recusado", "rechazado"];

    private static readonly HashSet<string> Cancelled =
        ["cancelled", "canceled", "omitted", "omit", "cancelado", "cancelada", "omitido", "anulado", "anulada"];

    // Terminals use a status to say how far a call has come. To a plan, all of those stages are the same.
    private static readonly HashSet<string> Expected =
    [
        "expected", "planned", "scheduled", "confirmed", "created", "inbound", "on time", "delayed", "arrived",
        "waiting", "anchored", "berthed", "alongside", "working", "esperado", "previsto", "programado", "confirmado",
        "atrasado", "aguardando", "fundeado", "atracado", "operando", "anunciado", "demorado", "fondeado",
    ];

    private static readonly HashSet<string> Over =
    [
        "complete", "completed", "finished", "departed", "sailed", "closed", "desatracado", "despachado", "concluido",
        "zarpado", "finalizado", "completado", "terminado",
    ];

    /// <summary>Whether it is a stage that says that the call is over.</summary>
    public static bool IsOver(string text) => Over.Contains(TextFolding.Fold(text));

    public static ShipStatus Parse(string text)
    {
        var word = TextFolding.Fold(text);
        if (Expected.Contains(word) || Over.Contains(word))
            return ShipStatus.Expected;
        if (Rejected.Contains(word))
            return ShipStatus.Rejected;
        if (Cancelled.Contains(word))
            return ShipStatus.Cancelled;
        throw new FormatException("must be expected, rejected or cancelled; --column status= ignores the column");
    }
}
