using Bap.Planning.Model;

namespace Bap.Formats.Columns;

/// <summary>A ship's cost that has a default. A ship may state that default, to overrule its service's cost.</summary>
internal sealed class CostColumn(string name, Func<Ship, decimal> get, Func<Ship, decimal, Ship> set)
    : StoredColumn<Ship, decimal>(name, CellTypes.Number.Or(get(Ship.Blank)), get, set)
{
    /// <summary>Whether its default is written out, unless the context says that an empty cell has a meaning.</summary>
    public bool WritesDefault { get; init; }

    public override bool IsUsedBy(Ship row) => base.IsUsedBy(row) || row.Terms?.OwnDefaults.Contains(Name) == true;

    public override object? CellOf(Ship row, ColumnContext context) =>
        IsUsedBy(row) || (WritesDefault && !context.OmitsDefaults) ? ValueIn(row) : null;
}
