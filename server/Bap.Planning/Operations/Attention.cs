namespace Bap.Planning.Operations;

/// <summary>Something that a planner should see to.</summary>
public sealed record Attention(AttentionKind Kind, IReadOnlyList<string> ShipIds, string Description)
{
    /// <summary>Whether a newer plan would mend it.</summary>
    public bool IsFaultOfPlan =>
        Kind is AttentionKind.BrokenRule or AttentionKind.NotPlanned or AttentionKind.Omitted or AttentionKind.OffPlan;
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
