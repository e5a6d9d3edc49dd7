using Bap.Client.Text;

namespace Bap.Tui.Screens;

internal static class Ago
{
    public static string Of(double unixSeconds) =>
        Durations.Ago(DateTimeOffset.UtcNow - DateTimeOffset.FromUnixTimeSeconds((long)unixSeconds));
}
