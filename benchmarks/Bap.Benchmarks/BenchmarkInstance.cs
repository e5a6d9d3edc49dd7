namespace Bap.Benchmarks;

/// <summary>An instance to measure on.</summary>
/// <param name="Arguments">What <c>bap solve</c> needs to read it.</param>
/// <param name="ReferenceBound">A lower bound from elsewhere, if there is one.</param>
internal sealed record BenchmarkInstance(string Name, string[] Arguments, double? ReferenceBound = null)
{
    private const string ShipsSuffix = ".ships.csv";

    /// <summary>
    /// Each benchmark file <c>NAME.txt</c>, and each pair of <c>NAME.ships.csv</c> and <c>NAME.berths.csv</c>.
    /// A <c>reference.tsv</c> may give, under a header, each name and its lower bound. An <c>optima.tsv</c> lists the
    /// instances instead: under a header, each optimum and the arguments that have it.
    /// </summary>
    public static List<BenchmarkInstance> In(DirectoryInfo folder)
    {
        if (folder.GetFiles("optima.tsv") is [var optima])
            return [.. File.ReadLines(optima.FullName).Skip(1).Select(line => FromOptimaLine(folder, line))];

        List<BenchmarkInstance> instances = [];
        foreach (var file in folder.GetFiles("*.txt"))
            instances.Add(new(Path.GetFileNameWithoutExtension(file.Name), [file.FullName]));
        foreach (var file in folder.GetFiles("*" + ShipsSuffix))
            instances.Add(FromTables(folder.FullName, file.Name[..^ShipsSuffix.Length]));
        if (instances.Count == 0)
            throw new FileNotFoundException($"{folder} has no NAME.txt and no NAME{ShipsSuffix}.");

        var bounds = ReadReferenceBounds(folder);
        return instances
            .Select(instance => instance with { ReferenceBound = bounds.GetValueOrDefault(instance.Name) })
            .OrderBy(instance => instance.Name)
            .ToList();
    }

    public static BenchmarkInstance FromTables(string folder, string name) =>
        new(name, [Path.Combine(folder, name + ShipsSuffix), "--berths", Path.Combine(folder, name + ".berths.csv")]);

    /// <param name="arguments">The ships' file first. Files are named from within the folder.</param>
    public static BenchmarkInstance FromArguments(DirectoryInfo folder, string[] arguments)
    {
        return new(arguments[0].Split('.')[0], Array.ConvertAll(arguments, ResolvePath));

        string ResolvePath(string argument)
        {
            var path = Path.Combine(folder.FullName, argument);
            return File.Exists(path) ? path : argument;
        }
    }

    private static Dictionary<string, double?> ReadReferenceBounds(DirectoryInfo folder)
    {
        if (folder.GetFiles("reference.tsv") is not [var file])
            return [];

        var rows = File.ReadLines(file.FullName).Skip(1).Select(line => line.Split('\t'));
        return rows.ToDictionary(cells => cells[0], cells => (double?)double.Parse(cells[1]));
    }

    private static BenchmarkInstance FromOptimaLine(DirectoryInfo folder, string line)
    {
        var words = line.Split('\t', ' ');
        return FromArguments(folder, words[1..]) with { ReferenceBound = double.Parse(words[0]) };
    }
}
