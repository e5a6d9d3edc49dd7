using Bap.Formats.Exporting;
using Bap.Formats.Rows;
using Bap.Planning.Model;

namespace Bap.Formats.Columns;

/// <summary>
/// The columns, such as <c>handling@North</c>, that override one of a ship's columns at single berths. An empty cell
/// overrides nothing, and a dash says that the ship has no value at that berth.
/// </summary>
/// <param name="name">The column that they override.</param>
internal abstract class PerBerthColumn(string name)
{
    public string Name => name;

    /// <summary>What stands before the berth's name in a form.</summary>
    public required string Label { get; init; }

    public required string Hint { get; init; }

    public required string IfEmpty { get; init; }

    public required string Example { get; init; }

    public GuideEntry Guide
    {
        get => field ?? GuideEntry.From(Hint, IfEmpty);
        init;
    }

    /// <inheritdoc cref="ImportColumn.IsAdvanced"/>
    public bool IsAdvanced { get; init; }

    /// <summary>Whether a form offers it for a berth.</summary>
    public Func<Berth, bool> AppliesTo { get; init; } = _ => true;

    private string Prefix { get; } = $"{name}@";

    public string NameAt(string berthName) => Prefix + berthName;

    /// <summary>Those of the column names that are this column at some berth.</summary>
    public IEnumerable<string> Among(IEnumerable<string> columnNames) =>
        columnNames.Where(column => column.StartsWith(Prefix, StringComparison.Ordinal));

    public string BerthNameIn(string columnName) => columnName[Prefix.Length..];

    /// <summary>The column of each filled cell, by its berth. It refuses unknown and repeated berths.</summary>
    public Dictionary<Berth, string> FindCells(InputRow row, BerthNames berths)
    {
        var cells = new Dictionary<Berth, string>(ReferenceEqualityComparer.Instance);
        foreach (var column in Among(row.FilledColumns))
        {
            if (berths.Find(BerthNameIn(column)) is not { } berth)
                row.RefuseColumn(column, berths.UnknownMessage);
            else if (!cells.TryAdd(berth, column))
                row.RefuseColumn(column, $"is for the same berth as {cells[berth]}; remove one");
        }

        return cells;
    }

    /// <summary>The berths at which the ship has an override, but for which there is none of these columns.</summary>
    public List<string> BerthIdsNotGivenBy(IEnumerable<string> columnNames, Ship ship, BerthNames berths)
    {
        var given = Among(columnNames).Select(column => berths.Find(BerthNameIn(column))?.Id).OfType<string>();
        return BerthIdsIn(ship).Any() ? [.. BerthIdsIn(ship).Except(given)] : [];
    }

    /// <summary>The berths at which the ship has an override.</summary>
    public abstract IEnumerable<string> BerthIdsIn(Ship ship);

    public abstract IWrittenColumn<Ship> At(Berth berth);

    /// <param name="cells">From <see cref="FindCells"/>.</param>
    public abstract Ship ReadInto(Ship target, InputRow row, Dictionary<Berth, string> cells, ColumnContext context);

    /// <summary>The target, with the source's overrides at those berths.</summary>
    public abstract Ship CopyInto(Ship target, Ship source, ICollection<string> berthIds);

    public abstract Ship Without(Ship ship, ICollection<string> berthIds);

    public abstract bool AreEqual(Ship one, Ship other);
}

/// <inheritdoc/>
internal sealed class PerBerthColumn<TValue>(
    string name,
    CellType<TValue> type,
    Func<Ship, IReadOnlyDictionary<string, TValue>> get,
    Func<Ship, IReadOnlyDictionary<string, TValue>, Ship> set) : PerBerthColumn(name)
{
    public override IEnumerable<string> BerthIdsIn(Ship ship) => get(ship).Keys;

    public override IWrittenColumn<Ship> At(Berth berth) => new ColumnAtBerth(this, berth, type.Kind);

    public override Ship ReadInto(Ship target, InputRow row, Dictionary<Berth, string> cells, ColumnContext context) =>
        cells.Count == 0
            ? target
            : set(target, cells.ToDictionary(cell => cell.Key.Id, cell => type.Read(row, cell.Value, context)));

    public override Ship CopyInto(Ship target, Ship source, ICollection<string> berthIds)
    {
        if (berthIds.Count == 0)
            return target;

        var values = get(target).ToDictionary();
        foreach (var berthId in berthIds)
            values[berthId] = get(source)[berthId];
        return set(target, values);
    }

    public override Ship Without(Ship ship, ICollection<string> berthIds) => BerthIdsIn(ship).Any(berthIds.Contains)
        ? set(ship, get(ship).Where(pair => !berthIds.Contains(pair.Key)).ToDictionary())
        : ship;

    public override bool AreEqual(Ship one, Ship other) => get(one).Count == get(other).Count
        && get(one).All(pair => get(other).TryGetValue(pair.Key, out var value) && type.AreEqual(pair.Value, value));

    private object? CellAt(Berth berth, Ship ship, ColumnContext context) =>
        get(ship).TryGetValue(berth.Id, out var value) ? type.Write(value, context) ?? OutputTable.Dash : null;

    private sealed class ColumnAtBerth(PerBerthColumn<TValue> columns, Berth berth, ColumnKind kind)
        : IWrittenColumn<Ship>
    {
        public string Name => columns.NameAt(berth.Name);

        public ColumnKind Kind => kind;

        public string Label => $"{columns.Label} {berth.Name}";

        public string Hint => columns.Hint;

        public string IfEmpty => columns.IfEmpty;

        public int Width => 0;

        public bool IsAdvanced => columns.IsAdvanced;

        public bool IsOptional => columns.IsAdvanced;

        public bool IsUsedBy(Ship row) => columns.BerthIdsIn(row).Contains(berth.Id);

        public IReadOnlyList<string> ChoicesIn(ColumnContext context) => [];

        public object? CellOf(Ship row, ColumnContext context) => columns.CellAt(berth, row, context);

        public ColumnDescription Describe() => new(Name, Kind, Aliases: [], Hint, columns.Example, IsUncommon: true);
    }
}
