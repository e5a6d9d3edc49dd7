using Bap.Planning.Costs;
using Bap.Planning.Rules;

namespace Bap.Planning.Model;

/// <summary>A plan that the <see cref="Verifier"/> has checked and costed.</summary>
/// <param name="Visits">By start.</param>
public sealed record Plan(
    IReadOnlyList<CostedVisit> Visits, IReadOnlyList<UnservedShip> Unserved, IReadOnlyList<BrokenRule> BrokenRules)
{
    public Cost Cost { get; } = Cost.Sum(Visits.Select(visit => visit.Cost));

    /// <summary>
    /// Rules that ships that have berthed break. No plan can change those, so they are only warnings.
    /// </summary>
    public IReadOnlyList<BrokenRule> Clashes { get; init; } = [];

    /// <summary>What breaks no rule but could not be checked: deep ships that move outside the tide table.</summary>
    public IReadOnlyList<BrokenRule> Warnings { get; init; } = [];

    /// <summary>The visits as they would be proposed again.</summary>
    public IEnumerable<Visit> Proposed => Visits.Select(costed => costed.Visit);
}

public sealed record UnservedShip(Ship Ship, string Reason);
