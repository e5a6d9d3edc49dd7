namespace Bap.Solver.Quay.Beam;

/// <param name="Width">How many partial solutions each level keeps.</param>
/// <param name="Candidates">How many of the unplaced ships, in the guide's order, may come next.</param>
/// <param name="ComparesRoom">See <see cref="DominanceFilter"/>.</param>
internal sealed record BeamParameters(int Width, int Candidates, bool ComparesRoom);
