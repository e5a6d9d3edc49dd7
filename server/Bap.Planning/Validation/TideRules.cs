using Bap.Planning.Model;
using NodaTime;

namespace Bap.Planning.Validation;

/// <summary>What a tide table may hold. Each kind of fault is reported once, at the first point that has it.</summary>
internal static class TideRules
{
    public static IEnumerable<Fault> Check(Instance instance)
    {
        var points = instance.Tides.Points;
        if (points.Count == 0)
            yield break;

        if (instance.Settings.ChannelDepth is null)
        {
            yield return new(
                InstancePart.Settings, Index: 0, "channel_depth", "is required with a tide table, to say what floats");
        }

        if (points.Count is 1 or > Limits.TidePoints)
        {
            var message = $"must have 2 to {Limits.TidePoints:N0} points, not {points.Count:N0}";
            yield return new(InstancePart.Tide, Index: 0, "tides", message);
            yield break;
        }

        // Points that are out of order would also seem to leave gaps.
        var time = First("time", index => ValueRules.Moment(points[index].Time))
            ?? First("time", OutOfOrder)
            ?? First("time", AfterGap);
        if (time is not null)
            yield return time;
        if (First("height", index => ValueRules.WaterLevel(points[index].Height)) is { } height)
            yield return height;

        Fault? First(string field, Func<int, string?> rule)
        {
            for (var index = 0; index < points.Count; index++)
            {
                if (rule(index) is { } message)
                    return new(InstancePart.Tide, index, field, message);
            }

            return null;
        }

        string? OutOfOrder(int index) => index > 0 && points[index].Time <= points[index - 1].Time
            ? $"must be later than the point before it, but {Local(points[index].Time)} "
                + $"follows {Local(points[index - 1].Time)}"
            : null;

        string? AfterGap(int index) => index > 0 && points[index].Time - points[index - 1].Time > Limits.LongestTideStep
            ? $"must be at most {Limits.LongestTideStep.TotalHours:0} hours after the point before it, but the table "
                + $"has nothing between {Local(points[index - 1].Time)} and {Local(points[index].Time)}"
            : null;

        string Local(Instant moment) => $"{moment.InZone(instance.Settings.Zone).LocalDateTime:uuuu'-'MM'-'dd HH':'mm}";
    }
}
