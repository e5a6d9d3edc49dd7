namespace Bap.Benchmarks.Quays;

/// <summary>Collects how each target fared, and prints them as one Markdown table.</summary>
internal sealed class TargetSummary
{
    private const double MostDelay = 0.2;

    private readonly List<string> rows = [];
    private double longestDelay;

    public void Add(string set, string target, Outcome outcome) =>
        rows.Add($"| {set} | {target} | {outcome.Measured} | {(outcome.IsMet ? "yes" : "no")} |");

    /// <param name="seconds">How long after its limit or a stop a run ended.</param>
    public void NoteDelay(double seconds) => longestDelay = Math.Max(longestDelay, seconds);

    public void Print()
    {
        var delay = new Outcome($"at most {longestDelay:0.000} s", longestDelay <= MostDelay);
        Add("all above", $"a run ends within {MostDelay} s of its limit or a stop", delay);
        Console.WriteLine("| Set | Target | Measured | Met |\n|---|---|---|---|");
        rows.ForEach(Console.WriteLine);
    }
}
