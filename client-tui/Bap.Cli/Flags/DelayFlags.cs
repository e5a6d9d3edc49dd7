using System.CommandLine;
using Bap.Client.Text;
using Bap.V1;
using Google.Protobuf.WellKnownTypes;
using Option = System.CommandLine.Option;

namespace Bap.Cli.Flags;

/// <summary>The flags that set the random delays of <c>risk</c>.</summary>
internal static class DelayFlags
{
    private static readonly Option<TimeSpan?> Arrival = Flag.Duration(
        "--arrival-delay",
        "How late all ships come, on average. Default: as recorded, or else 2h",
        _ => true,
        "give a time with its unit, such as 2h or 0m");

    private static readonly Option<double?> Handling = Flag.Of(
        "--handling-delay",
        "PERCENT",
        "How much longer all ships take, on average. Default: as recorded, or else 10%",
        Numbers.ParsePercent,
        "give a percentage from 0 to 100 with its sign, such as 10%");

    private static readonly Option<int?> Trials = Flag.Number<int>(
        "--trials",
        "How often to replay the plan. Default 2000",
        trials => trials > 0,
        "give a whole number of at least 1");

    private static readonly Option<long?> Seed = Flag.Number<long>(
        "--seed",
        "The same seed gives the same figures. Default 1",
        _ => true,
        "give a whole number, such as 42");

    public static IEnumerable<Option> All => [Arrival, Handling, Trials, Seed];

    public static Delays Read(ParseResult args)
    {
        var delays = new Delays { ArrivalDelay = args.GetValue(Arrival)?.ToDuration() };
        if (args.GetValue(Handling) is { } share)
            delays.HandlingDelay = share;
        if (args.GetValue(Trials) is { } trials)
            delays.Trials = trials;
        if (args.GetValue(Seed) is { } seed)
            delays.Seed = seed;
        return delays;
    }
}
