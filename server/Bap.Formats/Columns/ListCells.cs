using System.Collections.Immutable;
using System.Text.RegularExpressions;
using Bap.Formats.Rows;
using Bap.Formats.Values;
using Bap.Planning.Model;
using NodaTime;
using Closures = (
    System.Collections.Generic.IReadOnlyList<NodaTime.Interval> Whole,
    System.Collections.Generic.IReadOnlyList<Bap.Planning.Model.StretchClosure> Stretches);
using Depths = (decimal? Whole, System.Collections.Generic.IReadOnlyList<Bap.Planning.Model.DepthStretch> Stretches);

namespace Bap.Formats.Columns;

/// <summary>The types of cell that hold several items, with semicolons between them.</summary>
internal static partial class ListCells
{
    // No item is near this long, and the regular expressions that read values would be slow on a huge one.
    private const int LongestItem = 400;

    /// <summary><c>14</c>, or <c>11.5 @0-130; 15.5 @130-900</c>.</summary>
    public static CellType<Depths> Depths { get; } = new(ColumnKind.Metres, ReadDepths)
    {
        Empty = (null, []),
        Write = (depths, _) => depths.Stretches.Count == 0 ? depths.Whole : TextOf(depths),
        AreEqual = (one, other) => one.Whole == other.Whole && one.Stretches.SequenceEqual(other.Stretches),
    };

    /// <summary>Periods, of which any may end with a stretch such as <c>@300-420</c>.</summary>
    public static CellType<Closures> Closures { get; } = new(ColumnKind.Periods, ReadClosures)
    {
        Empty = ([], []),
        Write = (closures, context) => Join(
        [
            .. closures.Whole.Select(period => context.TextOf(period)),
            .. closures.Stretches.Select(closure => $"{context.TextOf(closure.Period)} @{closure.Stretch}"),
        ]),
        AreEqual = (one, other) => one.Whole.SequenceEqual(other.Whole) && one.Stretches.SequenceEqual(other.Stretches),
    };

    public static CellType<IReadOnlyList<Interval>> Periods { get; } = ListOf<Interval>(
        ColumnKind.Periods,
        (row, name, context) => Items(row, name, item => ParsePeriod(item, row, name, context)),
        (period, context) => context.TextOf(period));

    /// <summary><c>B1 @0-300; B2 @300-600</c>.</summary>
    public static CellType<IReadOnlyList<Mark>> Marks { get; } = ListOf<Mark>(
        ColumnKind.Text,
        (row, name, _) => ReadMarks(row, name),
        (mark, _) => $"{mark.Name} @{mark.Stretch}");

    /// <summary>Periods that each end with <c>#3</c> or <c>#6-7</c>.</summary>
    public static CellType<IReadOnlyList<CraneOutage>> Outages { get; } = ListOf<CraneOutage>(
        ColumnKind.Periods,
        (row, name, context) => Items(row, name, item => ParseOutage(item, row, name, context)),
        (outage, context) => $"{context.TextOf(outage.Period)} #{CranesOf(outage)}");

    /// <summary><c>2=11:30; 3=08:10</c>.</summary>
    public static CellType<IReadOnlyDictionary<int, Duration>> CraneTimes { get; } =
        new(ColumnKind.Text, (row, name, _) => ReadCraneTimes(row, name))
        {
            Empty = ImmutableDictionary<int, Duration>.Empty,
            Write = (times, context) =>
                Join(times.OrderBy(time => time.Key).Select(time => $"{time.Key}={context.TextOf(time.Value)}")),
            AreEqual = (one, other) => one.Count == other.Count && !one.Except(other).Any(),
        };

    [GeneratedRegex(@"^(?<period>[^#]+)#\s*(?<first>[0-9]{1,9})(\s*[-–]\s*#?(?<last>[0-9]{1,9}))?$")]
    private static partial Regex Outage { get; }

    [GeneratedRegex(@"^(?<cranes>[0-9]{1,9})\s*=\s*(?<time>.+)$")]
    private static partial Regex CraneTime { get; }

    private static CellType<IReadOnlyList<TItem>> ListOf<TItem>(
        ColumnKind kind,
        Func<InputRow, string, ColumnContext, IReadOnlyList<TItem>> read,
        Func<TItem, ColumnContext, string> write) => new(kind, read)
        {
            Empty = [],
            Write = (items, context) => Join(items.Select(item => write(item, context))),
            AreEqual = Enumerable.SequenceEqual,
        };

    private static string Join(IEnumerable<string> items) => string.Join("; ", items);

    private static List<TItem> Items<TItem>(InputRow row, string name, Func<string, TItem> parse) =>
        row.Read(name, text => Split(InputRow.Normalize(text)).Select(parse).ToList()) ?? [];

    private static IEnumerable<string> Split(string text) =>
        from item in text.Split(';')
        where !string.IsNullOrWhiteSpace(item)
        select item.Length <= LongestItem
            ? item.Trim()
            : throw new FormatException("has an item that is far too long; put ; between two");

    private static Depths ReadDepths(InputRow row, string name, ColumnContext context)
    {
        if (!InputRow.Normalize(row.Text(name) ?? "").AsSpan().ContainsAny("@;"))
            return (row.Metres(name), []);

        var items = Items(row, name, ParseItem);
        var whole = items.FindAll(item => item.Stretch is null);
        if (whole.Count > 1)
            row.Refuse(name, "has several depths for the whole berth; write stretches such as 11.5 @0-130");
        var stretches = items.Where(item => item.Stretch is not null);
        return (
            whole.Count > 0 ? whole[0].Depth : null,
            [.. stretches.Select(item => new DepthStretch(item.Depth, item.Stretch!.Value))]);

        (decimal Depth, Stretch? Stretch) ParseItem(string item)
        {
            var (depth, stretch) = StretchParser.Split(item, row.Conventions.DecimalMark);
            return (NumberParser.Metres(depth, row.NoteOf(name), row.Conventions.DecimalMark), stretch);
        }
    }

    private static string TextOf(Depths depths)
    {
        var items = depths.Stretches.Select(part => $"{part.Depth:0.##} @{part.Stretch}");
        return Join(depths.Whole is { } whole ? items.Prepend($"{whole:0.##}") : items);
    }

    private static Closures ReadClosures(InputRow row, string name, ColumnContext context)
    {
        var items = Items(row, name, ParseItem);
        var stretches = items.Where(item => item.Stretch is not null);
        return (
            [.. items.Where(item => item.Stretch is null).Select(item => item.Period)],
            [.. stretches.Select(item => new StretchClosure(item.Period, item.Stretch!.Value))]);

        (Interval Period, Stretch? Stretch) ParseItem(string item)
        {
            var (period, stretch) = StretchParser.Split(item, row.Conventions.DecimalMark);
            return (ParsePeriod(period, row, name, context), stretch);
        }
    }

    private static Interval ParsePeriod(string text, InputRow row, string name, ColumnContext context) =>
        PeriodParser.Parse(
            text,
            end => row.Typed(name, end, context.Zone)
                ?? MomentParser.Parse(end, context.Zone, row.Conventions, warning => row.Warn(name, warning)));

    // Not through Items, since a name keeps its characters as they are.
    private static List<Mark> ReadMarks(InputRow row, string name) =>
        row.Read(name, text => Split(text).Select(item => ParseMark(item, row.Conventions.DecimalMark)).ToList()) ?? [];

    private static Mark ParseMark(string item, char? decimalMark) =>
        StretchParser.Split(item, decimalMark) is ([_, ..] name, { } stretch)
            ? new Mark(name, stretch)
            : throw new FormatException("must be names with their metres, such as B1 @0-300; B2 @300-600");

    private static CraneOutage ParseOutage(string item, InputRow row, string name, ColumnContext context)
    {
        if (Outage.Match(item) is not { Success: true } match)
        {
            throw new FormatException(
                "must be periods with their cranes, such as 2026-03-02 08:00/2026-03-03 18:00 #3, or #6-7");
        }

        var first = int.Parse(match.Groups["first"].Value);
        var last = match.Groups["last"].Success ? int.Parse(match.Groups["last"].Value) : first;
        return new CraneOutage(ParsePeriod(match.Groups["period"].Value.Trim(), row, name, context), first, last);
    }

    private static string CranesOf(CraneOutage outage) =>
        outage.FirstCrane == outage.LastCrane ? $"{outage.FirstCrane}" : $"{outage.FirstCrane}-{outage.LastCrane}";

    private static ImmutableDictionary<int, Duration> ReadCraneTimes(InputRow row, string name)
    {
        var times = ImmutableDictionary<int, Duration>.Empty;
        foreach (var (cranes, time) in Items(row, name, ParseItem))
        {
            if (times.ContainsKey(cranes))
                row.Refuse(name, $"has two times for {cranes} cranes; remove one");
            times = times.SetItem(cranes, time);
        }

        return times;

        (int Cranes, Duration Time) ParseItem(string item)
        {
            if (CraneTime.Match(item) is not { Success: true } match)
                throw new FormatException("must be numbers of cranes with their times, such as 2=11:30; 3=08:10");
            var time = DurationParser.Parse(match.Groups["time"].Value, row.NoteOf(name), row.Conventions.DecimalMark);
            return (int.Parse(match.Groups["cranes"].Value), time);
        }
    }
}
