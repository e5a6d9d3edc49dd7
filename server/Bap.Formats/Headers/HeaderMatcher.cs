using Bap.Formats.Columns;
using Bap.Formats.Diagnostics;
using Bap.Formats.Tables;
using Bap.Formats.Values;

namespace Bap.Formats.Headers;

/// <summary>Finds a sheet's header, by a schema and by the columns that the user has named.</summary>
internal sealed class HeaderMatcher
{
    private static readonly string[] Prefixes =
        [TableSchema.Berths.OptionPrefix, TableSchema.Tides.OptionPrefix, TableSchema.Services.OptionPrefix];

    private readonly List<ColumnOption> columnOptions = [];

    public HeaderMatcher(TableSchema schema, ImportOptions options, FindingLog findings)
    {
        Schema = schema;
        foreach (var (field, header) in options.Columns.OrderBy(pair => pair.Key, StringComparer.Ordinal))
        {
            var prefix = Prefixes.FirstOrDefault(one => field.StartsWith(one, StringComparison.Ordinal), "");
            if (prefix != schema.OptionPrefix)
                continue;

            if (ColumnTitle.Read(field[prefix.Length..], schema) is { } title)
            {
                columnOptions.Add(new ColumnOption(title, header.Trim(), $"{field}={header}"));
            }
            else
            {
                var fields = string.Join(", ", schema.Names.Where(name => name != IdColumn.Name));
                findings.Refuse(
                    SourceLocation.Option("column", field),
                    $"\"{field}\" is no field of {schema.Subject}; they are {fields}");
            }
        }
    }

    public TableSchema Schema { get; }

    /// <summary>The user's options, as they were given, for which the line has no header.</summary>
    public IEnumerable<string> OptionsNotFoundIn(Line line) => columnOptions
        .Where(option => option.Header != "" && !line.Filled.Any(option.Names))
        .Select(option => option.Text);

    /// <summary>The columns that the headers of a line stand for, each with its index.</summary>
    public IEnumerable<(int Index, ColumnTitle Title)> Read(Line line)
    {
        // Only beside bap's own columns is "estimated arrival" anything but the arrival.
        var names = line.Filled.Select(TextFolding.Fold).ToHashSet();
        var hasOwnEstimate = names.Contains("arrival") && (names.Contains("has arrived") || names.Contains("bap id"));
        return line.FilledColumns.SelectMany(
            index => Read(line[index].Text, hasOwnEstimate), (index, title) => (index, title));
    }

    /// <summary>Whether it is that of a column that plain berths use too.</summary>
    public bool IsBasic(string text) => Read(text).Exists(title => !title.Column.IsAdvanced);

    /// <summary>How many columns these would be the headers of.</summary>
    public int CountColumns(IEnumerable<string> texts) => texts.SelectMany(Read).DistinctBy(title => title.Key).Count();

    /// <summary>Whether it has every column that the table needs.</summary>
    public bool IsComplete(Line line)
    {
        var found = line.Filled.SelectMany(Read).Select(title => title.Column.Name).ToHashSet();
        return Schema.Required.All(found.Overlaps);
    }

    /// <summary>
    /// The first line that has all that a table needs or, failing that, the most like a header. Null if none is.
    /// </summary>
    public Line? FindHeader(Sheet sheet)
    {
        var top = sheet.Lines.Take(Sheet.HeaderWithin).ToList();

        // A heading such as "Berth" is a complete header of berths, so one with more than a name goes first.
        if (top.Find(line => CountColumns(line.Filled) > 1 && IsComplete(line)) is { } complete)
            return complete;

        // A row of data may hold a word such as "Arrived", but it holds a date too.
        return top
            .Where(line => CountColumns(line.Filled) > 0 && !line.Filled.Any(DateParser.Starts))
            .MaxBy(line => CountColumns(line.Filled));
    }

    private List<ColumnTitle> Read(string text) => Read(text, hasOwnEstimate: false);

    /// <summary>The columns that a header stands for. Only the user can give it more than one.</summary>
    private List<ColumnTitle> Read(string text, bool hasOwnEstimate)
    {
        var given = columnOptions
            .Where(option => option.Names(text))
            .Select(option => option.Title)
            .Select(title => title.Note != "" ? title : title with { Note = ColumnTitle.NoteIn(text) })
            .ToList();
        if (given.Count > 0)
            return given;

        var own = ColumnTitle.Read(text, Schema);
        if (own?.Column == FactColumns.EstimatedArrival && !hasOwnEstimate)
            own = own with { Column = ShipColumns.Arrival };
        return own is null || columnOptions.Exists(option => option.Replaces(own) || Overrules(option, own))
            ? []
            : [own];
    }

    /// <summary>
    /// With <c>--column arrival=ETA</c>, the user has chosen a header that needs no naming, so not the ATA beside it.
    /// </summary>
    private bool Overrules(ColumnOption option, ColumnTitle fact)
    {
        if (!FactColumns.Reported.Contains(fact.Column) || option.Title.Key != FactColumns.EstimateOf(fact.Column))
            return false;

        var named = ColumnTitle.Read(option.Header, Schema)?.Column;
        return option.Header == "" || named == option.Title.Column || named == fact.Column;
    }

    /// <summary>One <c>--column FIELD=HEADER</c>. An empty header leaves the field unread.</summary>
    private sealed record ColumnOption(ColumnTitle Title, string Header, string Text)
    {
        public bool Names(string header) => Header != "" && TextFolding.Same(header, Header);

        public bool Replaces(ColumnTitle other) =>
            Title.Key == other.Key && (Title.Part == MomentPart.Whole || Title.Part == other.Part);
    }
}
