using Bap.Client.Text;
using Bap.V1;

namespace Bap.Cli.Output;

/// <summary>
/// One line on a terminal that follows a run or a batch, and is gone at the end. It needs no escape codes.
/// </summary>
internal sealed class ProgressLine(Terminal terminal) : IDisposable
{
    private const int BarWidth = 20;

    private int drawnLength;
    private int loggedTenths;
    private string loggedWait = "";

    public void Show(Progress progress)
    {
        LogLongWait(progress.WaitingFor);
        Draw(Facts(progress));
    }

    /// <summary>A batch may take hours, so a log gets a line for each tenth of it.</summary>
    public void Show(Batch batch, int unsent)
    {
        var ended = batch.FinishedCount + batch.FailedCount;
        var total = ended + batch.RunningCount + batch.QueuedCount + unsent;
        var count = $"{ended:N0} of {Numbers.Count(total, "run")} ended";
        var tenths = 10 * ended / total;
        if (terminal.LiveError is null && tenths > loggedTenths)
            terminal.Tell($"{count}.");
        loggedTenths = tenths;

        var waitingFor = batch.RunningCount == 0 ? batch.WaitingFor : "";
        LogLongWait(waitingFor);

        var bar = new string('#', BarWidth * ended / total).PadRight(BarWidth, '.');
        List<string> facts = waitingFor is ""
            ? [$"[{bar}] {count}", $"{batch.RunningCount:N0} running"]
            : [count, Labels.Waiting(waitingFor)];
        if (batch.FailedCount > 0)
            facts.Add($"{batch.FailedCount:N0} failed");

        var elapsed = batch.Elapsed?.ToTimeSpan() ?? TimeSpan.Zero;
        if (ended > 0 && ended < total)
            facts.Add($"about {Durations.Brief(elapsed * (total - ended) / ended)} left");
        facts.Add(Durations.Brief(elapsed));
        Draw(facts);
    }

    public void ShowReconnecting()
    {
        if (terminal.LiveError is null)
            terminal.Tell("Lost the server; reconnecting.");
        Draw(["reconnecting"]);
    }

    public void ShowStopping() => Draw(["stopping", "Ctrl-C again leaves at once"]);

    public void Dispose()
    {
        // Blanks the whole line, because of the ^C that the terminal may have echoed after ours.
        if (drawnLength > 0)
            terminal.LiveError?.Write($"\r{new string(' ', Terminal.Width - 1)}\r");
    }

    /// <summary>The most important first, since a narrow terminal drops the last.</summary>
    private static IEnumerable<string> Facts(Progress progress)
    {
        if (progress.Phase == Phase.Queued)
        {
            yield return Labels.Waiting(progress.WaitingFor);
            yield break;
        }

        var elapsed = progress.Elapsed?.ToTimeSpan() ?? TimeSpan.Zero;
        yield return $"{Durations.Brief(elapsed),5} {Labels.Of(progress.Phase)}";
        if (progress.Best is { } best)
            yield return $"best {Numbers.Cost(best.Total)}";
        if (progress.LowerBound > 0)
            yield return Optimality.Of(progress).Phrase;
        yield return Labels.OnWorker(progress.Worker);
        if (progress.Current is { } current)
            yield return $"now {Numbers.Cost(current.Total)}";
        if (elapsed > TimeSpan.Zero)
            yield return $"{Numbers.Rounded(progress.Moves.Sum(move => move.Tried) / elapsed.TotalSeconds)} moves/s";
        if (progress.Temperature > 0)
            yield return $"T {progress.Temperature:N2}";
    }

    /// <summary>A wait for cores ends by itself. For any other, someone who reads a log may have to act.</summary>
    private void LogLongWait(string waitingFor)
    {
        var isLongWait = waitingFor is not "" && !waitingFor.Contains("free cores");
        if (terminal.LiveError is null && isLongWait && waitingFor != loggedWait)
        {
            loggedWait = waitingFor;
            terminal.Tell($"Waiting for {waitingFor}.");
        }
    }

    private void Draw(IEnumerable<string> facts)
    {
        if (terminal.LiveError is not { } live)
            return;

        // The line must never wrap, not even with a ^C after it.
        var room = Math.Max(0, Terminal.Width - 3);
        var separator = terminal.Display.Separator;
        var line = "";
        foreach (var fact in facts.Where(fact => fact is not "").Select(terminal.Display.Safe))
        {
            if (line.Length == 0)
                line = fact[..Math.Min(fact.Length, room)];
            else if (line.Length + separator.Length + fact.Length <= room)
                line += separator + fact;
            else
                break;
        }

        live.Write($"\r{line.PadRight(Math.Min(drawnLength, room))}");
        drawnLength = line.Length;
    }
}
