using Bap.Planning.Model;
using Bap.Server.Errors;
using NodaTime;
using Wire = Google.Protobuf.WellKnownTypes;

namespace Bap.Server.Mapping;

/// <summary>
/// Reads the fields of one message. A value that the domain's types cannot hold is noted and read as absent,
/// so that one pass finds every fault.
/// </summary>
/// <param name="path">What the fields' paths start with, such as <c>ships[3].</c></param>
/// <param name="subject">What the descriptions start with, such as the ship's name.</param>
internal sealed class FieldReader(List<Violation> violations, string path, string subject = "")
{
    // Far past every limit of the model, and well within a decimal.
    private const double LargestNumber = 1e15;

    private static readonly long FirstSecond = DateTimeOffset.MinValue.ToUnixTimeSeconds();
    private static readonly long LastSecond = DateTimeOffset.MaxValue.ToUnixTimeSeconds();

    public void Refuse(string field, string message) =>
        violations.Add(new(path + field, $"{subject}{field} {message}"));

    /// <summary>Refuses the field, and gives a value to go on with.</summary>
    public T Refuse<T>(string field, string message, T fallback)
    {
        Refuse(field, message);
        return fallback;
    }

    public string Id(string id) => id.Any(char.IsControl) ? Refuse("id", "must not hold control characters", id) : id;

    public Instant? Moment(string field, Wire.Timestamp? moment)
    {
        if (moment is null)
            return null;
        if (moment.Seconds < FirstSecond || moment.Seconds > LastSecond)
            return Refuse<Instant?>(field, $"must be in the years {Limits.FirstYear} to {Limits.LastYear}", null);
        if (moment.Nanos != 0)
            return Refuse<Instant?>(field, "must be a whole second", null);

        return Instant.FromUnixTimeSeconds(moment.Seconds);
    }

    /// <summary>For an item of a list of periods.</summary>
    public Interval? Period(string field, V1.Period? period)
    {
        if (period?.Start is null || period.End is null)
            return Refuse<Interval?>(field, "must each have a start and an end", null);
        if (Moment(field, period.Start) is not { } start || Moment(field, period.End) is not { } end)
            return null;

        return start < end
            ? new Interval(start, end)
            : Refuse<Interval?>(field, "must each end after they start", null);
    }

    public List<Interval> Periods(string field, IEnumerable<V1.Period> periods) =>
        [.. periods.Select(period => Period(field, period)).OfType<Interval>()];

    public Duration? Time(string field, Wire.Duration? time)
    {
        if (time is null)
            return null;
        if (time.Seconds < 0 || time.Nanos < 0)
            return Refuse<Duration?>(field, "must not be negative", null);
        if (time.Seconds > Limits.LongestDuration.TotalSeconds)
            return Refuse<Duration?>(field, $"must be at most {Limits.LongestDuration.Days} days", null);
        if (time.Nanos >= NodaConstants.NanosecondsPerSecond)
            return Refuse<Duration?>(field, "must have less than a second in its nanos", null);

        return Duration.FromSeconds(time.Seconds) + Duration.FromNanoseconds(time.Nanos);
    }

    public decimal? Number(string field, double number) =>
        double.IsFinite(number)
            ? (decimal)Math.Clamp(number, -LargestNumber, LargestNumber)
            : Refuse<decimal?>(field, $"must be a number, not {number}", null);

    /// <summary>For an optional field.</summary>
    public decimal? Number(string field, bool isPresent, double number) => isPresent ? Number(field, number) : null;

    public T Unknown<T>(string field, Enum value)
        where T : struct, Enum =>
        Refuse(field, $"is {value:D}, which this server does not know", default(T));
}
