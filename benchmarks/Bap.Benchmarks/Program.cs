using System.CommandLine;
using Bap.Benchmarks;
using Bap.Benchmarks.Quays;

var root = new RootCommand(
    "Measures the built bap, through a server of its own. Run nothing else on the machine meanwhile.")
{
    FolderBenchmark.Command(),
    MethodsBenchmark.Command(),
    ProofBenchmark.Command(),
    ScaleBenchmark.Command(),
    QuayBenchmark.Command(),
    ConsoleBenchmark.Command(),
    ToolsBenchmark.Command(),
    FitBenchmark.Command(),
    WatchersBenchmark.Command(),
    StartBenchmark.Command(),
    HistoryBenchmark.Command(),
    WorkersBenchmark.Command(),
    FeedingBenchmark.Command(),
};
return root.Parse(args).Invoke();
