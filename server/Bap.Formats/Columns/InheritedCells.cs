using Bap.Planning.Model;
using Bap.Planning.Services;

namespace Bap.Formats.Columns;

/// <summary>Says what an empty cell of a ship's form means, where the ship has a service.</summary>
internal sealed class InheritedCells
{
    private readonly ColumnContext context;
    private readonly ServiceTerms? terms;
    private readonly Ship offered;

    public InheritedCells(Ship ship, ServiceValues values, ColumnContext context)
    {
        this.context = context;
        var whole = values.Apply(ship);
        terms = whole.Terms;
        Own = ServiceValues.OwnValues(whole);

        var inherited = terms?.Inherited ?? Ship.Blank;
        var emptied = InheritedField.All.Aggregate(whole, (result, field) => field.Copy(result, inherited));
        var withoutOwn = values.Apply(emptied with { Terms = terms is null ? null : terms with { OwnDefaults = [] } });
        offered = withoutOwn.Terms?.Inherited ?? Ship.Blank;
    }

    /// <summary>The ship as its cells show it.</summary>
    public Ship Own { get; }

    /// <summary>Null if the service has nothing to do with this column.</summary>
    public string? IfEmpty(IWrittenColumn<Ship> column)
    {
        var name = column.Name.Split('@')[0];
        if (terms?.Window is not { } window || !InheritedField.All.Any(field => field.Column == name))
            return null;
        if (name == InheritedField.Deadline.Column && !window.IsInWindow)
            return "no promise: out of window";

        var given = column.IsUsedBy(Own) ? offered : terms.Inherited;
        var text = context.TextOf(column.CellOf(given, context));
        return column.IsUsedBy(given) ? $"{text}, from {window.Service}" : null;
    }
}
