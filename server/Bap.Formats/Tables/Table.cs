namespace Bap.Formats.Tables;

/// <summary>Cells of text under a header, whatever kind of file held them. Blank lines are left out.</summary>
internal sealed record Table(string File, TableLine Header, IReadOnlyList<TableLine> Lines);

/// <param name="Number">Where it starts in the file, from 1.</param>
/// <param name="Cells">Without spaces around them.</param>
internal sealed record TableLine(int Number, IReadOnlyList<string> Cells);
