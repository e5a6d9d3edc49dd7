using Bap.Solver.Quay.Model;

namespace Bap.Solver.Quay.Lagrangian;

/// <summary>A stay in one mode, at any of a range of positions and with any of a range of cranes.</summary>
/// <param name="Cost">Without distance and multipliers, and above <see cref="ShipColumns.BaseCost"/>.</param>
internal readonly record struct Column(
    Mode Mode, float Cost, StepTime Start, StepTime WorkEnd, StepTime Release, CellRange Positions, CellRange Cranes);

/// <summary>The columns of one ship that were nearly its cheapest when all were last priced.</summary>
internal sealed class ShipColumns(QuayShip ship)
{
    private Column[] columns = [];
    private int count;

    public QuayShip Ship => ship;

    /// <summary>About the least that the ship can cost. Floats count from here, to keep their precision.</summary>
    public long BaseCost { get; } = ship.Options.SelectMany(option => option.Modes)
        .Min(mode => mode.CostOf(mode.StayAt(mode.Option.FirstStart(ship.EarliestStart))));

    /// <summary>By berth, then by mode, and then by start.</summary>
    public ReadOnlySpan<Column> All => columns.AsSpan(0, count);

    /// <summary>The cost of a start so late that it pays no multipliers.</summary>
    public float UnpricedCost { get; set; }

    /// <summary>Its least cost with the multipliers of the last iteration.</summary>
    public float Value { get; set; }

    /// <summary>Once <see cref="Value"/> is above this, a column that was left out may matter.</summary>
    public float StaleAbove { get; set; }

    public void Replace(ReadOnlySpan<Column> chosen)
    {
        // A little room to grow spares most allocations.
        if (columns.Length < chosen.Length)
            columns = new Column[chosen.Length + (chosen.Length / 4)];
        chosen.CopyTo(columns);
        count = chosen.Length;
    }
}
