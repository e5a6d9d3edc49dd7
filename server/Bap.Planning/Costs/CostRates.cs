using Bap.Planning.Model;
using NodaTime;

namespace Bap.Planning.Costs;

/// <summary>What a second or a centimetre costs under an instance's weights, in <see cref="Money"/> ticks.</summary>
public sealed class CostRates(Weights weights)
{
    public long LatenessRate { get; } = Rate(weights.Lateness, 1);

    public long OvertimeRate { get; } = Rate(weights.Overtime, 1);

    /// <summary>For a second of one crane.</summary>
    public static long CraneRate(Berth berth) => Rate(1, berth.CraneCostPerMinute);

    /// <summary>For a centimetre from the ship's preferred position. 0 if it has none there.</summary>
    public static long DistanceRate(Ship ship, Berth berth) =>
        ship.PreferredPositionAt(berth) is null ? 0 : (long)(ship.CostPerMetre * Money.TicksPerUnit / 100);

    /// <summary>For the ship's visit to this berth, if it prefers another.</summary>
    public static long ElsewhereCharge(Ship ship, Berth berth) =>
        (ship.PreferredBerthId ?? berth.Id) == berth.Id ? 0 : (long)(ship.CostElsewhere * Money.TicksPerUnit);

    public static Money Charge(long rate, Duration time) => new((Int128)rate * (long)time.TotalSeconds);

    public static Money PositionCharge(Ship ship, Berth berth, decimal? position)
    {
        if (!berth.IsContinuous)
            return new(ElsewhereCharge(ship, berth));

        var centimetres = (long)(100 * Math.Abs((position - ship.PreferredPositionAt(berth)) ?? 0));
        return new(((Int128)DistanceRate(ship, berth) * centimetres) + ElsewhereCharge(ship, berth));
    }

    public long ServiceRate(Ship ship) => Rate(weights.Service, ship.CostPerMinute);

    /// <summary>Added to <see cref="ServiceRate"/> until the ship berths.</summary>
    public long WaitingRate(Ship ship) => Rate(weights.Service, ship.CostPerWaitingMinute);

    /// <summary>The most ticks that divide every rate. Counted in these, a plan's cost fits 64 bits.</summary>
    public long CommonDivisor(Instance instance)
    {
        var ships = instance.CallingShips.ToList();
        var choosers = ships.Where(ship =>
            ship.PreferredBerthId is not null
            || ship.PreferredPosition is not null
            || ship.BerthPreferredPositions.Count > 0);
        IEnumerable<long> rates =
        [
            LatenessRate,
            OvertimeRate,
            .. ships.Select(ServiceRate),
            .. ships.Select(WaitingRate),
            .. instance.Berths.Select(CraneRate),
            .. choosers.Select(ship => instance.Berths.Select(berth => PlaceDivisor(ship, berth)).Aggregate(0L, Gcd)),
        ];
        return Math.Max(1, rates.Aggregate(Gcd));
    }

    private static long PlaceDivisor(Ship ship, Berth berth) =>
        Gcd(DistanceRate(ship, berth), ElsewhereCharge(ship, berth));

    private static long Gcd(long one, long other) => other == 0 ? one : Gcd(other, one % other);

    private static long Rate(decimal weight, decimal perMinute) =>
        perMinute == 0 ? 0 : (long)(weight * 100) * (long)(perMinute * 100);
}
