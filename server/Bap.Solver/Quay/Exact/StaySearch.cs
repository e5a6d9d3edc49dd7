using System.Runtime.CompilerServices;
using Bap.Solver.Quay.Model;
using Bap.Solver.Time;

namespace Bap.Solver.Quay.Exact;

/// <summary>Tries the stays within a domain's limits that can be the cheapest, or the first to end.</summary>
internal ref struct StaySearch
{
    // Without a limit, a ship that costs nothing in port would look for a cheaper opening for ever.
    private const int MostOpeningsTried = 64;

    private readonly ref readonly Domain limits;
    private long cheapestCost = long.MaxValue;

    // A bound on the stays at the openings that were not tried.
    private long untriedCost = long.MaxValue;

    public StaySearch(ref readonly Domain limits) => this.limits = ref limits;

    /// <summary>Null while no stay keeps the limits.</summary>
    public Mode? CheapestMode { get; private set; }

    public Stay CheapestStay { get; private set; }

    public readonly long LeastCost => Math.Min(cheapestCost, untriedCost);

    public long FirstWorkEnd { get; private set; } = long.MaxValue;

    public long FirstDeparture { get; private set; } = long.MaxValue;

    public int FewestCranes { get; private set; } = int.MaxValue;

    public int StaysTried { get; private set; }

    /// <summary>
    /// A later start can only be better at an opening of the berth, which may save overtime, or where its work ends
    /// just as a window to sail opens within a minute.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void TryStarts(Mode mode)
    {
        var option = mode.Option;
        var start = limits.EarliestStart;
        for (var tried = 0; start <= limits.LatestStart; tried++)
        {
            StaysTried++;
            var stay = mode.StayAt(start);
            var waits = stay.Departure > stay.WorkEnd;
            var mayLeave = waits ? option.Ship.Sailing!.FirstAllowed(stay.WorkEnd) : stay.WorkEnd;
            if (stay.WorkEnd > limits.LatestWorkEnd || mayLeave > limits.LatestDeparture)
                return;
            if (stay.Departure <= limits.LatestDeparture)
                Consider(mode, stay);

            var next = mayLeave < stay.Departure ? StartToEndAt(mode, stay, mayLeave) : SolverTime.Never;
            if (stay.Overtime > 0 && option.Berth.OvertimeRate > 0)
            {
                var leastLater = CostOf(mode, stay with { Departure = mayLeave, Overtime = 0 });
                if (tried >= MostOpeningsTried)
                    untriedCost = Math.Min(untriedCost, leastLater);
                else if (leastLater < cheapestCost)
                    next = Math.Min(next, option.Berth.Hours!.OpeningAfter(start));
            }

            if (next == SolverTime.Never)
                return;
            start = option.FirstStart(next);
        }
    }

    /// <summary>The first start after a stay's at which the work ends at a given moment or later.</summary>
    private long StartToEndAt(Mode mode, in Stay stay, long workEnd)
    {
        var tooEarly = stay.Start;
        var lateEnough = workEnd;
        while (lateEnough - tooEarly > 1)
        {
            StaysTried++;
            var middle = tooEarly + ((lateEnough - tooEarly) / 2);
            if (mode.StayAt(middle).WorkEnd < workEnd)
                tooEarly = middle;
            else
                lateEnough = middle;
        }

        return lateEnough;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Consider(Mode mode, in Stay stay)
    {
        FewestCranes = Math.Min(FewestCranes, mode.Cranes);
        FirstWorkEnd = Math.Min(FirstWorkEnd, stay.WorkEnd);
        FirstDeparture = Math.Min(FirstDeparture, stay.Departure);
        var cost = CostOf(mode, stay);
        if (cost >= cheapestCost)
            return;

        cheapestCost = cost;
        CheapestMode = mode;
        CheapestStay = stay;
    }

    /// <summary>A stay that ends too early stands for the later starts in its mode, and costs what they must.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly long CostOf(Mode mode, in Stay stay)
    {
        var earliest = Math.Max(limits.EarliestDeparture, limits.EarliestWorkEnd);
        return mode.CostOf(stay with { Departure = Math.Max(stay.Departure, earliest) });
    }
}
