using Bap.Planning.Advice;
using Bap.Planning.Costs;
using Bap.Planning.Model;

namespace Bap.Solver.Advice;

/// <summary>One way to add a ship to a plan.</summary>
/// <param name="Plan">The whole plan with the ship, verified.</param>
/// <param name="Moved">The other ships that change more than their cranes' numbers, by start.</param>
/// <param name="ExtraCost">What the plan costs more, the ship's own cost included.</param>
public sealed record BerthingSlot(CostedVisit Visit, Plan Plan, IReadOnlyList<VisitChange> Moved, Money ExtraCost);
