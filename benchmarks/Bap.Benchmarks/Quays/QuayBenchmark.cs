using System.CommandLine;

namespace Bap.Benchmarks.Quays;

/// <summary>Plans, bounds, scale and stops on continuous quays, against their targets.</summary>
internal static class QuayBenchmark
{
    private const string Scale = "scale";
    private const string Endings = "endings";

    private static readonly string[] AllSets =
        [.. QuayTarget.All.Select(target => target.Set).Distinct(), Scale, Endings];

    private static readonly Argument<DirectoryInfo> Data = new Argument<DirectoryInfo>("data")
    {
        Description = "It holds the folders quays, correcher, barcelona and terminals",
    }.AcceptExistingOnly();

    private static readonly Option<string[]> Sets = new Option<string[]>("--sets")
    {
        Description = "Measure only these",
        AllowMultipleArgumentsPerToken = true,
        DefaultValueFactory = _ => AllSets,
    }.AcceptOnlyFromAmong(AllSets);

    private static readonly Option<double[]> Seconds = new("--seconds")
    {
        Description = "Measure only the targets with these time limits",
        AllowMultipleArgumentsPerToken = true,
        DefaultValueFactory = _ => [.. QuayTarget.All.Select(target => target.Seconds).Distinct().Order()],
    };

    private static readonly Option<int> Every = new("--every")
    {
        Description = "Take only every nth case of a set",
        DefaultValueFactory = _ => 1,
    };

    private static readonly Option<string> Seed = new("--seed") { DefaultValueFactory = _ => "1" };

    private static readonly Option<int[]> Ships = new("--ships")
    {
        Description = "The sizes for scale and endings",
        AllowMultipleArgumentsPerToken = true,
        DefaultValueFactory = _ => [600, 6_000],
    };

    private static readonly Option<string> Within = new("--within")
    {
        Description = "The optimality gap that scale must reach",
        DefaultValueFactory = _ => "10%",
    };

    private static readonly Option<double> ScaleSeconds = new("--scale-seconds")
    {
        Description = "When scale gives up",
        DefaultValueFactory = _ => 300,
    };

    public static Command Command()
    {
        var command = new Command("quays", "Measure continuous quays against their targets. Run it in the checkout")
        {
            Data, Sets, Seconds, Every, Seed, Ships, Within, ScaleSeconds,
        };
        command.SetAction(Measure);
        return command;
    }

    private static void Measure(ParseResult args)
    {
        Console.WriteLine("excess: over the optimum, the published plan, or the prototype's after 40 s.");
        Console.WriteLine("gap: the optimality gap that the run proves. bound: as a share of the prototype's.\n");
        var summary = new TargetSummary();
        var seed = args.GetRequiredValue(Seed);
        var sets = new QuaySets(args.GetRequiredValue(Data), args.GetValue(Every), seed, summary);
        var scale = new QuayScale([.. args.GetRequiredValue(Ships).Order()], seed, summary);
        var limits = args.GetRequiredValue(Seconds);
        foreach (var set in args.GetRequiredValue(Sets))
        {
            var targets = QuayTarget.All.Where(target => target.Set == set && limits.Contains(target.Seconds)).ToList();
            if (set == Scale)
                scale.MeasureTimeToReach(args.GetRequiredValue(Within), args.GetValue(ScaleSeconds));
            else if (set == Endings)
                scale.MeasureEndings();
            else if (targets.Count > 0)
                sets.Measure(set, targets);
            else
                continue;
            Console.WriteLine();
        }

        summary.Print();
    }
}
