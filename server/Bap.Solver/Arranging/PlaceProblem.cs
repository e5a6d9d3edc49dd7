using Bap.Planning.Arranging;
using Bap.Solver.Quay.Layouts;
using Bap.Solver.Quay.Model;
using Bap.Solver.Time;
using NodaTime;

namespace Bap.Solver.Arranging;

/// <summary>One of a visit's options, in the terms of a <see cref="BerthLayout"/>.</summary>
/// <param name="Places">Where closures, outages, fixed visits and what is given leave it room.</param>
/// <param name="Cost">In ticks above the visit's cheapest option.</param>
internal sealed record PlaceOption(TimedShip Ship, FreePlace[] Places, double Cost);

/// <summary>
/// Visits to one berth whose starts are fixed, in bollards. Those with nothing left to choose are obstacles, since they
/// may clash with each other. The others are its ships, numbered by start.
/// </summary>
internal sealed class PlaceProblem
{
    private readonly IReadOnlyList<OpenVisit> all;
    private readonly ObstacleIndex obstacles;
    private readonly FreePlaces freePlaces = new();

    public PlaceProblem(IReadOnlyList<OpenVisit> byStart, Duration gap)
    {
        all = byStart;
        Visits = [.. byStart.Where(visit => !IsFixed(visit))];
        var berth = byStart[0].Berth;
        var spacing = berth.IsContinuous ? OpenVisit.Centimetres(berth.BollardSpacing) : 1;
        Berth = new QuayBerth
        {
            Number = 0,
            Spacing = spacing,
            Clearance = berth.IsContinuous ? OpenVisit.Centimetres(berth.Clearance) : 0,

            // The options' places keep the ships on the quay.
            Bollards = (int)(byStart.Max(FarthestEnd) / spacing) + 2,
            Cranes = berth.Cranes,
            Gap = (long)gap.TotalSeconds,
            Hours = null,
            Pauses = false,
            OvertimeRate = 0,
        };
        obstacles = new ObstacleIndex(byStart.Where(IsFixed).Select(ObstacleOf));
        Options = [.. Visits.Select(OptionsOf)];
        HasPreferredPositions = Options.Any(options => options[0].Ship.Option.DistanceRate > 0);
    }

    public IReadOnlyList<OpenVisit> Visits { get; }

    public QuayBerth Berth { get; }

    public bool HasPreferredPositions { get; }

    /// <summary>By ship, in the order of its visit's options.</summary>
    public PlaceOption[][] Options { get; }

    /// <summary>All the visits, with the positions and numbers of cranes of those that the layout has.</summary>
    public OpenVisit[] Narrowed(BerthLayout layout)
    {
        OpenVisit[] narrowed = [.. Visits];
        foreach (var placed in layout.Visits())
        {
            var ship = placed.Ship.Number;
            var option = Visits[ship].Options[Array.FindIndex(Options[ship], one => one.Ship.Mode == placed.Mode)];
            var position = option.Positions.AtLeast(placed.Position * Berth.Spacing)!.Value;
            narrowed[ship] = Visits[ship].Narrowed(option, position);
        }

        var open = new Queue<OpenVisit>(narrowed);
        return [.. all.Select(visit => IsFixed(visit) ? visit : open.Dequeue())];
    }

    private static bool IsFixed(OpenVisit visit) =>
        visit is { IsSpaceFixed: true, Options: [var only] } && (only.Cranes == 0 || visit.AreCranesFixed);

    private static long FarthestEnd(OpenVisit visit) =>
        visit.Options.Max(option => option.Positions.Highest) + visit.Width;

    private Stay StayOf(OpenVisit visit, VisitOption option) =>
        new(visit.Start, option.WorkEnd, option.Release - Berth.Gap, Overtime: 0);

    private Obstacle ObstacleOf(OpenVisit visit)
    {
        var option = visit.Options[0];
        var from = option.Positions.Lowest;
        var to = from + visit.Width - Berth.Clearance;
        return Obstacle.OfVisit(Berth, StayOf(visit, option), from, to, visit.Given.FirstCrane, option.Cranes);
    }

    private PlaceOption[] OptionsOf(OpenVisit visit, int number)
    {
        // A given position may lie between two bollards. The ship then counts from the lower one.
        var spacing = Berth.Spacing;
        var width = visit.Width + (visit.Options[0].Positions.Lowest % spacing);
        var atBerth = new BerthOption
        {
            Ship = ShipNumbered(number),
            Berth = Berth,
            Length = width - Berth.Clearance,
            Width = (int)((width + spacing - 1) / spacing),
            Ranges = [new(0, Berth.Bollards)],
            PreferredPosition = visit.Target,
            PreferredBollard = (int)((visit.Target + (spacing / 2)) / spacing),
            DistanceRate = visit.Given.Position is null ? (long)visit.DistanceRate : 0,
            ElsewhereCost = 0,
            Ready = visit.Start,
        };
        return Array.ConvertAll(visit.Options, option =>
        {
            var mode = new Mode
            {
                Option = atBerth,
                Cranes = option.Cranes,
                Handling = option.WorkEnd - visit.Start,
                CraneCost = 0,
                Unchanged = null,
            };
            var ship = new TimedShip(mode, StayOf(visit, option));
            return new PlaceOption(ship, PlacesOf(ship, option), option.Cost - visit.Options[0].Cost);
        });
    }

    /// <summary>The parts of the option's own ranges that are clear of the obstacles.</summary>
    private FreePlace[] PlacesOf(TimedShip ship, VisitOption option)
    {
        freePlaces.Find(ship.Mode, ship.Stay, obstacles);
        var places =
            from free in freePlaces.All.ToArray()
            from positions in option.Positions.Ranges
            from cranes in option.FirstCranes.Ranges
            select new FreePlace(
                (int)Math.Max(free.First, positions.First / Berth.Spacing),
                (int)Math.Min(free.Last, positions.Last / Berth.Spacing),
                (int)Math.Max(free.LowestCrane, cranes.First),
                (int)Math.Min(free.HighestCrane, cranes.Last));
        return [.. places.Where(place => place.First <= place.Last && place.LowestCrane <= place.HighestCrane)];
    }

    /// <summary>A layout needs no more of a ship, since the options have its times and costs.</summary>
    private static QuayShip ShipNumbered(int number) => new()
    {
        Number = number,
        Arrival = 0,
        Deadline = SolverTime.Never,
        PinnedStart = null,
        ServiceRate = 0,
        WaitingRate = 0,
        LatenessRate = 0,
        ChangeCost = 0,
        Berthing = null,
        Sailing = null,
    };
}
