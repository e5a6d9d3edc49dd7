using Bap.Formats.Diagnostics;
using Bap.Planning.Model;
using Bap.Planning.Timing;

namespace Bap.Formats.Importing;

/// <summary>Warns where the tides of a sound instance will not do what was probably meant.</summary>
internal static class TideWarnings
{
    // In metres. The greatest tides on earth rise by about 16.
    private const decimal GreatestRange = 17;

    public static void Raise(Instance instance, ParsedRows rows, FindingLog findings)
    {
        var tides = instance.Tides;
        if (tides.IsEmpty && instance.Settings.ChannelDepth is { } depth)
        {
            findings.Warn(
                SourceLocation.Option("channel_depth", $"{depth:0.##}"),
                "limits no ship without a tide table; give one with --tides");
        }

        if (Channel.Of(instance) is not { } channel)
            return;

        var highest = rows.Tides.MaxBy(point => point.Value.Height)!;
        if (tides.Highest - tides.Lowest > GreatestRange || tides.Highest + instance.Settings.TideDatum > GreatestRange)
        {
            findings.Warn(
                highest.LocationOf("height"),
                $"makes tides from {tides.Lowest:0.##} to {tides.Highest:0.##} m; "
                + "if they are in another unit, write a header such as \"height (cm)\" or \"height (ft)\"");
        }

        WarnOfUncovered(instance, channel, rows, findings);
    }

    private static void WarnOfUncovered(Instance instance, Channel channel, ParsedRows rows, FindingLog findings)
    {
        var zone = instance.Settings.Zone;
        var uncovered = rows.Ships.Where(ship => IsUncovered(ship.Value)).ToList();
        if (uncovered.Count == 0)
            return;

        var first = instance.Tides.Points[0].Time.InZone(zone);
        var last = instance.Tides.Points[^1].Time.InZone(zone);
        var others = uncovered.Count > 1 ? $" and {uncovered.Count - 1:N0} more" : "";
        findings.Warn(
            uncovered[0].LocationOf("arrival"),
            $"is outside the tide table, {first:uuuu-MM-dd HH:mm} to {last:uuuu-MM-dd HH:mm}, "
            + $"so the tide is not checked for this deep ship{others}; give a longer table");

        bool IsUncovered(Ship ship) =>
            ship is { Status: not ShipStatus.Cancelled, HasBerthed: false, DeepestDraft: { } draft }
            && channel.Restricts(draft)
            && instance.Tides.HeightAt(ship.EffectiveArrival(zone)) is null;
    }
}
