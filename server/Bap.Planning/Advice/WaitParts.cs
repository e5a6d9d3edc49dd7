using Bap.Planning.Model;
using Bap.Planning.Timing;
using NodaTime;

namespace Bap.Planning.Advice;

/// <summary>Gathers the parts of one wait, each with its reason, and sums them up as causes.</summary>
internal sealed class WaitParts(CostedVisit visit, Movement movement, Instance instance)
{
    private readonly List<(Interval Period, WaitReason Reason)> parts = [];

    /// <summary>The period, cut at those of the moments that lie within it.</summary>
    public static IEnumerable<Interval> Split(Interval period, IEnumerable<Instant> cuts)
    {
        var from = period.Start;
        foreach (var cut in cuts.Where(period.Contains).Order().Append(period.End))
        {
            if (from < cut)
                yield return new Interval(from, cut);
            from = cut;
        }
    }

    /// <summary>Calls must come in the order of time.</summary>
    public void Add(Interval period, WaitReason reason) => parts.Add((period, reason));

    /// <summary>The longest first.</summary>
    public List<WaitCause> ToCauses()
    {
        var lastShips = Enumerable.Reverse(parts).Select(part => part.Reason.ShipId).OfType<string>().Distinct();
        var named = lastShips.Take(WaitAnalysis.MostShipsNamed).ToHashSet();
        var causes = parts.GroupBy(part => Shown(part.Reason), part => part.Period, ToCause);
        return [.. causes.OrderByDescending(cause => cause.Time)];

        WaitReason Shown(WaitReason reason) =>
            reason.ShipId is null || named.Contains(reason.ShipId) ? reason : reason.WithoutShip(visit);
    }

    /// <summary>Periods that touch become one.</summary>
    private static List<Interval> Joined(IEnumerable<Interval> inOrder)
    {
        List<Interval> joined = [];
        foreach (var period in inOrder)
        {
            if (joined.Count > 0 && joined[^1].End == period.Start)
                joined[^1] = new Interval(joined[^1].Start, period.End);
            else
                joined.Add(period);
        }

        return joined;
    }

    private WaitCause ToCause(WaitReason reason, IEnumerable<Interval> periods)
    {
        var time = periods.Aggregate(Duration.Zero, (sum, period) => sum + period.Duration);
        var cause = reason.ToCause(visit.Berth, time) with { Periods = Joined(periods) };
        return reason.Kind switch
        {
            WaitKind.Tide => WithTideFigures(cause),
            WaitKind.Depth => cause with { Draft = visit.Ship.DeepestDraft },
            _ => cause,
        };
    }

    private WaitCause WithTideFigures(WaitCause cause)
    {
        var channel = Channel.Of(instance)!;
        var draft = visit.Ship.DraftWhen(movement);
        var afloat = cause.Periods.Select(period => channel.NextAfloat(draft, period.Start)).Distinct().ToList();
        var times = afloat.Count == 1 ? "" : $" at {afloat.Count} low waters";
        var floats = afloat.Count == 1 ? "floats from" : "after the last floats from";
        var until = channel.DraftAt(afloat[^1]) is null ? "the tide table ends at" : floats;
        return cause with
        {
            Description = $"{cause.Description}{times}: it needs {draft:0.##} m, and {until} {Text(afloat[^1])}",
            Draft = draft,
            FloatsFrom = afloat[^1],
        };
    }

    private string Text(Instant moment) => instance.Settings.Text(moment);
}
