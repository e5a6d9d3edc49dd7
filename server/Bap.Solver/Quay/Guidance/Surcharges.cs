namespace Bap.Solver.Quay.Guidance;

/// <summary>
/// Added to the value of a ship until it is placed. The relaxation thinks it free to put a ship off while prices fall,
/// so without these a beam keeps the awkward ships waiting.
/// </summary>
/// <param name="OnCost">A share of the cost of its best visit.</param>
/// <param name="OnWaiting">A share of its cost of waiting, from that visit's start on.</param>
internal readonly record struct Surcharges(double OnCost, double OnWaiting);
