using Bap.Client.Connections;
using Bap.Timeline;
using Bap.V1;

namespace Bap.Client.Plans;

/// <summary>When one ship may berth and sail, as the server has worked it out for some time.</summary>
public sealed class ShipWindows
{
    private readonly MovementTimes sailing;

    private ShipWindows(ShipMovementWindows message)
    {
        sailing = message.Sailing;
        Windows = new MovementWindows(
            MessageTimeline.RangeOf(message.Period),
            [.. message.Berthing.Allowed.Select(MessageTimeline.RangeOf)],
            [.. message.Sailing.Allowed.Select(MessageTimeline.RangeOf)]);
    }

    public MovementWindows Windows { get; }

    public static async Task<ShipWindows> FetchAsync(
        Connection server, Instance instance, string shipId, TimeRange time)
    {
        var request = new GetMovementWindowsRequest
        {
            Id = instance.Id,
            Revision = instance.Revision,
            ShipId = shipId,
            Period = new Period { Start = new() { Seconds = time.Start }, End = new() { Seconds = time.End } },
        };
        return new ShipWindows(await server.Instances.GetMovementWindowsAsync(request));
    }

    /// <summary>What keeps it from sailing in that time, in the order in which they begin.</summary>
    public List<string> BarsToSailing(TimeRange time)
    {
        (string Name, IEnumerable<Period> Periods)[] bars =
        [
            ("the tide", sailing.LowWater),
            ("the port's stop", sailing.NoMovements),
            ("its hours", sailing.OutsideHours),
        ];
        var met =
            from bar in bars
            let first = bar.Periods.FirstOrDefault(period => MessageTimeline.RangeOf(period).Overlaps(time))
            where first is not null
            orderby first.Start.Seconds
            select bar.Name;
        return [.. met];
    }
}
