using Bap.Planning;

namespace Bap.Formats;

/// <summary>What to make an instance from: a file of ships or an existing instance, and perhaps berths.</summary>
public sealed record ImportRequest
{
    /// <summary>A table of ships, or a benchmark file, which holds its berths too.</summary>
    public InputFile? Ships { get; init; }

    /// <summary>A table of berths.</summary>
    public InputFile? Berths { get; init; }

    /// <summary>In place of a table: so many plain berths, named "1", "2" and so on.</summary>
    public int? BerthCount { get; init; }

    /// <summary>The settings of the result. The files' times are local to its zone.</summary>
    public Settings Settings { get; init; } = new();

    /// <summary>An instance whose ships stay, while its settings and any berths that are given replace its own.</summary>
    public Instance? Existing { get; init; }

    /// <summary>The id of the nth berth, from 0, that is new to <see cref="Existing"/>. By default, counted on.</summary>
    public Func<int, string>? NewBerthId { get; init; }
}
