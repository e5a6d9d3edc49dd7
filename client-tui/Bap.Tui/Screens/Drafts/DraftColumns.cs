using Bap.Client.Text;
using Bap.Tui.Drawing;
using Bap.Tui.Screens.Runs;
using Bap.Tui.State;
using Bap.Tui.Widgets;
using Bap.V1;

namespace Bap.Tui.Screens.Drafts;

/// <summary>The columns of the list of drafts.</summary>
/// <param name="markedIds">The rows that are marked for a comparison.</param>
internal sealed class DraftColumns(Workspace workspace, IReadOnlyList<string> markedIds)
{
    public Column<DraftRow>[] Create(bool withInstance) =>
    [
        new("Id", 7, IdCell),
        withInstance
            ? new("Instance", 11, row => InstanceOf(row)?.Name ?? "") { MaxWidth = 40 }
            : new("Standing", 11, StandingCell) { MaxWidth = 14 },
        new("Made by", 12, MakerCell) { MaxWidth = 40 },
        new("State", 11, StateCell) { MaxWidth = 15 },
        Columns.Numeric<DraftRow>("Cost", 12, row => row.Plan?.Cost.Total, Numbers.Cost),
        new("Above optimal", 13, row => RunText.BriefVerdict(row.Plan))
        {
            MaxWidth = 38,
            SortValue = row => row.Plan?.Cost.Total / row.Plan?.Verdict?.LowerBound ?? 0,
        },
        Columns.Numeric<DraftRow>("Asked", 9, row => row.Time?.Seconds, RelativeTime.Format),
        Columns.Numeric<DraftRow>("Time", 6, row => row.Run?.Elapsed?.ToTimeSpan().TotalSeconds, RunText.Time),
        Columns.Numeric<DraftRow>("Revision", 9, row => row.Run?.Revision ?? row.Plan?.Revision, n => $"{n}"),
        Columns.Numeric<DraftRow>("Threads", 8, ThreadsOf, count => $"{count}"),
    ];

    public Instance? InstanceOf(DraftRow row) => workspace.Instances?.FirstOrDefault(one => one.Id == row.InstanceId);

    private static double? ThreadsOf(DraftRow row) => row.Run?.Options is { HasThreads: true } set ? set.Threads : null;

    private static TextSpan MakerCell(DraftRow row) => row switch
    {
        { Run: { } run } => $"{Labels.Of(run.Options.Method)}, {run.Author}",
        { IsUnsaved: true } => "your moves",
        { Plan.Name: not "" } => row.Plan.Name,
        _ => Labels.Of(row.Plan!.Origin),
    };

    private static TextSpan StateCell(DraftRow row) => row switch
    {
        { Run: { } run } => RunText.Status(run),
        { IsUnsaved: true } => new TextSpan("unsaved", Style.Warning),
        _ => "saved",
    };

    private TextSpan StandingCell(DraftRow row) => row.Plan is { } plan ? PlanStanding.Of(plan, workspace.InForce) : "";

    private TextSpan IdCell(DraftRow row)
    {
        var shortId = row.IsUnsaved ? "" : RunText.ShortId(row.Id);
        return markedIds.Contains(row.Id) ? new TextSpan($"{shortId}+", Style.Accent) : TextSpan.Dim(shortId);
    }
}
