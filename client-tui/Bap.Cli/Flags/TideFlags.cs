using System.CommandLine;
using System.CommandLine.Parsing;
using Bap.V1;
using Option = System.CommandLine.Option;

namespace Bap.Cli.Flags;

/// <summary>The flags that say when ships may berth and sail.</summary>
internal static class TideFlags
{
    // In place of a value, it removes what a stored instance has.
    private const string None = "none";

    // Its value is a request in which only the tides are set, since they may be either a file or none.
    private static readonly Option<ImportInstanceRequest?> Tides = Flag.Of<ImportInstanceRequest>(
        "--tides",
        "FILE|none",
        "A table of times and heights: high and low waters, or a series. It needs --channel-depth",
        text => text == None ? new() { NoTides = true } : new() { Tides = Flag.ReadFile("--tides", text) },
        "give a file, or none");

    private static readonly Option<double?> Datum = Flag.Metres(
        "--tide-datum",
        "Added to each height, if the table does not count from chart datum. Default 0",
        _ => true,
        "give metres, such as 0.85 or -1.2");

    private static readonly Option<double?> ChannelDepth = Flag.Of<double?>(
        "--channel-depth",
        "METRES|none",
        "The depth of the approach below chart datum",
        text => text == None ? 0 : PositiveOrNull(Flag.ParseNumber<double>(text)),
        "give metres above 0, such as 13.8, or none");

    private static readonly Option<double?> UnderKeel = Flag.Metres(
        "--under-keel",
        "The water to keep under the keel in the approach. Default 0",
        metres => metres >= 0,
        "give metres that are not negative, such as 1.2");

    private static readonly Option<string[]> NoMovements = new("--no-movements")
    {
        HelpName = "FROM/UNTIL|none",
        Description = "Nobody berths or sails then, as in fog. May be repeated, and replaces the stored ones",
        Arity = ArgumentArity.OneOrMore,
        CustomParser = ParsePeriods,
    };

    public static IEnumerable<Option> All => [Tides, Datum, ChannelDepth, UnderKeel, NoMovements];

    /// <summary>Everything but the periods of <c>--no-movements</c>, whose times need the instance's zone.</summary>
    public static void ReadInto(ImportInstanceRequest request, ParseResult args)
    {
        request.MergeFrom(args.GetValue(Tides));
        if (args.GetValue(Datum) is { } datum)
            request.Settings.TideDatum = datum;
        if (args.GetValue(ChannelDepth) is { } depth)
            request.Settings.ChannelDepth = depth;
        if (args.GetValue(UnderKeel) is { } underKeel)
            request.Settings.UnderKeel = underKeel;
        if (args.GetValue(NoMovements) is [None])
            request.Settings.NoMovements = new();
    }

    public static bool HasPeriods(ParseResult args) => args.GetValue(NoMovements) is [not None, ..];

    /// <exception cref="BadInputException">One of them is no period.</exception>
    public static Periods ReadPeriods(ParseResult args, TimeReader times) =>
        new() { Periods_ = { (args.GetValue(NoMovements) ?? []).Select(text => ReadPeriod(text, times)) } };

    private static Period ReadPeriod(string text, TimeReader times)
    {
        var ends = text.Split('/', StringSplitOptions.TrimEntries);
        if (ends.Select(times.Clock.Parse).ToList() is not [{ } start, { } end] || start >= end)
        {
            throw new BadInputException(
                $"{NoMovements.Name} \"{text}\": give FROM/UNTIL in order, each {times.Clock.Expected}");
        }

        times.Echo(ends[0], start);
        times.Echo(ends[1], end);
        return new() { Start = start, End = end };
    }

    private static double? PositiveOrNull(double? number) => number > 0 ? number : null;

    private static string[] ParsePeriods(ArgumentResult result)
    {
        string[] texts = [.. result.Tokens.Select(token => token.Value)];
        if (texts.Length > 1 && texts.Contains(None))
            result.AddError("--no-movements none removes all periods: give no other with it");
        foreach (var text in texts.Where(text => text != None && text.Split('/').Length != 2))
            result.AddError($"--no-movements \"{text}\": give FROM/UNTIL, such as 2026-03-02T06:00/2026-03-02T11:30");
        return texts;
    }
}
