using System.CommandLine;

namespace Bap.Benchmarks;

/// <summary>How near to optimal <c>anneal</c> proves its plans to be, at several time limits.</summary>
internal static class FolderBenchmark
{
    private const string Percent = "0.000'%'";

    public static Command Command()
    {
        var folder = new Argument<DirectoryInfo?>("folder")
        {
            Description = "Without one, generated line-ups",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var limits = new Option<double[]>("--seconds")
        {
            Description = "The time limits",
            AllowMultipleArgumentsPerToken = true,
            DefaultValueFactory = _ => [1, 10],
        };
        var command = new Command("folder", "Measure anneal's optimality gap on a folder of instances");
        command.Add(folder);
        command.Add(limits);
        command.SetAction(args => Measure(args.GetValue(folder), args.GetRequiredValue(limits)));
        return command;
    }

    private static void Measure(DirectoryInfo? folder, double[] limits)
    {
        using var server = new BenchmarkServer();
        var instances = folder is null
            ? LineUp.Mixed.Select(lineUp => lineUp.WriteTo(server.Home)).ToList()
            : BenchmarkInstance.In(folder);
        var hasReference = instances.Exists(instance => instance.ReferenceBound is not null);

        var table = StartTable(limits, hasReference);
        foreach (var instance in instances)
        {
            // These runs get no --start, with which a run would take over the best bound of the earlier ones.
            var runs =
                limits.Select(limit => server.Solve(instance, "--seed", "1", "--time-limit", $"{limit}s")).ToList();

            List<double> figures = [.. runs.Select(run => run.OptimalityGap())];
            if (hasReference)
                figures.AddRange(runs.Select(run => run.ExcessOver(instance.ReferenceBound ?? double.NaN)));
            figures.Add(runs.Zip(limits, RunFigures.SecondsPastLimit).Max());
            table.Add(instance.Name, [.. figures]);
        }

        table.AddSummary("mean", Enumerable.Average);
        table.AddSummary("highest", Enumerable.Max);
    }

    private static MarkdownTable StartTable(double[] limits, bool hasReference)
    {
        Console.WriteLine("gap: the optimality gap that the run proves with its own lower bound.");
        List<(string, string)> columns = [.. limits.Select(limit => ($"gap {limit} s", Percent))];
        if (hasReference)
        {
            Console.WriteLine("excess: how far its cost lies above the folder's reference bound.");
            columns.AddRange(limits.Select(limit => ($"excess {limit} s", Percent)));
        }

        Console.WriteLine();
        return new MarkdownTable("instance", [.. columns, ("past its limit", "0.000 s")]);
    }
}
