using Bap.Formats.Values;

namespace Bap.Formats.Columns;

/// <summary>A column that an import recognises by its header.</summary>
internal class ImportColumn(string name, ColumnKind kind)
{
    public string Name => name;

    public ColumnKind Kind => kind;

    /// <summary>Other headers for it, as <see cref="TextFolding.Fold"/> gives them.</summary>
    public string[] Aliases { get; init; } = [];

    /// <summary>What it holds, in a sentence or two.</summary>
    public string Hint { get; init; } = "";

    /// <summary>The hint for someone who picks this column among a file's headers.</summary>
    public string MappingHint
    {
        get => field ?? Hint;
        init;
    }

    public string Example { get; init; } = "";

    /// <summary>Whether only files that bap wrote are likely to have it.</summary>
    public bool IsUncommon { get; init; }

    /// <summary>Whether plain berths do without it, as without cranes. Forms have it where it is used.</summary>
    public bool IsAdvanced { get; init; }

    /// <summary>Whether it is text that changes no plan, so that no file is refused for it.</summary>
    public bool IsDescriptive { get; init; }

    /// <summary>Whether exports have it only where it is used.</summary>
    public bool IsOptional
    {
        get => field || IsAdvanced || IsDescriptive;
        init;
    }

    public ColumnDescription Describe() => new(Name, Kind, Aliases, MappingHint, Example, IsUncommon || IsAdvanced);
}
