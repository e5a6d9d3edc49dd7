namespace Bap.Formats.Rows;

/// <summary>The columns that one kind of table may have.</summary>
/// <param name="Subject">What its rows are, in the plural.</param>
/// <param name="PerBerth">The column that may be repeated as <c>COLUMN@BERTH</c>, which also does in its place.</param>
internal sealed record Columns(string Subject, int MostRows, string[] Required, string[] Optional, string? PerBerth = null)
{
    private const int MostTypos = 2;

    public IEnumerable<string> Names => Required.Concat(Optional);

    /// <summary>The field that a header stands for, whatever its case and spacing. A berth's name stays as written.</summary>
    public string? FieldOf(string title) => title.Split('@', 2, StringSplitOptions.TrimEntries) switch
    {
        [var name] when Names.Contains(Plain(name)) => Plain(name),
        [var name, [_, ..] berth] when Plain(name) == PerBerth => $"{PerBerth}@{berth}",
        _ => null,
    };

    /// <summary>The name that an unknown header is a slip for, or a longer form of.</summary>
    public string? Nearest(string title)
    {
        if (PerBerth is not null && title.Split('@', 2) is [var start, [_, ..] berth] && Nearest(start) == PerBerth)
            return $"{PerBerth}@{berth}";

        var plain = Plain(title);
        var near = Names.Where(name => Math.Abs(name.Length - plain.Length) <= MostTypos)
            .Where(name => Typos(name, plain) <= Math.Min(MostTypos, (name.Length - 1) / 2));
        return near.MinBy(name => Typos(name, plain))
            ?? Names.FirstOrDefault(name => name.Split('_').Intersect(plain.Split('_')).Any());
    }

    private static string Plain(string title) =>
        string.Join('_', title.ToLowerInvariant().Split([' ', '-', '_'], StringSplitOptions.RemoveEmptyEntries));

    /// <summary>Levenshtein's distance.</summary>
    private static int Typos(string a, string b)
    {
        var distance = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                distance[i, j] = i == 0 || j == 0 ? i + j
                    : a[i - 1] == b[j - 1] ? distance[i - 1, j - 1]
                    : 1 + Math.Min(distance[i - 1, j - 1], Math.Min(distance[i - 1, j], distance[i, j - 1]));
            }
        }

        return distance[a.Length, b.Length];
    }
}
