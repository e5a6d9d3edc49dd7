using System.Collections.Immutable;
using NodaTime;

namespace Bap.Planning.Model;

/// <summary>What a ship has from its service.</summary>
public sealed record ServiceTerms
{
    /// <summary>Null if the instance has no service that the ship names.</summary>
    public CallWindow? Window { get; init; }

    /// <summary>The values that the service gave. One that the ship no longer has was replaced by its own.</summary>
    public Ship Inherited { get; init; } = Ship.Blank;

    /// <summary>The columns of the costs that are the ship's own, although they are at their defaults.</summary>
    public ImmutableSortedSet<string> OwnDefaults { get; init; } = [];
}

/// <summary>The weekly window that one call belongs to.</summary>
/// <param name="Service">Its name, as the service spells it.</param>
/// <param name="LatestArrival">The last that is on time.</param>
public sealed record CallWindow(string Service, Interval Period, Instant LatestArrival, Punctuality Punctuality)
{
    public bool IsInWindow => Punctuality != Punctuality.OutOfWindow;
}

public enum Punctuality
{
    /// <summary>It comes before its window opens, and has the promise.</summary>
    Early,
    OnTime,

    /// <summary>It comes after the grace, and has no promise.</summary>
    OutOfWindow,
}
