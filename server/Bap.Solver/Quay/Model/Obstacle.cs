namespace Bap.Solver.Quay.Model;

/// <summary>Something at a berth that ships must keep clear of: a closure, a crane outage or a fixed visit.</summary>
internal readonly record struct Obstacle
{
    /// <summary>Further than any quay is long, in centimetres.</summary>
    public const long Everywhere = int.MaxValue;

    /// <summary>A ship that is alongside between this and <see cref="End"/> may not cover its stretch.</summary>
    public long Start { get; private init; }

    public long End { get; private init; }

    /// <summary>The stretch, in centimetres. It includes a visit's clearance, and is empty for an outage.</summary>
    public long From { get; private init; }

    public long To { get; private init; }

    /// <summary>A ship that is worked between this and <see cref="WorkEnd"/> may not use or pass its cranes.</summary>
    public long WorkStart { get; private init; }

    public long WorkEnd { get; private init; }

    public int FirstCrane { get; private init; }

    public int Cranes { get; private init; }

    public bool IsOutage => From == To;

    public static Obstacle OfClosure(long start, long end, long from = -Everywhere, long to = Everywhere) =>
        new() { Start = start, End = end, From = from, To = to };

    public static Obstacle OfOutage(long start, long end, int firstCrane, int cranes) =>
        new() { Start = start, End = end, WorkStart = start, WorkEnd = end, FirstCrane = firstCrane, Cranes = cranes };

    /// <param name="from">With <paramref name="to"/>, the centimetres that the ship covers.</param>
    public static Obstacle OfVisit(QuayBerth berth, in Stay stay, long from, long to, int firstCrane, int cranes) =>
        new()
        {
            Start = stay.Start - berth.Gap,
            End = stay.Departure + berth.Gap,
            From = from - berth.Clearance,
            To = to + berth.Clearance,
            WorkStart = stay.Start,
            WorkEnd = stay.WorkEnd,
            FirstCrane = firstCrane,
            Cranes = cranes,
        };

    /// <summary>Whether a ship that is worked in this stay may not use or pass its cranes.</summary>
    public bool SharesRailWith(Mode mode, in Stay stay) =>
        mode.Cranes > 0 && Cranes > 0 && WorkStart < stay.WorkEnd && stay.Start < WorkEnd;

    /// <summary>
    /// The nearest positions at which a ship is clear of it. Every position is on both sides of an outage.
    /// </summary>
    public (long LastOnLeft, long FirstOnRight) PositionsBeside(BerthOption option)
    {
        var spacing = option.Berth.Spacing;
        return IsOutage
            ? (int.MaxValue, 0)
            : (FloorDivide(From - option.Length, spacing), FloorDivide(To + spacing - 1, spacing));
    }

    private static long FloorDivide(long dividend, long divisor) =>
        (dividend < 0 ? dividend - divisor + 1 : dividend) / divisor;
}
