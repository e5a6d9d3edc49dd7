using System.CommandLine;
using Bap.Client.Text;
using Bap.TypedTimes;
using Bap.V1;
using Google.Protobuf.WellKnownTypes;
using Option = System.CommandLine.Option;

namespace Bap.Cli.Flags;

/// <summary>The flags that shape an instance, for <c>solve</c> and <c>import</c>.</summary>
internal static class InstanceFlags
{
    // Its value is a request in which only the berths are set, since they may be either a file or a count.
    private static readonly Option<ImportInstanceRequest?> Berths = Flag.Of(
        "--berths",
        "FILE|COUNT",
        "A table of berths, or so many berths that take any ship at any time",
        ReadBerths,
        "give a file of berths, or a count of at least 1");

    // The same for the services, which may be either a file or none.
    private static readonly Option<ImportInstanceRequest?> Services = Flag.Of<ImportInstanceRequest>(
        "--services",
        "FILE|none",
        "A table of weekly services: their windows, and the values for their ships",
        text => text == "none" ? new() { NoServices = true } : new() { Services = Flag.ReadFile("--services", text) },
        "give a file, or none");

    private static readonly Option<string?> Zone = Flag.Of(
        "--time-zone",
        "ZONE",
        "The zone of the files' times. Default UTC",
        text => PortClock.FindZone(text) is null ? null : text,
        "give an IANA zone, such as America/Sao_Paulo or UTC");

    private static readonly Option<TimeSpan?> Gap = Flag.Duration(
        "--gap",
        "How long a berth stays empty between two ships. Default 0m",
        Flag.IsWholeSeconds,
        "give a time in whole seconds with its unit, such as 30m, 1h or 00:45");

    private static readonly Option<Weights?> Weights = Flag.Of(
        "--weights",
        "S,L,O",
        "What service, lateness and overtime count for. Default 1,10,10",
        ReadWeights,
        "give three numbers for service, lateness and overtime, such as 1,10,10: "
            + "none negative, with at most two decimals");

    private static readonly Option<TimeSpan?> ChangeThreshold = Flag.Of(
        "--change-threshold",
        "TIME|default",
        "A re-plan moves a ship only to save this much time in port. Default 1h once published",
        ReadThreshold,
        "give a time above zero, such as 1h, or default. For a re-plan with free changes, give it --change-cost 0");

    private static readonly Option<TimeSpan?> Freeze = Flag.Duration(
        "--freeze",
        "Stored for re-plans: ships that are to berth within this time keep their place and time. Default 0h",
        Flag.IsWholeSeconds,
        "give a time with its unit, such as 24h, or 0h for none");

    public static Option<string?> Name { get; } =
        Flag.Text("--name", "NAME", "What to call the instance. Default: the file's name");

    public static IEnumerable<Option> All =>
        [Berths, Services, Zone, Gap, Weights, .. TideFlags.All, ChangeThreshold, Freeze, Name, .. ReadingFlags.All];

    /// <summary>Those that say what has changed at the terminal, for <c>replan</c>.</summary>
    public static IEnumerable<Option> Conditions => [Berths, Gap, Weights, .. TideFlags.All, ChangeThreshold];

    /// <summary>Those that can revise a stored instance without a file of ships.</summary>
    public static IEnumerable<Option> Revising => [.. Conditions, Services, Freeze];

    public static bool AnyIn(ParseResult args) => All.Any(flag => args.GetResult(flag) is { Implicit: false });

    /// <summary>An import that still lacks its ships, or the id of the instance to revise.</summary>
    public static ImportInstanceRequest Read(ParseResult args)
    {
        var request = args.GetValue(Berths)?.Clone() ?? new();
        request.MergeFrom(args.GetValue(Services));
        request.Name = args.GetValue(Name) ?? "";
        request.Options = ReadingFlags.Read(args);
        request.Settings = new()
        {
            Gap = args.GetValue(Gap)?.ToDuration(),
            Weights = args.GetValue(Weights),
            ChangeThreshold = args.GetValue(ChangeThreshold)?.ToDuration(),
            Freeze = args.GetValue(Freeze)?.ToDuration(),
        };
        if (args.GetValue(Zone) is { } zone)
            request.Settings.TimeZone = zone;
        TideFlags.ReadInto(request, args);
        return request;
    }

    private static ImportInstanceRequest? ReadBerths(string text)
    {
        var isNumber = Flag.ParseNumber<double>(text) is not null;
        if (!isNumber)
            return new() { Berths = Flag.ReadFile("--berths", text) };

        var count = Flag.ParseNumber<int>(text);
        return count > 0 ? new() { BerthCount = count.Value } : null;
    }

    // To the server, zero means the default.
    private static TimeSpan? ReadThreshold(string text)
    {
        if (text == "default")
            return TimeSpan.Zero;
        return TypedDuration.Parse(text) is { Ticks: > 0 } time && Flag.IsWholeSeconds(time) ? time : null;
    }

    private static Weights? ReadWeights(string text)
    {
        var weights = text.Split(',').Select(ReadWeight).ToList();
        if (weights is not [{ } service, { } lateness, { } overtime])
            return null;
        return new() { Service = service, Lateness = lateness, Overtime = overtime };
    }

    private static double? ReadWeight(string text)
    {
        if (Flag.ParseNumber<decimal>(text) is not { } weight)
            return null;
        return weight >= 0 && decimal.Round(weight, 2) == weight ? (double)weight : null;
    }
}
