using Bap.Planning.Model;
using NodaTime;

namespace Bap.Planning.Performance;

/// <summary>The share of a period in which ships were alongside, weighted as it is for a plan.</summary>
internal sealed class RecordedOccupancy
{
    private readonly Interval period;
    private readonly Dictionary<string, double> weights;

    /// <param name="longestShip">In metres. A discrete berth without a length is taken to be as long.</param>
    public RecordedOccupancy(IReadOnlyList<Berth> berths, Interval period, decimal longestShip)
    {
        this.period = period;
        var hasQuay = berths.Any(berth => berth.IsContinuous);
        weights = berths.ToDictionary(berth => berth.Id, berth => hasQuay ? (double)(berth.Length ?? longestShip) : 1);
    }

    /// <summary>Of the whole terminal. Null if none of the calls was alongside.</summary>
    public double? OfTerminal(IEnumerable<ReportedCall> calls)
    {
        var byBerth = calls.Where(call => call is { Stay: not null, Berth: not null }).ToLookup(call => call.Berth!.Id);
        if (byBerth.Count == 0)
            return null;
        return byBerth.Sum(own => weights[own.Key] * OfBerth(own.First().Berth!, own)) / weights.Values.Sum();
    }

    /// <summary>Null if none of the calls was alongside.</summary>
    public double? OfBerth(Berth berth, IEnumerable<ReportedCall> calls)
    {
        var stays = calls.Where(call => call.Stay is not null).OrderBy(call => call.Stay!.Value.Start).ToList();
        if (stays.Count == 0)
            return null;

        var seconds = 0.0;
        var countedUntil = period.Start;
        foreach (var call in stays)
        {
            var start = Instant.Max(call.Stay!.Value.Start, countedUntil);
            var end = Instant.Max(start, Instant.Min(call.Stay.Value.End, period.End));
            var part = berth.IsContinuous ? (call.Ship.Length ?? 0) / berth.Length!.Value : 1;
            seconds += (double)part * (end - start).TotalSeconds;

            // Records may overlap, but a discrete berth is taken only once.
            if (!berth.IsContinuous)
                countedUntil = end;
        }

        return Math.Min(1, seconds / period.Duration.TotalSeconds);
    }
}
