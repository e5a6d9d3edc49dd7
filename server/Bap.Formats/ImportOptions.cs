using NodaTime;

namespace Bap.Formats;

public enum DateOrder
{
    DayFirst,
    MonthFirst,
}

/// <summary>What a person can tell an import that it cannot see in the files.</summary>
public sealed record ImportOptions
{
    /// <summary>The sheet that holds the ships.</summary>
    public string? Sheet { get; init; }

    /// <summary>
    /// Headers by field, or nothing to ignore a field. A berth's fields start with <c>berth.</c>, a tide table's
    /// with <c>tide.</c>, and a service's with <c>service.</c>
    /// </summary>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = new Dictionary<string, string>();

    /// <summary>A ship's row is kept if, in each of these columns, it has one of that column's values.</summary>
    public IReadOnlyList<(string Column, string Value)> Where { get; init; } = [];

    public DateOrder? DateOrder { get; init; }

    /// <summary>For ships that have neither a handling time nor a departure.</summary>
    public Duration? Handling { get; init; }

    /// <summary>Makes a handling time for ships that have moves, and neither a handling time nor a departure.</summary>
    public decimal? MovesPerHour { get; init; }

    /// <summary>In metres, for ships that have none.</summary>
    public decimal? Length { get; init; }

    public bool SkipsBadRows { get; init; }

    /// <summary>The code page of text that is not Unicode.</summary>
    public string? Encoding { get; init; }
}
