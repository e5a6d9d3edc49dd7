namespace Bap.Formats;

/// <summary>A fault or a warning about a place in a file.</summary>
/// <param name="File">Empty if the finding is about no one file.</param>
/// <param name="Line">The line or the row, from 1, or 0 for the whole file or sheet.</param>
/// <param name="Column">The header as the file spells it, or empty for the whole line.</param>
/// <param name="Message">What is wrong and how to mend it, to be read after the place.</param>
/// <param name="Sheet">Empty unless the file is a workbook.</param>
public sealed record Finding(string File, int Line, string Column, string Value, string Message, string Sheet = "");
