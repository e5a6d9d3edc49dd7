namespace Bap.Client.Text;

/// <summary>Writes lengths of time.</summary>
public static class Durations
{
    /// <summary>For ships: <c>13:40</c> in hours and minutes, and <c>13:40:05</c> only if there are seconds.</summary>
    public static string Hours(TimeSpan time) =>
        $"{(long)time.TotalHours}:{time.Minutes:00}{(time.Seconds == 0 ? "" : $":{time.Seconds:00}")}";

    /// <summary>For searches: <c>42ms</c>, <c>9.8s</c>, <c>2m05s</c>, <c>1h20m</c>.</summary>
    public static string Brief(TimeSpan time) => time.TotalSeconds switch
    {
        < 0.9995 => $"{time.TotalMilliseconds:0}ms",
        < 60 => $"{time.TotalSeconds:0.0}s",
        < 3600 => $"{time.Minutes}m{time.Seconds:00}s",
        _ => $"{(long)time.TotalHours}h{time.Minutes:00}m",
    };

    /// <summary>For lists: <c>just now</c>, <c>5m ago</c>, <c>3d ago</c>.</summary>
    public static string Ago(TimeSpan time) => time.TotalMinutes switch
    {
        < 1 => "just now",
        < 60 => $"{time.Minutes}m ago",
        < 24 * 60 => $"{time.Hours}h ago",
        _ => $"{time.Days}d ago",
    };
}
