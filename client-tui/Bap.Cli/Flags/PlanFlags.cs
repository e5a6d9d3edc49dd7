using System.CommandLine;
using Bap.Client.Files;
using Bap.V1;

namespace Bap.Cli.Flags;

/// <summary>The flags that say which plan and which moment a run starts from.</summary>
internal static class PlanFlags
{
    public static Option<Draft?> Start { get; } = Flag.Of(
        "--start",
        "FILE|RUN|PLAN|INSTANCE",
        "Start from this plan. A file may give only a berth, and only for some ships",
        text => ReadDraft("--start", text),
        "give a file, the id of a run or a plan, or an instance");

    public static Option<bool> DayByDay { get; } =
        new("--day-by-day") { Description = "Plan each day's arrivals in turn" };

    public static Option<double?> ChangeCost { get; } = Flag.Number<double>(
        "--change-cost",
        "What it is worth to leave a ship where it was. Default: from the instance's --change-threshold",
        cost => cost >= 0,
        "give a cost, such as 500");

    public static Option<TimeSpan?> Freeze { get; } = Flag.Duration(
        "--freeze",
        "Ships that are to berth within this time keep their place and time. Default: the instance's",
        Flag.IsWholeSeconds,
        "give a time with its unit, such as 24h, or 0h for none");

    public static IEnumerable<Option> All => [Start, DayByDay, NowFlag.Option, ChangeCost, Freeze];

    public static Draft ReadDraft(string name, string source) => Flag.WithFile(name, source, PlanFiles.Read);
}
