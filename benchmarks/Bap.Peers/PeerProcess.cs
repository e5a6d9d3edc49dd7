using System.CommandLine;
using System.Diagnostics;

namespace Bap.Peers;

/// <summary>
/// Runs a peer in a process of its own, since a solver that is deep in one step overruns its time limit.
/// </summary>
internal static class PeerProcess
{
    public const string CpSat = "cp-sat";
    public const string Mip = "mip";

    // The child prints this line once its model is built.
    private const string Started = "started";

    /// <summary>
    /// The verified cost, or NaN with no plan, and the bound. Building the model is not counted against the peer.
    /// </summary>
    public static (double Cost, double Bound) Solve(string peer, string file, double seconds) =>
        RunChild(["one", peer, file, $"{seconds}"], seconds);

    /// <summary>The same for CP-SAT on continuous quays.</summary>
    /// <param name="instance">The arguments of <c>bap solve</c>.</param>
    public static (double Cost, double Bound) SolveQuay(string[] instance, double seconds) =>
        RunChild(["one-quay", $"{seconds}", "--", .. instance], seconds);

    public static Command Command()
    {
        var peer = new Argument<string>("peer").AcceptOnlyFromAmong(CpSat, Mip);
        var file = new Argument<string>("file");
        var seconds = new Argument<double>("seconds");
        var command = new Command("one", "Run one peer on one file, and print its cost and its bound");
        command.Add(peer);
        command.Add(file);
        command.Add(seconds);
        command.SetAction(args =>
        {
            var instance = new PeerInstance(args.GetRequiredValue(file));
            var result = SolveHere(args.GetRequiredValue(peer), instance, args.GetRequiredValue(seconds));
            var cost = result.Plan is null ? double.NaN : instance.CostOf(result.Plan);
            Console.WriteLine($"\n{cost} {result.Bound}");
        });
        return command;
    }

    public static Command QuayCommand()
    {
        var seconds = new Argument<double>("seconds");
        var instance = new Argument<string[]>("instance") { Description = "After --, as for bap solve" };
        var command = new Command("one-quay", "Run CP-SAT on one instance with quays, and print its cost and its bound")
        {
            seconds, instance,
        };
        command.SetAction(args =>
        {
            var quay = new PeerQuay(args.GetRequiredValue(instance));
            var model = new QuayModel(quay);
            Console.WriteLine($"\n{Started}");
            var (plan, bound) = model.Solve(args.GetRequiredValue(seconds));
            Console.WriteLine($"\n{(plan is null ? double.NaN : quay.CostOf(plan))} {bound}");
        });
        return command;
    }

    private static (double Cost, double Bound) RunChild(string[] arguments, double seconds)
    {
        var start = new ProcessStartInfo(Environment.ProcessPath!, arguments) { RedirectStandardOutput = true };
        using var process = Process.Start(start)!;
        while (process.StandardOutput.ReadLine() is not (null or Started))
        {
            // The solvers print banners on standard output.
        }

        var output = process.StandardOutput.ReadToEndAsync();
        var limitWithGrace = TimeSpan.FromSeconds(3 + (1.05 * seconds));
        if (!process.WaitForExit(limitWithGrace))
        {
            process.Kill();
            process.WaitForExit();
            return (double.NaN, 0);
        }

        var lastLine = output.Result.TrimEnd().Split('\n')[^1];
        if (process.ExitCode != 0 || lastLine.Split(' ') is not [var cost, var bound])
            throw new InvalidOperationException($"The peer failed: {string.Join(' ', arguments)}");
        return (double.Parse(cost), double.Parse(bound));
    }

    private static PeerResult SolveHere(string peer, PeerInstance instance, double seconds)
    {
        if (peer == CpSat)
        {
            var intervalModel = new IntervalModel(instance);
            Console.WriteLine($"\n{Started}");
            return intervalModel.Solve(seconds);
        }

        using var timeIndexedModel = new TimeIndexedModel(instance);
        Console.WriteLine($"\n{Started}");
        return timeIndexedModel.Solve(seconds);
    }
}
