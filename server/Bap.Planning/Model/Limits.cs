using NodaTime;

namespace Bap.Planning.Model;

/// <summary>The largest instance that is accepted. All lie well above real use.</summary>
public static class Limits
{
    public const int Ships = 50_000;
    public const int Berths = 500;
    public const int Services = 1_000;
    public const int TextLength = 200;
    public const int RemarksLength = 2_000;
    public const int HoursRules = 1_000;
    public const int SpansInRule = 48;
    public const int Closures = 10_000;
    public const decimal Metres = 1_000_000;

    /// <summary>For each of a berth's lists of depths, marks, closed stretches and crane outages.</summary>
    public const int Stretches = 1_000;

    /// <summary>At one berth.</summary>
    public const int Cranes = 100;
    public const int Moves = 100_000;
    public const int TidePoints = 200_000;

    /// <summary>For the heights of a tide, its datum, the channel's depth and the water under the keel.</summary>
    public const decimal WaterMetres = 1_000;

    /// <summary>For weights and costs per minute.</summary>
    public const decimal Factor = 1_000_000;

    public const int FirstYear = 1900;
    public const int LastYear = 2199;

    /// <summary>For handling times and the gap.</summary>
    public static Duration LongestDuration { get; } = Duration.FromDays(366);

    /// <summary>Between two points of a tide table. A longer time means that some are missing.</summary>
    public static Duration LongestTideStep { get; } = Duration.FromHours(24);

    /// <summary>No plan may run past this, so that every moment in it can be written as a date.</summary>
    public static Instant EndOfTime { get; } = Instant.FromUtc(9000, 1, 1, 0, 0);
}
