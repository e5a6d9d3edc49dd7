using Bap.V1;

namespace Bap.Client.Text;

public static class BerthUse
{
    /// <summary>
    /// By berth id, as a comparison has it: the share of the time from the first arrival to the last departure.
    /// </summary>
    public static Dictionary<string, double> Of(Plan plan)
    {
        var first = plan.Visits.Select(visit => visit.Start.Seconds - Math.Max(0, visit.Wait.Seconds)).DefaultIfEmpty().Min();
        var last = plan.Visits.Select(visit => visit.End.Seconds).DefaultIfEmpty().Max();
        return plan.Visits.GroupBy(visit => visit.BerthId)
            .ToDictionary(berth => berth.Key, berth => (double)Occupied(berth) / (last - first));
    }

    // Time that two ships share counts once.
    private static long Occupied(IEnumerable<Visit> byStart)
    {
        var (seconds, counted) = (0L, long.MinValue);
        foreach (var visit in byStart.Where(visit => visit.End.Seconds > counted))
            (seconds, counted) = (seconds + visit.End.Seconds - Math.Max(counted, visit.Start.Seconds), visit.End.Seconds);
        return seconds;
    }
}
