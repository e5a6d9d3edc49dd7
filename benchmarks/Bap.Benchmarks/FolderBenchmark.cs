using System.CommandLine;

namespace Bap.Benchmarks;

/// <summary>Sets the methods side by side on each instance of a folder.</summary>
internal static class FolderBenchmark
{
    private const string Percent = "0.00'%'";

    public static Command Command()
    {
        var folder = new Argument<DirectoryInfo>("folder").AcceptExistingOnly();
        var limits = new Option<double[]>("--seconds")
        {
            Description = "The time limits for anneal",
            AllowMultipleArgumentsPerToken = true,
            DefaultValueFactory = _ => [1, 10],
        };
        var command = new Command("folder", "Compare the methods on a folder of instances") { folder, limits };
        command.SetAction(given => Measure(Case.In(given.GetRequiredValue(folder)), given.GetRequiredValue(limits)));
        return command;
    }

    private static int Measure(List<Case> cases, double[] limits)
    {
        if (cases.Count == 0)
        {
            Console.Error.WriteLine("The folder has no NAME.txt and no NAME.ships.csv.");
            return 2;
        }

        Console.WriteLine("Excess over the reference bound or, where there is none, over the row's cheapest plan.\n");
        using var rig = new Rig();
        var table = new Table("instance",
        [
            .. limits.Select(seconds => ($"anneal {seconds} s", Percent)),
            ("fcfs", Percent),
            ("classic-reheat", Percent),
            ("its time", "0.00 s"),
            ("anneal in a tenth", Percent),
            ("M moves/s", "0.0"),
            ("2 threads / 1", "0.00"),
        ]);

        var tenthWins = 0;
        foreach (var instance in cases)
        {
            var anneals = limits.Select(seconds => rig.Solve(instance, "--seed", "1", "--time-limit", $"{seconds}s")).ToList();
            var fcfs = rig.Solve(instance, "--method", "fcfs");
            var classic = rig.Solve(instance, "--seed", "1", "--method", "classic-reheat");
            var tenth = rig.Solve(instance, "--seed", "1", "--time-limit", $"{classic.Seconds() / 10:0.000}s");
            var (one, two) = (Speed(threads: 1), Speed(threads: 2));

            var bound = instance.ReferenceBound ?? anneals.Append(classic).Min(run => run.Plan.Cost.Total);
            table.Add(instance.Name,
            [
                .. anneals.Append(fcfs).Append(classic).Select(run => run.ExcessOver(bound)),
                classic.Seconds(),
                tenth.ExcessOver(bound),
                two / 1e6,
                two / one,
            ]);
            tenthWins += tenth.Plan.Cost.Total < classic.Plan.Cost.Total ? 1 : 0;

            double Speed(int threads) => rig.Solve(instance, "--seed", "1", "--time-limit", "0.5s", "--threads", $"{threads}").MovesPerSecond();
        }

        table.Summarise("mean", Enumerable.Average);
        table.Summarise("highest", Enumerable.Max);
        Console.WriteLine($"\nIn a tenth of its time, anneal beats classic-reheat on {tenthWins} of {cases.Count} instances.");
        return 0;
    }
}
