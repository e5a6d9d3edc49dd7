using Bap.Client.Text;
using Bap.V1;

namespace Bap.Cli.Output;

/// <summary>One line that follows a run and is gone at the end. It needs no escape codes, and shows only on a terminal.</summary>
internal sealed class ProgressLine(Terminal terminal) : IDisposable
{
    private int drawn;

    public void Show(Progress progress) => Draw(Facts(progress));

    public void ShowReconnecting()
    {
        if (terminal.Live is null)
            terminal.Tell("Lost the server; reconnecting.");
        Draw(["reconnecting"]);
    }

    public void ShowStopping() => Draw(["stopping", "Ctrl-C again leaves at once"]);

    public void Dispose()
    {
        // The whole line, for the ^C that the terminal may have echoed after ours.
        if (drawn > 0)
            terminal.Live?.Write($"\r{new string(' ', Terminal.Width - 1)}\r");
    }

    /// <summary>The most telling first, since a narrow terminal drops the last.</summary>
    private static IEnumerable<string> Facts(Progress progress)
    {
        if (progress.Phase == Phase.Queued)
        {
            yield return "waiting for free cores";
            yield break;
        }

        var elapsed = progress.Elapsed?.ToTimeSpan() ?? TimeSpan.Zero;
        yield return $"{Durations.Brief(elapsed),5} {Words.Of(progress.Phase)}";
        if (progress.Best is { } best)
            yield return $"best {Numbers.Cost(best.Total)}";
        if (progress.LowerBound > 0)
            yield return Optimality.Of(progress).Phrase;
        if (progress.Current is { } current)
            yield return $"now {Numbers.Cost(current.Total)}";
        if (elapsed > TimeSpan.Zero)
            yield return $"{Numbers.Rounded(progress.Moves.Sum(move => move.Tried) / elapsed.TotalSeconds)} moves/s";
        yield return $"T {progress.Temperature:N2}";
    }

    private void Draw(IEnumerable<string> facts)
    {
        if (terminal.Live is not { } live)
            return;

        // The line must never wrap, not even with a ^C after it.
        var room = Math.Max(0, Terminal.Width - 3);
        var separator = terminal.Look.Separator;
        var line = "";
        foreach (var fact in facts.TakeWhile(fact => line.Length + separator.Length + fact.Length <= room))
            line += line.Length > 0 ? separator + fact : fact;
        live.Write($"\r{line.PadRight(Math.Min(drawn, room))}");
        drawn = line.Length;
    }
}
