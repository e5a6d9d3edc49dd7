using Bap.Formats.Diagnostics;
using Bap.Planning.Model;

namespace Bap.Formats.Tables;

/// <summary>
/// A cell as text, without spaces around it. A workbook's dates and times are written out year first.
/// </summary>
/// <param name="IsNumber">
/// Whether a workbook holds it as a number, so that its point is a decimal point for certain.
/// </param>
internal readonly record struct SheetCell(string Text, bool IsNumber = false)
{
    public static SheetCell Of(string text) =>
        new(text.ReplaceLineEndings(" ").Replace('\u00A0', ' ').Replace("\u200B", "").Trim());
}

/// <summary>A fault or a warning that came up while a sheet was split into cells.</summary>
/// <param name="LineNumber">0 for the whole sheet.</param>
internal sealed record SheetRemark(int LineNumber, string Message, bool IsFault);

/// <summary>Lines of cells, whatever kind of file held them. Blank lines are left out.</summary>
/// <param name="Name">Empty for a file of text.</param>
/// <param name="Format">The kind of file, for people.</param>
internal sealed record Sheet(string File, string Name, string Format, IReadOnlyList<Line> Lines)
{
    public const int MostColumns = 1_000;

    /// <summary>How far down a header is looked for.</summary>
    public const int HeaderWithin = 50;

    /// <summary>Reading stops here. It is enough to refuse any table that is longer.</summary>
    public const int MostLines = HeaderWithin + Limits.TidePoints + 1;

    public bool IsHidden { get; init; }

    /// <summary>Whether a number that stands for a date counts from 1904.</summary>
    public bool CountsFrom1904 { get; init; }

    /// <summary>They are reported only if the sheet is used.</summary>
    public IReadOnlyList<SheetRemark> Remarks { get; init; } = [];

    public SourceLocation At(int line = 0) => new(File, line, Sheet: Name);
}
