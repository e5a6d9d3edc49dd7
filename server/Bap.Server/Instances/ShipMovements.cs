using Bap.Planning.Timing;
using Bap.Server.Errors;
using Bap.Server.Mapping;
using NodaTime;

namespace Bap.Server.Instances;

/// <summary>Lists when a ship may berth and sail, as far as one answer can hold it.</summary>
internal static class ShipMovements
{
    private const int MaxPeriodsPerList = 10_000;

    private static readonly Duration LongestPeriod = Duration.FromDays(366);

    public static V1.ShipMovementWindows Within(V1.Period? period, string shipId, V1.Instance stored)
    {
        var asked = AskedPeriod.Read(period, LongestPeriod);
        var ship = stored.Ships.FirstOrDefault(ship => ship.Id == shipId)
            ?? throw new InvalidRequestException("ship_id", $"revision {stored.Revision} has no ship '{shipId}'");
        var withOneShip = new V1.Instance
        {
            Settings = stored.Settings,
            Ships = { ship },
            Berths = { stored.Berths },
            Tides = { stored.Tides },
        };
        var instance = withOneShip.ToDomain();
        var berthing = MovementPeriods.Within(asked, instance.Ships[0], Movement.Berthing, instance);
        var sailing = MovementPeriods.Within(asked, instance.Ships[0], Movement.Sailing, instance);

        // The answer ends where the first list runs out of room.
        var cutOffs = ListsOf(berthing).Concat(ListsOf(sailing))
            .Where(list => list.Count > MaxPeriodsPerList)
            .Select(list => list[MaxPeriodsPerList].Start);
        var end = cutOffs.Append(asked.End).Min();
        return new()
        {
            Berthing = TimesUntil(end, berthing),
            Sailing = TimesUntil(end, sailing),
            Period = new Interval(asked.Start, end).ToMessage(),
        };
    }

    private static IReadOnlyList<Interval>[] ListsOf(MovementPeriods periods) =>
        [periods.Allowed, periods.LowWater, periods.NoMovements, periods.OutsideHours];

    private static V1.MovementTimes TimesUntil(Instant end, MovementPeriods periods) => new()
    {
        Allowed = { AskedPeriod.Until(end, periods.Allowed) },
        LowWater = { AskedPeriod.Until(end, periods.LowWater) },
        NoMovements = { AskedPeriod.Until(end, periods.NoMovements) },
        OutsideHours = { AskedPeriod.Until(end, periods.OutsideHours) },
    };
}
