using Bap.Solver.Time;

namespace Bap.Solver.Quay.Model;

/// <summary>
/// A berth of either layout. Positions count bollards from 0. A discrete berth is a quay with one bollard, at which
/// every ship is one bollard wide.
/// </summary>
internal sealed class QuayBerth
{
    /// <summary>Its index among the berths.</summary>
    public required int Number { get; init; }

    /// <summary>Between two bollards, in centimetres.</summary>
    public required long Spacing { get; init; }

    /// <summary>In centimetres.</summary>
    public required long Clearance { get; init; }

    /// <summary>No ship's position plus its <see cref="BerthOption.Width"/> is more than this.</summary>
    public required int Bollards { get; init; }

    public required int Cranes { get; init; }

    /// <summary>How long a ship's space stays empty after it.</summary>
    public required long Gap { get; init; }

    /// <summary>Null if it is always open.</summary>
    public required OpenTime? Hours { get; init; }

    /// <summary>Whether work stops in closed hours. If not, it goes on as overtime.</summary>
    public required bool Pauses { get; init; }

    /// <summary>For a second of work in closed hours, or of the last departure past "until".</summary>
    public required long OvertimeRate { get; init; }
}
