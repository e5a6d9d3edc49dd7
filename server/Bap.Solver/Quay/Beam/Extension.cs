using Bap.Solver.Quay.Model;

namespace Bap.Solver.Quay.Beam;

/// <summary>One more ship for a partial solution. Most are dropped, so it is only a recipe for the new node.</summary>
/// <param name="Ship">Its index among the guide's ships.</param>
/// <param name="Index">Its place among the entries of the berth's layout.</param>
/// <param name="Limits">Where it may lie, and which cranes it may have.</param>
internal readonly record struct Extension(
    BeamNode Parent, int Ship, Mode Mode, Stay Stay, int Index, int Position, FreePlace Limits);
