using Bap.Formats.Diagnostics;
using Bap.Planning.Model;

namespace Bap.Formats.Rows;

/// <summary>A ship as read, with the times that the terminal itself gave it.</summary>
internal sealed record ShipEntry(Sourced<Ship> Ship, InputRow Row, CallTimes Times)
{
    /// <summary>Whether its handling was made from its moves.</summary>
    public bool IsHandlingFromMoves { get; init; }

    /// <summary>Whether its handling is that of <c>--handling</c>.</summary>
    public bool IsHandlingFromOption { get; init; }

    /// <summary>Whether its handling is the time until its departure.</summary>
    public bool IsHandlingFromTimes { get; init; }

    /// <summary>Where the terminal has it lie, if its berth is a quay.</summary>
    public decimal? Position { get; init; }

    public ShipEntry With(Ship ship) => this with { Ship = Ship with { Value = ship } };
}
