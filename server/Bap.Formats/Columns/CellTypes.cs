using Bap.Formats.Exporting;
using Bap.Formats.Rows;
using Bap.Formats.Values;
using Bap.Planning.Timing;
using NodaTime;

namespace Bap.Formats.Columns;

/// <summary>The types of value that columns hold. A nullable one is null for an empty cell.</summary>
internal static class CellTypes
{
    public static CellType<string> Name { get; } = new(ColumnKind.Text, (row, name, _) => row.Text(name) ?? "")
    {
        Empty = "",
        IsTidied = NameKey.IsTidied,
    };

    public static CellType<string?> Text { get; } = new(ColumnKind.Text, (row, name, _) => row.Text(name))
    {
        IsTidied = (stored, read) => NameKey.IsTidied(stored ?? "", read ?? ""),
    };

    public static CellType<Instant?> Moment { get; } =
        new(ColumnKind.Moment, (row, name, context) => row.Moment(name, context.Zone));

    public static CellType<Duration?> Duration { get; } =
        new(ColumnKind.Duration, (row, name, _) => row.Duration(name));

    public static CellType<decimal?> Metres { get; } = new(ColumnKind.Metres, (row, name, _) => row.Metres(name));

    public static CellType<decimal?> Number { get; } = new(ColumnKind.Number, (row, name, _) => row.Amount(name));

    public static CellType<int?> Count { get; } = new(ColumnKind.Number, (row, name, _) => row.Count(name));

    /// <summary>The cell has the name of a berth or of one of its marks, and the value is the berth's id.</summary>
    public static CellType<string?> BerthId { get; } =
        new(ColumnKind.Berth, (row, name, context) => row.Read(name, context.Berths.ParsePlace)?.Berth.Id)
        {
            Write = (id, context) => id is null ? null : context.Berths.NameOf(id),
            Choices = context => ["", .. context.Berths.Names],
        };

    /// <summary>The same, but a mark is kept.</summary>
    public static CellType<(string? BerthId, string? Mark)> BerthOrMark { get; } = new(ColumnKind.Berth, ReadPlace)
    {
        Write = (place, context) => place.Mark ?? BerthId.Write(place.BerthId, context),
        Choices = context => ["", .. context.Berths.Names, .. context.Berths.MarkNames],
    };

    public static CellType<OpeningHours> Hours { get; } =
        new(ColumnKind.Text, (row, name, _) => row.Read(name, HoursParser.Parse) ?? OpeningHours.Always)
        {
            Empty = OpeningHours.Always,
            Write = (hours, _) => HoursText.Format(hours),
        };

    /// <summary>A type whose empty cell stands for a usual value, which is written as an empty cell too.</summary>
    public static CellType<TValue> Or<TValue>(this CellType<TValue?> type, TValue usual)
        where TValue : struct =>
        new(type.Kind, (row, name, context) => type.Read(row, name, context) ?? usual)
        {
            Empty = usual,
            Write = (value, _) => value.Equals(usual) ? null : value,
        };

    /// <summary>An enum, whose first value stands for an empty cell.</summary>
    public static CellType<TEnum> Choice<TEnum>(Func<string, TEnum> parse)
        where TEnum : struct, Enum =>
        new(ColumnKind.Choice, (row, name, _) => row.Read(name, parse))
        {
            Write = (value, _) => InstanceTables.Word(value),
            Choices = _ => [.. Enum.GetValues<TEnum>().Select(value => InstanceTables.Word(value))],
        };

    private static (string?, string?) ReadPlace(InputRow row, string name, ColumnContext context)
    {
        var place = row.Read(name, context.Berths.ParsePlace);
        return (place?.Berth.Id, place?.Mark?.Name);
    }
}
