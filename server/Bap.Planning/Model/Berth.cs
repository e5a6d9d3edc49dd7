using Bap.Planning.Timing;
using NodaTime;

namespace Bap.Planning.Model;

/// <summary>A place where ships are worked: one at a time, or side by side if it is continuous.</summary>
public sealed record Berth
{
    public const decimal DefaultCraneRate = 25;

    public required string Id { get; init; }

    public required string Name { get; init; }

    public Layout Layout { get; init; }

    /// <summary>In metres. A continuous berth has one.</summary>
    public decimal? Length { get; init; }

    /// <summary>The metres between neighbours. None are needed at the ends, or beside a closure.</summary>
    public decimal Clearance { get; init; }

    /// <summary>Positions are multiples of this many metres.</summary>
    public decimal BollardSpacing { get; init; } = 1;

    /// <summary>The deepest draft anywhere along it, in metres.</summary>
    public decimal? Depth { get; init; }

    /// <summary>Further limits on the draft. They may overlap, and need not cover the berth.</summary>
    public IReadOnlyList<DepthStretch> DepthStretches { get; init; } = [];

    /// <summary>The names that people use for its parts.</summary>
    public IReadOnlyList<Mark> Marks { get; init; } = [];

    public OpeningHours Hours { get; init; } = OpeningHours.Always;

    public WhenClosed WhenClosed { get; init; }

    /// <summary>When no ship may be alongside. They may overlap, and come in any order.</summary>
    public IReadOnlyList<Interval> Closures { get; init; } = [];

    /// <summary>The same for stretches of a continuous berth.</summary>
    public IReadOnlyList<StretchClosure> StretchClosures { get; init; } = [];

    /// <summary>No ship berths before this.</summary>
    public Instant? From { get; init; }

    /// <summary>A last departure after this is overtime.</summary>
    public Instant? Until { get; init; }

    /// <summary>How many stand on its rail, numbered from 1 at metre 0. With none, cranes are not planned.</summary>
    public int Cranes { get; init; }

    /// <summary>The moves an hour of one crane.</summary>
    public decimal CraneRate { get; init; } = DefaultCraneRate;

    /// <summary>Below 1, cranes get in each other's way.</summary>
    public decimal CraneExponent { get; init; } = 1;

    /// <summary>Mooring and lashing time, added to a handling that comes from moves.</summary>
    public Duration Setup { get; init; }

    public IReadOnlyList<CraneOutage> CraneOutages { get; init; } = [];

    /// <summary>For each crane and minute of handling.</summary>
    public decimal CraneCostPerMinute { get; init; }

    public bool IsContinuous => Layout == Layout.Continuous;

    /// <summary>Null if it has no such mark.</summary>
    public Mark? MarkNamed(string? name) => name is null ? null : Marks.FirstOrDefault(mark => mark.Name == name);

    /// <summary>The first mark that covers a point, such as a ship's middle. Null if none does.</summary>
    public Mark? MarkAt(decimal metre) => Marks.FirstOrDefault(mark => mark.Covers(metre));
}

public enum Layout
{
    /// <summary>One ship at a time.</summary>
    Discrete,

    /// <summary>Several ships lie side by side, anywhere along it.</summary>
    Continuous,
}

public enum WhenClosed
{
    /// <summary>Work goes on, at a penalty.</summary>
    Overtime,

    /// <summary>Work stops, and the ship stays alongside.</summary>
    Pause,
}

/// <param name="Depth">The deepest draft over the stretch, in metres.</param>
public sealed record DepthStretch(decimal Depth, Stretch Stretch);

public sealed record Mark(string Name, Stretch Stretch)
{
    /// <summary>Its ends count.</summary>
    public bool Covers(decimal metre) => Stretch.From <= metre && metre <= Stretch.To;
}

public sealed record StretchClosure(Interval Period, Stretch Stretch);

/// <summary>A time in which some adjacent cranes cannot work.</summary>
public sealed record CraneOutage(Interval Period, int FirstCrane, int LastCrane);
