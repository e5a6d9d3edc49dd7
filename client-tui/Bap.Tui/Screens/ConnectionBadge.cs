using Bap.Tui.Drawing;
using Bap.Tui.State;

namespace Bap.Tui.Screens;

/// <summary>Says at the end of the key line why keys may not work: the link is down, or the token only reads.</summary>
internal static class ConnectionBadge
{
    /// <summary>Gives the rest of the line.</summary>
    public static Canvas Paint(Canvas line, ConsoleContext context) =>
        BadgeOf(context) is { } badge ? line.Columns(0, line.WriteRight(0, badge) - 1) : line;

    private static TextSpan? BadgeOf(ConsoleContext context) => context.Session switch
    {
        { IsTokenRefused: true } => new TextSpan(" token refused ", Style.OnBad),
        { State: ConnectionState.Connecting } => new TextSpan(" connecting… ", Style.OnWarning),
        { State: ConnectionState.Reconnecting } => new TextSpan(" reconnecting… ", Style.OnWarning),
        _ when context.Workspace.Poller.IsOverdue => new TextSpan(" no answer yet… ", Style.OnWarning),
        { IsReadOnly: true } => new TextSpan(" read-only ", Style.OnWarning),
        _ => default(TextSpan?),
    };
}
