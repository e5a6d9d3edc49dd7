using System.Runtime.CompilerServices;
using Bap.Solver.Quay.Model;

namespace Bap.Solver.Quay.Layouts;

/// <summary>What is settled once a ship is placed: all but its position and its cranes' numbers.</summary>
internal sealed class TimedShip(Mode mode, Stay stay)
{
    public Mode Mode { get; } = mode;

    public BerthOption Option { get; } = mode.Option;

    public Stay Stay { get; } = stay;

    public long Release { get; } = stay.Departure + mode.Option.Berth.Gap;

    public int Width { get; } = mode.Option.Width;

    public int Cranes { get; } = mode.Cranes;

    /// <summary>The guide's running prices of a bollard and a crane, when the ship frees its own.</summary>
    public (double Space, double Crane) PricesAtEnd { get; init; }

    /// <summary>Whether the two must lie side by side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Meets(TimedShip other) => Stay.Start < other.Release && other.Stay.Start < Release;

    /// <summary>Whether both have cranes at some moment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool SharesRail(TimedShip other) =>
        Stay.Start < other.Stay.WorkEnd && other.Stay.Start < Stay.WorkEnd && Cranes > 0 && other.Cranes > 0;
}
