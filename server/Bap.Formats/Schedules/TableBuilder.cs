using Bap.Formats.Exporting;
using Bap.Planning.Model;
using NodaTime;

namespace Bap.Formats.Schedules;

/// <summary>Makes a schedule's table column by column, each with the way to its value.</summary>
internal sealed class TableBuilder<TRow>(Instance instance)
{
    private const int WordWidth = 12;
    private const int NameWidth = 26;

    private readonly List<(OutputColumn Column, Func<TRow, object?> CellOf)> columns = [];

    public void Text(string header, Func<TRow, string?> textOf, int width = WordWidth) =>
        columns.Add((new(header, Width: width), textOf));

    public void Number(string header, Func<TRow, decimal?> numberOf) =>
        columns.Add((new(header, CellFormat.Number), row => (double?)numberOf(row)));

    public void Moment(string header, Func<TRow, Instant?> momentOf) => columns.Add(
        (new(header, CellFormat.Moment), row => PlanTables.MomentCell(momentOf(row), instance.Settings)));

    /// <summary>A time, and beside it whether it is planned, estimated, presumed or actual.</summary>
    public void Time(string header, Func<TRow, ScheduledTime?> timeOf)
    {
        Moment(header, row => timeOf(row)?.Moment);
        Text($"{header}_is", row => timeOf(row)?.BasisWord);
    }

    public void Ship(Func<TRow, Ship?> shipOf)
    {
        Text("ship", row => shipOf(row)?.Name, NameWidth);
        Text("reference", row => shipOf(row)?.Reference);
    }

    /// <summary>The berth, with metres and marks if the instance has any.</summary>
    public void Place(Func<TRow, ScheduledPlace?> placeOf)
    {
        Text("berth", row => placeOf(row)?.Berth.Name);
        if (instance.Berths.Any(berth => berth.IsContinuous))
        {
            Number("from_metre", row => placeOf(row)?.Stretch?.From);
            Number("to_metre", row => placeOf(row)?.Stretch?.To);
        }

        if (instance.Berths.Any(berth => berth.Marks.Count > 0))
            Text("mark", row => placeOf(row)?.Mark?.Name);
    }

    public OutputTable Build(string name, IEnumerable<TRow> rows) => new(
        name,
        columns.ConvertAll(column => column.Column),
        [.. rows.Select(row => columns.Select(column => column.CellOf(row)).ToArray())]);
}
