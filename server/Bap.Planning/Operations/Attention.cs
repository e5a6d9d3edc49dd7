using Bap.Planning.Rules;

namespace Bap.Planning.Operations;

/// <summary>Something that a planner should see to.</summary>
public sealed record Attention(AttentionKind Kind, IReadOnlyList<string> ShipIds, string Description)
{
    /// <summary>The verifier's finding, if that is what this is.</summary>
    public BrokenRule? Cause { get; init; }

    /// <summary>What a newer plan would mend. Null if the plan is not at fault.</summary>
    public BrokenRule? Rule => Cause ?? Kind switch
    {
        AttentionKind.NotPlanned => new(RuleKind.NoVisit, ShipIds, Description),
        AttentionKind.Omitted => new(RuleKind.CancelledShip, ShipIds, Description),
        AttentionKind.OffPlan => new(RuleKind.ContradictsFact, ShipIds, Description),
        _ => null,
    };

    public bool IsFaultOfPlan => Rule is not null;
}

/// <summary>In the order in which they are listed.</summary>
public enum AttentionKind
{
    BrokenRule,
    NotPlanned,
    Omitted,
    OffPlan,
    Clash,
    Unserved,
    BerthingOverdue,
    SailingOverdue,
}
