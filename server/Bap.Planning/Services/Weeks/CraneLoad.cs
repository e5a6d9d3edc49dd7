namespace Bap.Planning.Services.Weeks;

/// <summary>The cranes that some windows of one berth need together, each from its opening to its close.</summary>
internal sealed class CraneLoad(IReadOnlyList<WeekWindow> windows)
{
    private readonly (WeekSpan Time, int Cranes)[] steps =
    [
        .. from part in WeekSpan.Cut(windows.Where(window => window.Cranes > 0).Select(window => window.Time))
           select (part, windows.Where(window => window.Time.Contains(part.Start)).Sum(window => window.Cranes)),
    ];

    public int PeakIn(WeekSpan time) => steps.Max(step => step.Time.Overlaps(time) ? step.Cranes : 0);

    /// <summary>When they need more than so many.</summary>
    public List<WeekSpan> Above(int cranes) =>
        WeekSpan.Join(steps.Where(step => step.Cranes > cranes).Select(step => step.Time));
}
