namespace Bap.Formats.Importing;

/// <summary>Gathers the faults and warnings of one import.</summary>
internal sealed class Findings
{
    private readonly List<Finding> faults = [];
    private readonly List<Finding> warnings = [];
    private readonly HashSet<Place> refused = [];

    public bool HasFaults => faults.Count > 0;

    public IReadOnlyList<Finding> Faults => InOrder(faults);

    public IReadOnlyList<Finding> Warnings => InOrder(warnings);

    /// <summary>Keeps only the first fault of a cell, or of a line that is refused whole: the others follow from it.</summary>
    public void Refuse(Place place, string message)
    {
        if (!IsInRefusedLine(place) && refused.Add(place))
            faults.Add(At(place, message));
    }

    public void Warn(Place place, string message)
    {
        if (!IsInRefusedLine(place))
            warnings.Add(At(place, message));
    }

    private bool IsInRefusedLine(Place place) => refused.Contains(new(place.File, place.Line));

    private static Finding At(Place place, string message) =>
        new(place.File, place.Line, Wording.Shorten(place.Column), Wording.Shorten(place.Value), message);

    private static List<Finding> InOrder(List<Finding> findings) =>
        [.. findings.GroupBy(finding => finding.File).SelectMany(file => file.OrderBy(finding => finding.Line))];
}
