using Bap.Formats.Importing;
using Bap.Formats.Values;
using NodaTime;

namespace Bap.Formats.Rows;

/// <summary>The text of one ship or berth, keyed by field. It may stand in a table or on its own.</summary>
internal sealed class Row(IReadOnlyDictionary<string, string> cells, Findings findings)
{
    public Place Place { get; init; } = new("");

    public Header? Header { get; init; }

    /// <summary>The fields that are filled in.</summary>
    public IEnumerable<string> Fields => cells.Keys.Where(key => Text(key) is not null);

    /// <summary>Null if the cell is empty or absent.</summary>
    public string? Text(string field) => cells.GetValueOrDefault(field)?.Trim() is [_, ..] text ? text : null;

    /// <summary>The default if the cell is empty, or, with a fault, if the parser throws a FormatException.</summary>
    public T? Read<T>(string field, Func<string, T?> parse)
    {
        try
        {
            return Text(field) is { } text ? parse(text) : default;
        }
        catch (FormatException bad)
        {
            Refuse(field, bad.Message);
            return default;
        }
    }

    public decimal? Number(string field) => Read<decimal?>(field, text => NumberParser.Parse(text));

    public Instant? Moment(string field, DateTimeZone zone) =>
        Read<Instant?>(field, text => MomentParser.Parse(text, zone, doubt => Warn(field, doubt)));

    public void Warn(string field, string message) => findings.Warn(PlaceOf(field), message);

    public void Refuse(string field, string message) => findings.Refuse(PlaceOf(field), message);

    /// <summary>For a fault that would be the same in every row.</summary>
    public void RefuseColumn(string field, string message) =>
        findings.Refuse(Header?.PlaceOf(field) ?? PlaceOf(field), message);

    /// <summary>A field whose column is missing is placed in the header, where it is reported once for all rows.</summary>
    public Place PlaceOf(string field) =>
        Header is not null && Header.Missing.Contains(field)
            ? Header.PlaceOf(field)
            : Place with { Column = Header?.PlaceOf(field).Column ?? field, Value = Text(field) ?? "" };
}
