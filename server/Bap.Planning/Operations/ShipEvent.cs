using NodaTime;

namespace Bap.Planning.Operations;

/// <summary>Something that happened to a ship, or that is now expected.</summary>
public sealed record ShipEvent(EventKind Kind, Instant Time)
{
    /// <summary>For a berthing: a berth's id or name, or a mark's name. Null for the recorded or planned one.</summary>
    public string? Berth { get; init; }

    public decimal? Position { get; init; }

    public int? Cranes { get; init; }

    /// <summary>Whether what was recorded of this kind is taken back.</summary>
    public bool IsWithdrawn { get; init; }
}

public enum EventKind
{
    Eta,
    Arrived,
    Berthed,
    Etd,
    Sailed,
    Omitted,
}
