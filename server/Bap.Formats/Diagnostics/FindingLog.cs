namespace Bap.Formats.Diagnostics;

/// <summary>Gathers the faults and warnings of one import, and how each table was read.</summary>
internal sealed class FindingLog
{
    private readonly List<Finding> faults = [];
    private readonly List<Finding> warnings = [];
    private readonly HashSet<SourceLocation> refused = [];
    private readonly HashSet<(SourceLocation, string)> warned = [];

    public bool HasFaults => faults.Count > 0;

    public int FaultCount => faults.Count;

    public IReadOnlyList<Finding> Faults => InOrder(faults);

    public IReadOnlyList<Finding> Warnings => InOrder(warnings);

    public List<TableReading> Readings { get; } = [];

    /// <summary>The lines that are left out for their faults. Nothing more is reported about them.</summary>
    public HashSet<SourceLocation> SkippedLines { get; init; } = [];

    /// <summary>
    /// Keeps only the first fault of a cell, or of a line that is refused whole: the others follow from it.
    /// </summary>
    public void Refuse(SourceLocation location, string message)
    {
        if (!IsInRejectedLine(location) && refused.Add(location))
            faults.Add(At(location, message));
    }

    /// <summary>For a cell whose fault was reported at its header, so that its row is not blamed too.</summary>
    public void SuppressFaultsAt(SourceLocation cell) => refused.Add(cell);

    public bool IsRefused(SourceLocation cell) => refused.Contains(cell);

    public void Warn(SourceLocation location, string message)
    {
        if (!IsInRejectedLine(location) && warned.Add((location, message)))
            warnings.Add(At(location, message));
    }

    private static Finding At(SourceLocation location, string message) => new(
        location.File,
        location.Line,
        Excerpt.Shorten(location.Column),
        Excerpt.Shorten(location.Value),
        message,
        location.Sheet);

    private static List<Finding> InOrder(List<Finding> findings)
    {
        var bySheet = findings.GroupBy(finding => (finding.File, finding.Sheet));
        return [.. bySheet.SelectMany(sheet => sheet.OrderBy(finding => finding.Line))];
    }

    private bool IsInRejectedLine(SourceLocation location) =>
        refused.Contains(location.WholeLine) || SkippedLines.Contains(location.WholeLine);
}
