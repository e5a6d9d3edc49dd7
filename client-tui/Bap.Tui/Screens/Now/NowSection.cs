using Bap.Tui.Widgets;
using Bap.V1;

namespace Bap.Tui.Screens.Now;

/// <summary>One of the lists of the first screen.</summary>
/// <param name="IfEmpty">What to say in place of rows. Null leaves the section out.</param>
internal sealed record NowSection(string Name, string Tally, IReadOnlyList<NowRow> Rows, string? IfEmpty = null)
{
    private static readonly TimeSpan Day = TimeSpan.FromHours(24);

    /// <summary>From the top of the screen.</summary>
    public static List<NowSection> AllOf(TerminalStatus status)
    {
        var presumedCount = status.Alongside.Count(call => call.State == CallState.PresumedAlongside);
        var alongside = TextFormat.Join(
            $"{status.Alongside.Count:N0}", presumedCount > 0 ? $"{presumedCount:N0} presumed" : null);
        var todayCount = status.Movements.Count(movement => (movement.Time - status.Now).ToTimeSpan() <= Day);
        NowSection[] sections =
        [
            new("Needs attention", $"{status.Attention.Count:N0}", [.. status.Attention.Select(ToRow)]),
            new("Alongside", alongside, [.. status.Alongside.Select(ToRow)], "No ship is alongside."),
            new("Waiting", $"{status.Waiting.Count:N0}", [.. status.Waiting.Select(ToRow)]),
            new("Next", $"{todayCount:N0} in 24 h", [.. status.Movements.Select(ToRow)], "Nothing moves for days."),
        ];
        return [.. sections.Where(section => section.Rows.Count > 0 || section.IfEmpty is not null)];
    }

    private static NowRow ToRow(Attention attention) => new AttentionRow(attention);

    private static NowRow ToRow(Call call) => new CallRow(call);

    private static NowRow ToRow(Movement movement) => new CallRow(movement.Call, movement);
}
