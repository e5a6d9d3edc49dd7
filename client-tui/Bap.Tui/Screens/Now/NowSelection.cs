using Bap.V1;

namespace Bap.Tui.Screens.Now;

/// <summary>The sections of the first screen, and the one row among them that is selected.</summary>
internal sealed class NowSelection
{
    private TerminalStatus? shownStatus;
    private List<NowRow> rows = [];
    private int index;

    public IReadOnlyList<NowSection> Sections { get; private set; } = [];

    public NowRow? Selected => rows.ElementAtOrDefault(index);

    public int Count => rows.Count;

    /// <summary>
    /// The selection stays on its row, or else on its ship. Otherwise it goes to what is due next. So it does from an
    /// overdue movement that has been recorded, so that a shift can catch up on several in a row.
    /// </summary>
    public void Update(TerminalStatus? status)
    {
        if (ReferenceEquals(status, shownStatus))
            return;

        var previous = status?.Instance.Id == shownStatus?.Instance.Id ? Selected : null;
        shownStatus = status;
        Sections = status?.Instance.InForce is null ? [] : NowSection.AllOf(status);
        rows = [.. Sections.SelectMany(section => section.Rows)];
        int[] candidates =
        [
            rows.FindIndex(row => row.Id == previous?.Id),
            rows.FindIndex(row => IsOverdue(previous) && IsOverdue(row) && row.ShipId == previous!.ShipId),
            rows.FindIndex(row => IsOverdue(previous) && IsOverdue(row)),
            rows.FindIndex(row => row.ShipId is not null && row.ShipId == previous?.ShipId),
            rows.FindIndex(IsOverdue),
            rows.FindIndex(row => row is CallRow { Movement: not null }),
        ];
        index = candidates.FirstOrDefault(candidate => candidate >= 0);

        static bool IsOverdue(NowRow? row) => row is AttentionRow { IsOverdue: true };
    }

    public void Move(int rowsDown) => index = Math.Clamp(index + rowsDown, 0, Math.Max(0, rows.Count - 1));

    /// <summary>Goes to the first row of the section before or after, and round from the last to the first.</summary>
    public void MoveToSection(int step)
    {
        var starts = Sections.Where(section => section.Rows.Count > 0)
            .Select(section => rows.FindIndex(row => ReferenceEquals(row, section.Rows[0])))
            .ToList();
        if (starts.Count > 0)
            index = starts[(starts.FindLastIndex(start => start <= index) + step + starts.Count) % starts.Count];
    }
}
