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
    // Whether no limit on times or cranes has moved since the stay was chosen.
    private bool isStayCurrent;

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

    /// <summary>By the last <see cref="Update"/>, as a measure of its work.</summary>
    public int StaysTried { get; private set; }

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

        isStayCurrent = false;
        return true;
    }

    /// <summary>
    /// Finds the cheapest visit, and raises the lower limits to what a stay can reach. False if none is left.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Update()
    {
        StaysTried = 0;
        Narrow(ConstraintKind.MostCranes, LastCrane - FirstCrane + 1);
        if (FirstPosition > LastPosition || !(isStayCurrent || ChooseStay()))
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool ChooseStay()
    {
        EarliestStart = Option.FirstStart(EarliestStart);
        var search = new StaySearch(in this);
        foreach (var mode in Option.Modes)
        {
            if (FewestCranes <= mode.Cranes && mode.Cranes <= MostCranes)
                search.TryStarts(mode);
        }

        StaysTried = search.StaysTried;
        if (search.CheapestMode is null)
            return false;

        Mode = search.CheapestMode;
        Stay = search.CheapestStay;
        StayCost = search.LeastCost;
        FewestCranes = search.FewestCranes;
        EarliestWorkEnd = Math.Max(EarliestWorkEnd, search.FirstWorkEnd);
        EarliestDeparture = Math.Max(EarliestDeparture, search.FirstDeparture);
        isStayCurrent = true;
        return EarliestWorkEnd <= LatestWorkEnd && EarliestDeparture <= LatestDeparture;
    }
}
