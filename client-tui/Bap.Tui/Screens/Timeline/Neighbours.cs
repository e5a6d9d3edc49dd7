using Bap.Timeline;

namespace Bap.Tui.Screens.Timeline;

/// <summary>Finds the ship that lies above or below another in the chart.</summary>
internal static class Neighbours
{
    /// <param name="step">-1 for above, and 1 for below.</param>
    /// <param name="focus">Of several ships, the one that is nearest to this moment is taken.</param>
    public static VisitRectangles? Of(
        VisitRectangles visit, PlanTimeline timeline, int step, long focus, TimeRange shown)
    {
        var berths = timeline.Berths;
        var berthIndex = visit.Alongside.BerthIndex;
        if (berths[berthIndex].Quay is not null && AlongQuay(visit, berths[berthIndex], step, focus, shown) is { } next)
            return next;

        for (var index = berthIndex + step; index >= 0 && index < berths.Count; index += step)
        {
            // Of the ships that are there at that moment, the one at the end where the quay is entered.
            if (berths[index].Visits.Count > 0)
                return berths[index].Visits.MinBy(other => (Distance(other, focus), Along(other, step)));
        }

        return null;
    }

    private static VisitRectangles? AlongQuay(
        VisitRectangles visit, BerthTimeline quay, int step, long focus, TimeRange shown)
    {
        var own = visit.Alongside;
        var beyond = quay.Visits.Where(other => IsBeyond(other, visit, step)).ToList();
        var atSameTime = beyond.FindAll(other => other.Alongside.Time.Overlaps(own.Time));
        if (atSameTime.MinBy(other => Along(other, step)) is { } nearest)
        {
            // Several may lie there, one after the other.
            return atSameTime
                .Where(other => other == nearest || other.Alongside.Extent.Overlaps(nearest.Alongside.Extent))
                .MinBy(other => (Distance(other, focus), Along(other, step)));
        }

        return beyond
            .Where(other => other.Alongside.Time.Overlaps(shown) && !other.Alongside.Extent.Overlaps(own.Extent))
            .MinBy(other => Distance(other, focus));
    }

    // Ships that clash in the very same metres are taken in the plan's order, so that each can be reached.
    private static bool IsBeyond(VisitRectangles other, VisitRectangles visit, int step) =>
        (Along(other, step), step * other.Index).CompareTo((Along(visit, step), step * visit.Index)) > 0;

    /// <summary>How far its middle lies in the direction of the step.</summary>
    private static double Along(VisitRectangles visit, int step) =>
        step * (visit.Alongside.Extent.From + visit.Alongside.Extent.To);

    /// <summary>0 for a moment at which it is alongside.</summary>
    private static long Distance(VisitRectangles visit, long moment) =>
        Math.Max(0, Math.Max(visit.Alongside.Time.Start - moment, moment - visit.Alongside.Time.End));
}
