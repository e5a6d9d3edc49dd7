using NodaTime;

namespace Bap.Planning.Model;

/// <summary>
/// What a plan decides for one ship. Everything else about its visit follows from this. Pass it on whole, so that a
/// field that is added here reaches every user.
/// </summary>
public sealed record Placement(string BerthId, Instant Start)
{
    /// <summary>The lowest metre that the ship covers. Null at a discrete berth, or if it is left open.</summary>
    public decimal? Position { get; init; }

    /// <summary>How many cranes work the ship. 0 if it takes none, or if that is left open.</summary>
    public int Cranes { get; init; }

    /// <summary>The lowest number among its cranes, from 1. 0 if it has none, or if that is left open.</summary>
    public int FirstCrane { get; init; }

    public int LastCrane => FirstCrane + Cranes - 1;
}
