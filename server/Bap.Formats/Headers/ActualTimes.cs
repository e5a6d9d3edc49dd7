using Bap.Formats.Columns;

namespace Bap.Formats.Headers;

/// <summary>Tells the header of an actual arrival, berthing or departure from that of its estimate.</summary>
internal static class ActualTimes
{
    private static readonly HashSet<string> ActualWords =
        ["actual", "real", "efetiva", "efetivo", "efectiva", "efectivo", "realizada", "realizado"];

    private static readonly HashSet<string> EstimateWords =
    [
        "eta", "etb", "etd", "ets", "estimated", "expected", "planned", "scheduled", "prevista", "previsto",
        "estimada", "estimado", "programada", "programado",
    ];

    /// <summary>
    /// The column that words such as "Chegada efetiva" or "ETA / ATA" name. Null unless they name one of the three
    /// times, and nothing else. A header that names both the estimate and the fact stands for the estimate.
    /// </summary>
    /// <param name="words">Those of the header that are no fillers.</param>
    /// <param name="allWords">With the fillers, and what stands in brackets.</param>
    public static ImportColumn? ColumnMeant(IEnumerable<string> words, string[] allWords, TableSchema schema)
    {
        if (!schema.Columns.Contains(FactColumns.ActualArrival))
            return null;

        var named = words.Where(word => !ActualWords.Contains(word)).Select(schema.Find).ToList();
        if (named.Select(FactOf).Distinct().ToList() is not [{ } fact])
            return null;

        var saysActual = allWords.Any(word => ActualWords.Contains(word) || schema.Find(word) == fact);
        return saysActual && !allWords.Any(EstimateWords.Contains) ? fact : schema.Find(FactColumns.EstimateOf(fact));
    }

    private static ImportColumn? FactOf(ImportColumn? column) =>
        FactColumns.Reported.FirstOrDefault(fact => fact == column || FactColumns.EstimateOf(fact) == column?.Name);
}
