using Bap.V1;

namespace Bap.Benchmarks.Quays;

/// <summary>An instance with quays, and what others have reached on it.</summary>
/// <param name="Reference">By the column's name in its folder's table.</param>
internal sealed record QuayCase(BenchmarkInstance Instance, Dictionary<string, double> Reference)
{
    private static readonly string[] BestColumns = ["optimum", "best", "prototype_40s"];

    /// <summary>The optimum, or else the cheapest plan that the table has.</summary>
    public double Best => Reference[BestColumns.First(Reference.ContainsKey)];

    /// <summary>NaN if the table has none.</summary>
    public double PrototypeBound => Reference.GetValueOrDefault("prototype_bound", double.NaN);

    /// <summary>
    /// The rows of a folder's <c>optima.tsv</c> or <c>reference.tsv</c>. The last column holds the arguments of
    /// <c>bap solve</c>, and the others figures.
    /// </summary>
    public static List<QuayCase> In(DirectoryInfo folder)
    {
        var file = folder.GetFiles("optima.tsv").Concat(folder.GetFiles("reference.tsv")).FirstOrDefault()
            ?? throw new FileNotFoundException($"{folder} has no optima.tsv and no reference.tsv.");
        var rows = File.ReadLines(file.FullName).Select(line => line.Split('\t')).ToList();
        return [.. rows.Skip(1).Select(ToCase)];

        QuayCase ToCase(string[] cells) => new(
            BenchmarkInstance.FromArguments(folder, cells[^1].Split(' ')),
            rows[0].Zip(cells).SkipLast(1).ToDictionary(cell => cell.First, cell => double.Parse(cell.Second)));
    }
}

/// <summary>A run whose plan the independent checker has accepted.</summary>
internal sealed record QuayResult(QuayCase Case, Run Run)
{
    // The tables give costs in cents.
    public const double Tolerance = 0.011;

    /// <summary>In per cent, over <see cref="QuayCase.Best"/>.</summary>
    public double Excess => Run.ExcessOver(Case.Best);

    public bool IsNoDearer => Run.Plan.Cost.Total <= Case.Best + Tolerance;

    /// <summary>In per cent.</summary>
    public double ShareOfPrototypeBound => 100 * Run.LowerBound / Case.PrototypeBound;

    public bool ReachesPrototypeBound => Run.LowerBound >= Case.PrototypeBound - Tolerance;
}
