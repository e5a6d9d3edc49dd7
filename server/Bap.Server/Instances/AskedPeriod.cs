using Bap.Planning.Model;
using Bap.Server.Errors;
using Bap.Server.Mapping;
using NodaTime;

namespace Bap.Server.Instances;

/// <summary>Reads the <c>period</c> that a request asks about, and cuts the answer short.</summary>
internal static class AskedPeriod
{
    /// <param name="longest">A longer period is cut to this.</param>
    public static Interval Read(V1.Period? period, Duration longest)
    {
        List<Violation> violations = [];
        var read = new FieldReader(violations, "period.");
        var start = read.Moment("start", period?.Start);
        var end = read.Moment("end", period?.End);
        InvalidRequestException.ThrowIfAny(violations);
        if (start <= end && start >= Instant.FromUtc(1000, 1, 1, 0, 0) && end <= Limits.EndOfTime)
            return new Interval(start.Value, Instant.Min(end.Value, start.Value + longest));

        throw new InvalidRequestException(
            "period", "period must have a start and then an end, in the years 1000 to 8999");
    }

    /// <summary>The parts of some periods that lie before a moment.</summary>
    public static IEnumerable<V1.Period> Until(Instant end, IEnumerable<Interval> periods) =>
        from period in periods
        where period.Start < end
        select new Interval(period.Start, Instant.Min(period.End, end)).ToMessage();
}
