using System.Diagnostics;
using Bap.V1;
using Google.Protobuf.WellKnownTypes;

namespace Bap.Tui.State;

/// <summary>The server's clock for one instance. It moves on without another call, unless it is replaced.</summary>
internal sealed class InstanceClock(Clock read)
{
    private const int SecondsPerMinute = 60;

    private readonly long readAt = Stopwatch.GetTimestamp();

    public bool IsReplaced => read.IsReplaced;

    /// <summary>To the minute, as on the server.</summary>
    public Timestamp Now
    {
        get
        {
            var minutes = IsReplaced ? 0 : (long)Stopwatch.GetElapsedTime(readAt).TotalMinutes;
            return new() { Seconds = read.Now.Seconds + (minutes * SecondsPerMinute) };
        }
    }
}
