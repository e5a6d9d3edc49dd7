using Bap.Planning.Model;
using NodaTime;

namespace Bap.Planning.Operations;

/// <summary>Works out what a closure makes of an instance, and words it for the log.</summary>
public sealed class ClosureRecorder(Instance instance, Closure closure)
{
    private Interval Period => closure.Period;

    /// <exception cref="ImpossibleRecordException">It names nothing that can be closed or opened.</exception>
    public (Instance Instance, string Description) Record()
    {
        var when = $"from {instance.Settings.Text(Period.Start)} to {instance.Settings.Text(Period.End)}";
        if (closure.StopsMovements)
        {
            var stops = Changed(instance.Settings.NoMovements, Period, stop => stop, Remainder);
            var verb = closure.IsReopened ? "allowed movements again" : "stopped all movements";
            return (instance with { Settings = instance.Settings with { NoMovements = stops } }, $"{verb} {when}");
        }

        var (berth, mark) = closure.Berth is { } key ? Names.FindPlace(key, instance.Berths) : (OnlyBerth(), null);
        if (closure.Crane is { } crane)
            return Revised(WithOutage(berth, crane), $"crane {crane} of berth {berth.Name}");
        if ((closure.Stretch ?? mark?.Stretch) is { } stretch)
            return Revised(WithStretchClosure(berth, stretch), $"{stretch} m of berth {berth.Name}");
        return Revised(WithClosure(berth), $"berth {berth.Name}");

        (Instance, string) Revised(Berth changed, string subject)
        {
            var berths = instance.Berths.Select(one => one.Id == berth.Id ? changed : one);
            var action = closure.IsReopened ? "reopened" : "closed";
            return (instance with { Berths = [.. berths] }, $"{action} {subject} {when}");
        }
    }

    private Berth OnlyBerth()
    {
        var candidates = instance.Berths
            .Where(berth => closure.Crane is null || berth.Cranes > 0)
            .Where(berth => closure.Stretch is null || berth.IsContinuous)
            .ToList();
        return candidates switch
        {
            [var only] => only,
            [] when closure.Crane is not null => throw new ImpossibleRecordException("crane", "no berth has cranes"),
            [] => throw new ImpossibleRecordException("stretch", "no berth is a continuous quay"),
            _ => throw new ImpossibleRecordException("berth", $"{candidates.Count} berths could be meant; name one"),
        };
    }

    private Berth WithClosure(Berth berth) =>
        berth with { Closures = Changed(berth.Closures, Period, period => period, Remainder) };

    private Berth WithStretchClosure(Berth berth, Stretch stretch)
    {
        if (!berth.IsContinuous)
            throw new ImpossibleRecordException("stretch", $"berth {berth.Name} is discrete, and closes as a whole");
        if (stretch.From < 0 || stretch.From >= stretch.To || stretch.To > berth.Length)
        {
            throw new ImpossibleRecordException(
                "stretch", $"{stretch} m is no part of berth {berth.Name}, which has {berth.Length:0.##} m");
        }

        var closures = Changed(berth.StretchClosures, new(Period, stretch), one => one.Period, Reopened);
        return berth with { StretchClosures = closures };

        IEnumerable<StretchClosure> Reopened(StretchClosure old)
        {
            if (!old.Stretch.Overlaps(stretch))
                return [old];

            Stretch[] sides = [old.Stretch with { To = stretch.From }, old.Stretch with { From = stretch.To }];
            var beside = sides.Where(side => side.From < side.To).Select(side => old with { Stretch = side });
            var within = new Stretch(Math.Max(old.Stretch.From, stretch.From), Math.Min(old.Stretch.To, stretch.To));
            return [.. beside, .. Remainder(old.Period).Select(period => new StretchClosure(period, within))];
        }
    }

    private Berth WithOutage(Berth berth, int crane)
    {
        if (crane < 1 || crane > berth.Cranes)
        {
            throw new ImpossibleRecordException(
                "crane", $"berth {berth.Name} has no crane {crane}; it has {berth.Cranes}, numbered from 1");
        }

        var outages = Changed(berth.CraneOutages, new(Period, crane, crane), outage => outage.Period, Reopened);
        return berth with { CraneOutages = outages };

        IEnumerable<CraneOutage> Reopened(CraneOutage old)
        {
            if (crane < old.FirstCrane || crane > old.LastCrane)
                return [old];

            CraneOutage[] sides = [old with { LastCrane = crane - 1 }, old with { FirstCrane = crane + 1 }];
            var beside = sides.Where(side => side.FirstCrane <= side.LastCrane);
            return [.. beside, .. Remainder(old.Period).Select(period => new CraneOutage(period, crane, crane))];
        }
    }

    /// <summary>The list with the new closure, or with what reopening leaves of each one that overlaps it.</summary>
    private List<T> Changed<T>(
        IReadOnlyList<T> closures, T added, Func<T, Interval> periodOf, Func<T, IEnumerable<T>> reopened)
    {
        if (!closure.IsReopened)
            return closures.Contains(added) ? [.. closures] : [.. closures, added];

        var left = closures.SelectMany(old => Overlaps(periodOf(old)) ? reopened(old) : [old]).ToList();
        return left.SequenceEqual(closures)
            ? throw new ImpossibleRecordException("reopen", "that is not closed at any time in this period")
            : left;
    }

    private bool Overlaps(Interval other) => other.Start < Period.End && Period.Start < other.End;

    /// <summary>The parts of an overlapping period that lie outside this one.</summary>
    private IEnumerable<Interval> Remainder(Interval closed)
    {
        if (closed.Start < Period.Start)
            yield return new(closed.Start, Period.Start);
        if (Period.End < closed.End)
            yield return new(Period.End, closed.End);
    }
}
