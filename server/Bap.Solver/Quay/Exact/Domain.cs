using System.Runtime.CompilerServices;
using Bap.Solver.Quay.Model;
using Bap.Solver.Time;

namespace Bap.Solver.Quay.Exact;

/// <summary>
/// The visits to one berth that a node of the search leaves to a ship, as limits that include their ends, and the
/// cheapest stay within them. It knows nothing of obstacles or other ships.
/// </summary>
internal struct Domain
{
    // Without a limit, a ship that costs nothing in port would look for a cheaper opening for ever.
    private const int MostOpeningsTried = 64;

    private Domain(BerthOption option)
    {
        Option = option;
        Mode = option.Modes[0];
        ChangeCost = option.Ship.ChangeCost;
        LatestStart = SolverTime.Never - 1;
        LatestWorkEnd = SolverTime.Never;
        LatestDeparture = SolverTime.Never;
        FirstPosition = option.Ranges[0].First;
        LastPosition = option.Ranges[^1].Last;
        MostCranes = option.Modes[^1].Cranes;
        FirstCrane = 1;
        LastCrane = option.Berth.Cranes;
    }

    public BerthOption Option { get; }

    public long ChangeCost { get; private init; }

    public long EarliestStart { get; private set; }

    public long LatestStart { get; private set; }

    public long EarliestWorkEnd { get; private set; }

    public long LatestWorkEnd { get; private set; }

    public long EarliestDeparture { get; private set; }

    public long LatestDeparture { get; private set; }

    public int FirstPosition { get; private set; }

    public int LastPosition { get; private set; }

    public int FewestCranes { get; private set; }

    public int MostCranes { get; private set; }

    /// <summary>With <see cref="LastCrane"/>, the numbers between which all its cranes lie.</summary>
    public int FirstCrane { get; private set; }

    public int LastCrane { get; private set; }

    public Mode Mode { get; private set; }

    public Stay Stay { get; private set; }

    /// <summary>No stay within the limits costs less.</summary>
    public long StayCost { get; private set; }

    /// <summary>Whether no limit on times or cranes has moved since <see cref="Stay"/> was chosen.</summary>
    public bool IsStayCurrent { get; private set; }

    public readonly int CheapestPosition =>
        Option.DistanceRate == 0 ? FirstPosition : Math.Clamp(Option.PreferredBollard, FirstPosition, LastPosition);

    /// <summary>No visit within the limits costs less.</summary>
    public long Cost { get; private set; }

    /// <summary>
    /// Domains that together hold all of a ship's visits, cheapest first: one for each berth, and one for the visit
    /// that spares it the cost of a change.
    /// </summary>
    public static Domain[] ChoicesOf(QuayShip ship)
    {
        List<Domain> choices = [];
        foreach (var option in ship.Options)
        {
            Add(new Domain(option));
            foreach (var mode in option.Modes)
            {
                if (mode.Unchanged is var (start, position))
                    Add(Unchanged(mode, start, position));
            }
        }

        return [.. choices.OrderBy(choice => choice.Cost)];

        void Add(Domain choice)
        {
            if (choice.Update())
                choices.Add(choice);
        }
    }

    /// <summary>False if the limit is no narrower than it was. Otherwise <see cref="Update"/> must follow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Narrow(ConstraintKind kind, long value)
    {
        switch (kind)
        {
            case ConstraintKind.FirstPosition when value > FirstPosition:
                FirstPosition = (int)Math.Min(value, LastPosition + 1);
                return true;
            case ConstraintKind.LastPosition when value < LastPosition:
                LastPosition = (int)Math.Max(value, -1);
                return true;
            case ConstraintKind.FirstCrane when value > FirstCrane:
                FirstCrane = (int)value;
                return true;
            case ConstraintKind.LastCrane when value < LastCrane:
                LastCrane = (int)value;
                return true;
            case ConstraintKind.EarliestStart when value > EarliestStart:
                EarliestStart = value;
                break;
            case ConstraintKind.LatestStart when value < LatestStart:
                LatestStart = value;
                break;
            case ConstraintKind.EarliestWorkEnd when value > EarliestWorkEnd:
                EarliestWorkEnd = value;
                break;
            case ConstraintKind.LatestWorkEnd when value < LatestWorkEnd:
                LatestWorkEnd = value;
                break;
            case ConstraintKind.EarliestDeparture when value > EarliestDeparture:
                EarliestDeparture = value;
                break;
            case ConstraintKind.LatestDeparture when value < LatestDeparture:
                LatestDeparture = value;
                break;
            case ConstraintKind.FewestCranes when value > FewestCranes:
                FewestCranes = (int)value;
                break;
            case ConstraintKind.MostCranes when value < MostCranes:
                MostCranes = (int)value;
                break;
            default:
                return false;
        }

        IsStayCurrent = false;
        return true;
    }

    /// <summary>Finds the cheapest visit, and raises the lower limits to what a stay can reach. False if none is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Update()
    {
        Narrow(ConstraintKind.MostCranes, LastCrane - FirstCrane + 1);
        if (FirstPosition > LastPosition || !(IsStayCurrent || ChooseStay()))
            return false;

        Cost = StayCost + ChangeCost + Option.DistanceCost(CheapestPosition);
        return true;
    }

    private static Domain Unchanged(Mode mode, long start, int position)
    {
        var domain = new Domain(mode.Option)
        {
            ChangeCost = 0,
            EarliestStart = Math.Max(0, start),
            LatestStart = start,
            FewestCranes = mode.Cranes,
            MostCranes = mode.Cranes,
        };
        domain.Narrow(ConstraintKind.FirstPosition, position);
        domain.Narrow(ConstraintKind.LastPosition, position);
        return domain;
    }

    /// <summary>The first start after a stay's at which the work ends at a given moment or later.</summary>
    private static long StartToEndAt(Mode mode, in Stay stay, long workEnd)
    {
        var tooEarly = stay.Start;
        var lateEnough = workEnd;
        while (lateEnough - tooEarly > 1)
        {
            var middle = tooEarly + ((lateEnough - tooEarly) / 2);
            if (mode.StayAt(middle).WorkEnd < workEnd)
                tooEarly = middle;
            else
                lateEnough = middle;
        }

        return lateEnough;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool ChooseStay()
    {
        EarliestStart = Option.FirstStart(EarliestStart);
        var found = new FoundStays();
        foreach (var mode in Option.Modes)
        {
            if (FewestCranes <= mode.Cranes && mode.Cranes <= MostCranes)
                TryStarts(mode, ref found);
        }

        if (found.Cost == long.MaxValue)
            return false;

        FewestCranes = found.FewestCranes;
        EarliestWorkEnd = Math.Max(EarliestWorkEnd, found.FirstWorkEnd);
        EarliestDeparture = Math.Max(EarliestDeparture, found.FirstDeparture);
        StayCost = Math.Min(found.Cost, found.UntriedCost);
        IsStayCurrent = true;
        return EarliestWorkEnd <= LatestWorkEnd && EarliestDeparture <= LatestDeparture;
    }

    /// <summary>
    /// A later start can only be better at an opening of the berth, which may save overtime, or where its work ends
    /// just as a window to sail opens within a minute.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryStarts(Mode mode, ref FoundStays found)
    {
        var berth = Option.Berth;
        var start = EarliestStart;
        for (var tried = 0; start <= LatestStart; tried++)
        {
            var stay = mode.StayAt(start);
            var mayLeave = stay.Departure == stay.WorkEnd ? stay.WorkEnd : Option.Ship.Sailing!.FirstAllowed(stay.WorkEnd);
            if (stay.WorkEnd > LatestWorkEnd || mayLeave > LatestDeparture)
                return;
            if (stay.Departure <= LatestDeparture)
                Consider(mode, stay, ref found);

            var next = mayLeave < stay.Departure ? StartToEndAt(mode, stay, mayLeave) : SolverTime.Never;
            if (stay.Overtime > 0 && berth.OvertimeRate > 0)
            {
                var leastLater = CostOf(mode, stay with { Departure = mayLeave, Overtime = 0 });
                if (tried >= MostOpeningsTried)
                    found.UntriedCost = Math.Min(found.UntriedCost, leastLater);
                else if (leastLater < found.Cost)
                    next = Math.Min(next, berth.Hours!.OpeningAfter(start));
            }

            if (next == SolverTime.Never)
                return;
            start = Option.FirstStart(next);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Consider(Mode mode, in Stay stay, ref FoundStays found)
    {
        found.FewestCranes = Math.Min(found.FewestCranes, mode.Cranes);
        found.FirstWorkEnd = Math.Min(found.FirstWorkEnd, stay.WorkEnd);
        found.FirstDeparture = Math.Min(found.FirstDeparture, stay.Departure);
        var cost = CostOf(mode, stay);
        if (cost >= found.Cost)
            return;

        found.Cost = cost;
        Mode = mode;
        Stay = stay;
    }

    /// <summary>A stay that ends too early stands for the later starts in its mode, and costs what they must.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly long CostOf(Mode mode, in Stay stay) =>
        mode.CostOf(stay with { Departure = Math.Max(stay.Departure, Math.Max(EarliestDeparture, EarliestWorkEnd)) });

    /// <summary>The least values among the stays that were tried.</summary>
    private struct FoundStays()
    {
        public long Cost { get; set; } = long.MaxValue;

        /// <summary>A bound on the stays at openings that were not tried.</summary>
        public long UntriedCost { get; set; } = long.MaxValue;

        public long FirstWorkEnd { get; set; } = long.MaxValue;

        public long FirstDeparture { get; set; } = long.MaxValue;

        public int FewestCranes { get; set; } = int.MaxValue;
    }
}
