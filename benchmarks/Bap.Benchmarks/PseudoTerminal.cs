using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text;

namespace Bap.Benchmarks;

/// <summary>
/// The console on a pseudo-terminal of 160 by 48, through util-linux's <c>script</c>. It notes what is sent, and when.
/// </summary>
internal sealed class PseudoTerminal : IDisposable
{
    // Painting counts as finished after this long without a byte.
    private static readonly TimeSpan QuietTime = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan PaintTimeout = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan WaitTimeout = TimeSpan.FromSeconds(30);

    private readonly Process script;
    private readonly string processIdFile;
    private readonly BlockingCollection<string> unread = [];
    private long bytes;
    private long lastByteAt = Stopwatch.GetTimestamp();

    /// <param name="now">Replaces the server's clock.</param>
    public PseudoTerminal(BenchmarkServer server, string? now = null)
    {
        processIdFile = Path.Combine(server.Home, "console.pid");
        var shellCommand = $"stty cols 160 rows 48; echo $$ > '{processIdFile}'; exec '{BenchmarkServer.Program}'";
        var start = server.StartInfo("script", ["-qfc", shellCommand, "/dev/null"]);
        start.RedirectStandardInput = true;
        start.Environment["LC_ALL"] = "C.UTF-8";
        start.Environment["TERM"] = "xterm";
        start.Environment["BAP_NOW"] = now;
        script = Process.Start(start)!;
        new Thread(ReadOutput) { IsBackground = true }.Start();
    }

    private bool IsSending => Stopwatch.GetElapsedTime(Volatile.Read(ref lastByteAt)) < QuietTime;

    /// <summary>The time from a key to the last byte of what it paints.</summary>
    public TimeSpan Press(string key)
    {
        var pressed = Stopwatch.GetTimestamp();
        script.StandardInput.Write(key);
        do
            Thread.Sleep(20);
        while (Stopwatch.GetElapsedTime(pressed) < PaintTimeout && (lastByteAt < pressed || IsSending));
        return lastByteAt > pressed
            ? Stopwatch.GetElapsedTime(pressed, lastByteAt)
            : throw new InvalidOperationException($"{key} painted nothing.");
    }

    /// <summary>Returns once the console has sent this text.</summary>
    public void WaitFor(string text)
    {
        var sent = "";
        while (!sent.Contains(text, StringComparison.Ordinal))
        {
            if (!unread.TryTake(out var more, WaitTimeout))
                throw new TimeoutException($"The console did not show {text}.");
            sent += more;
        }
    }

    /// <summary>Leaves the console alone for a while.</summary>
    public (double PercentOfCore, double KilobytesPerSecond) MeasureLoad(TimeSpan period)
    {
        var timeBefore = ProcessorTime();
        var bytesBefore = Interlocked.Read(ref bytes);
        Thread.Sleep(period);
        var timeUsed = ProcessorTime() - timeBefore;
        var bytesSent = Interlocked.Read(ref bytes) - bytesBefore;
        return (100 * timeUsed / period, bytesSent / 1e3 / period.TotalSeconds);
    }

    public void Dispose()
    {
        script.Kill();
        script.Dispose();
    }

    private TimeSpan ProcessorTime()
    {
        using var console = Process.GetProcessById(int.Parse(File.ReadAllText(processIdFile)));
        return console.TotalProcessorTime;
    }

    private void ReadOutput()
    {
        var output = script.StandardOutput.BaseStream;
        var buffer = new byte[1 << 16];
        while (true)
        {
            var count = output.Read(buffer);
            if (count == 0)
                return;

            unread.Add(Encoding.UTF8.GetString(buffer, 0, count));
            Interlocked.Add(ref bytes, count);
            Volatile.Write(ref lastByteAt, Stopwatch.GetTimestamp());
        }
    }
}
