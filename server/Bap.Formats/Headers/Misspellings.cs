using Bap.Formats.Columns;
using Bap.Formats.Diagnostics;
using Bap.Formats.Values;

namespace Bap.Formats.Headers;

/// <summary>Suggests the column that an unknown header was meant to be.</summary>
internal static class Misspellings
{
    private const int MostEdits = 2;

    public static string? NearestColumn(string text, TableSchema schema)
    {
        if (text.Split('@', 2) is [var start, [_, ..] berth])
        {
            var column = NearestColumn(start, schema);
            return column is not null && schema.PerBerthNames.Contains(column) ? $"{column}@{berth}" : null;
        }

        var written = TextFolding.Fold(text).Replace(' ', '_');
        return schema.Columns
            .Where(column => !column.IsDescriptive)
            .Where(column => IsNear(column.Name, written, IsCommonWord(column) ? 1 : MostEdits))
            .Select(column => column.Name)
            .MinBy(name => LevenshteinDistance(name, written));
    }

    /// <summary>The name that differs least from the text, however much. There must be one.</summary>
    public static string Nearest(IEnumerable<string> names, string text) =>
        names.MinBy(name => LevenshteinDistance(NameKey.Loose(name), NameKey.Loose(Excerpt.Shorten(text))))!;

    public static bool IsNear(string name, string written, int mostEdits = MostEdits)
    {
        // Less than half of a name may differ, or a short one would be near to anything.
        var allowed = Math.Min(mostEdits, (name.Length - 1) / 2);
        return Math.Abs(name.Length - written.Length) <= allowed && LevenshteinDistance(name, written) <= allowed;
    }

    // Two edits would take "Remarks" for marks, and "Model" for moves.
    private static bool IsCommonWord(ImportColumn column) => column.IsAdvanced && !column.Name.Contains('_');

    private static int LevenshteinDistance(string a, string b)
    {
        var distance = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    distance[i, j] = i + j;
                    continue;
                }

                var substitution = distance[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                var insertionOrDeletion = Math.Min(distance[i - 1, j], distance[i, j - 1]) + 1;
                distance[i, j] = Math.Min(substitution, insertionOrDeletion);
            }
        }

        return distance[a.Length, b.Length];
    }
}
