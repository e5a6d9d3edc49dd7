using System.CommandLine;
using Bap.V1;
using Google.Protobuf.WellKnownTypes;
using Option = System.CommandLine.Option;

namespace Bap.Cli.Flags;

/// <summary>The flags that say how to read a file, for <c>solve</c> and <c>import</c>.</summary>
internal static class ReadingFlags
{
    private static readonly Option<string?> Sheet =
        Flag.Text("--sheet", "NAME", "The sheet that holds the ships. Default: the one with such a header");

    private static readonly Option<List<(string Key, string Value)>> Column = Flag.Pairs(
        "--column",
        "FIELD=HEADER",
        "The column that holds a field, such as handling=Stay. May be repeated",
        keysRepeat: false);

    private static readonly Option<List<(string Key, string Value)>> Where = Flag.Pairs(
        "--where",
        "COLUMN=VALUE",
        "Keep only the ships that have this value. May be repeated",
        keysRepeat: true);

    private static readonly Option<DateOrder?> Order = Flag.Of<DateOrder?>(
        "--date-order",
        "dmy|mdy",
        "How to read 01/02/2026. Default: as the file's other dates show",
        text => text switch { "dmy" => DateOrder.DayFirst, "mdy" => DateOrder.MonthFirst, _ => null },
        "use dmy for the day first, or mdy for the month first");

    private static readonly Option<TimeSpan?> Handling = Flag.Duration(
        "--handling",
        "The handling time of ships that have none, and no departure",
        time => time > TimeSpan.Zero && time.Ticks % TimeSpan.TicksPerSecond == 0,
        "give a time with its unit, such as 12h or 08:15");

    private static readonly Option<double?> Length = Flag.Metres(
        "--length", "The length of ships that have none", metres => metres > 0, "give metres above 0, such as 250");

    private static readonly Option<double?> MovesPerHour = Flag.Number<double>(
        "--moves-per-hour",
        "Give ships that have moves but no handling time one, at this rate",
        rate => rate > 0,
        "give a number above 0, such as 80");

    private static readonly Option<bool> SkipBadRows = new("--skip-bad-rows")
    {
        Description = "Leave out the ships that have faults, and list them",
    };

    private static readonly Option<string?> Encoding =
        Flag.Text("--encoding", "NAME", "The code page of text that is not Unicode, such as 1251. Default 1252");

    public static IEnumerable<Option> All =>
        [Sheet, Column, Where, Order, Handling, Length, MovesPerHour, SkipBadRows, Encoding];

    public static ImportOptions Read(ParseResult args)
    {
        var filters = args.GetValue(Where)?.Select(pair => new RowFilter { Column = pair.Key, Value = pair.Value });
        var options = new ImportOptions
        {
            Sheet = args.GetValue(Sheet) ?? "",
            Columns = { args.GetValue(Column)?.ToDictionary() ?? [] },
            Where = { filters ?? [] },
            DateOrder = args.GetValue(Order) ?? DateOrder.Unspecified,
            Handling = args.GetValue(Handling)?.ToDuration(),
            SkipBadRows = args.GetValue(SkipBadRows),
            Encoding = args.GetValue(Encoding) ?? "",
        };
        if (args.GetValue(Length) is { } length)
            options.Length = length;
        if (args.GetValue(MovesPerHour) is { } rate)
            options.MovesPerHour = rate;
        return options;
    }
}
