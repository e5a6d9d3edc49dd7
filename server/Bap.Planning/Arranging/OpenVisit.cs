using Bap.Planning.Model;

namespace Bap.Planning.Arranging;

/// <summary>
/// A visit with a berth and a start, and what may be chosen for it. Lengths are in centimetres, and times in seconds.
/// A discrete berth counts as a quay with room for one ship.
/// </summary>
/// <param name="Given">With all that the assignment, the facts and the pins say.</param>
/// <param name="Options">At least one, the best first.</param>
public sealed record OpenVisit(Ship Ship, Berth Berth, Placement Given, VisitOption[] Options)
{
    public long Start { get; } = Given.Start.ToUnixTimeSeconds();

    /// <summary>Its length and the clearance.</summary>
    public long Width { get; } = Berth.IsContinuous ? Centimetres((Ship.Length ?? 0) + Berth.Clearance) : 1;

    public long LatestRelease { get; } = Options.Max(option => option.Release);

    /// <summary>Whether no choice changes the space that it holds, or for how long.</summary>
    public bool IsSpaceFixed { get; } =
        (Given.Position is not null || !Berth.IsContinuous) && (Options.Length == 1 || Ship.HasBerthed);

    public bool AreCranesFixed { get; } = Given.FirstCrane > 0 && Options.Length == 1;

    /// <summary>The position to be nearest to.</summary>
    public long Target { get; init; }

    /// <summary>For each centimetre from the target.</summary>
    public double DistanceRate { get; init; }

    /// <summary>Whether the target is a wish that comes before any saving, and no preferred position.</summary>
    public bool HasWish { get; init; }

    /// <summary>A position far off the quay is brought nearer, but stays off it.</summary>
    public static long Centimetres(decimal metres) =>
        (long)Math.Round(100 * Math.Clamp(metres, -4 * Limits.Metres, 4 * Limits.Metres));

    /// <summary>
    /// Whether the search must keep the two apart. It need not if they are facts, and cannot if nothing is open.
    /// </summary>
    public bool MustClear(OpenVisit other) =>
        !(IsSpaceFixed && other.IsSpaceFixed)
        || (!(Ship.HasBerthed && other.Ship.HasBerthed) && Options.Length + other.Options.Length > 2);

    public bool MustOrderCranes(OpenVisit other) => MustClear(other) || !(AreCranesFixed && other.AreCranesFixed);

    /// <summary>The same visit with nothing left to choose but the numbers of its cranes.</summary>
    public OpenVisit Narrowed(VisitOption option, long position) => new(
        Ship,
        Berth,
        Given with { Position = PositionAt(position) },
        [option with { Positions = Domain.Only(position) }]);

    /// <summary>In ticks, with the distance from the target.</summary>
    /// <param name="visit">One that <see cref="Completed"/> gave.</param>
    public double CostOf(Visit visit)
    {
        var option = Options.First(option => option.Visit.Placement.Cranes == visit.Placement.Cranes);
        return option.Cost + (DistanceRate * Math.Abs(Centimetres(visit.Placement.Position ?? 0) - Target));
    }

    public Visit Completed(VisitOption option, long position, long firstCrane) => option.Visit with
    {
        Placement = option.Visit.Placement with
        {
            Position = PositionAt(position),
            FirstCrane = Given.FirstCrane != 0 ? Given.FirstCrane : (int)firstCrane,
        },
    };

    private decimal? PositionAt(long centimetres) => Given.Position ?? (Berth.IsContinuous ? centimetres / 100m : null);
}

/// <summary>A number of cranes for a visit, with the times, positions and first cranes that go with it.</summary>
/// <param name="Cranes">How many of the berth's cranes it holds.</param>
/// <param name="Release">Its departure plus the gap.</param>
/// <param name="Cost">In ticks, without that of its position.</param>
public sealed record VisitOption(
    Visit Visit, int Cranes, long Release, Domain Positions, Domain FirstCranes, double Cost)
{
    public long WorkEnd { get; } = Visit.WorkEnd.ToUnixTimeSeconds();
}
