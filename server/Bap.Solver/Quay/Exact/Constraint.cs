namespace Bap.Solver.Quay.Exact;

internal enum ConstraintKind
{
    /// <summary>The other ship starts when this one's work has ended, or later.</summary>
    WorkedBefore,

    /// <summary>The other ship starts when this one has left and the gap has passed, or later.</summary>
    Before,

    /// <summary>It lies nearer metre 0 than the other ship, and clear of it.</summary>
    LeftOf,

    /// <summary>The same, and all its cranes have lower numbers too.</summary>
    WorkedLeftOf,

    /// <summary>The value is an index into the ship's <see cref="Domain.ChoicesOf"/>.</summary>
    Choice,
    EarliestStart,
    LatestStart,
    EarliestWorkEnd,
    LatestWorkEnd,
    EarliestDeparture,
    LatestDeparture,
    FirstPosition,
    LastPosition,
    FewestCranes,
    MostCranes,
    FirstCrane,
    LastCrane,
}

/// <summary>What one branch of the search demands of a ship.</summary>
/// <param name="Ship">An index into the problem's ships.</param>
/// <param name="Value">A limit, which is included, or the other ship of a relation.</param>
internal readonly record struct Constraint(ConstraintKind Kind, int Ship, long Value)
{
    public bool IsRelation => Kind <= ConstraintKind.WorkedLeftOf;

    /// <summary>The limit that holds exactly if this one does not. Null if there is no such limit.</summary>
    public Constraint? Opposite => Kind switch
    {
        ConstraintKind.EarliestStart => new(ConstraintKind.LatestStart, Ship, Value - 1),
        ConstraintKind.LatestWorkEnd => new(ConstraintKind.EarliestWorkEnd, Ship, Value + 1),
        ConstraintKind.EarliestWorkEnd => new(ConstraintKind.LatestWorkEnd, Ship, Value - 1),
        ConstraintKind.LatestDeparture => new(ConstraintKind.EarliestDeparture, Ship, Value + 1),
        ConstraintKind.EarliestDeparture => new(ConstraintKind.LatestDeparture, Ship, Value - 1),
        ConstraintKind.FirstPosition => new(ConstraintKind.LastPosition, Ship, Value - 1),
        ConstraintKind.LastPosition => new(ConstraintKind.FirstPosition, Ship, Value + 1),
        ConstraintKind.FewestCranes => new(ConstraintKind.MostCranes, Ship, Value - 1),
        ConstraintKind.MostCranes => new(ConstraintKind.FewestCranes, Ship, Value + 1),
        _ => null,
    };
}
