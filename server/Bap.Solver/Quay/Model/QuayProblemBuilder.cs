using Bap.Planning.Costs;
using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Planning.Timing;
using Bap.Solver.Time;

namespace Bap.Solver.Quay.Model;

/// <summary>Writes an instance's ships and berths in the solver's numbers.</summary>
/// <param name="ticksPerUnit">It divides every rate.</param>
internal sealed class QuayProblemBuilder(Instance instance, QuayCalendars calendars, long ticksPerUnit)
{
    private const int CentimetresPerMetre = 100;

    private readonly CostRates rates = new(instance.Settings.Weights);

    /// <summary>Null if the position is not at a bollard.</summary>
    public static int? BollardAt(Berth berth, decimal? position)
    {
        if (!berth.IsContinuous)
            return 0;
        var isOnQuay = position >= 0 && position <= berth.Length;
        return isOnQuay && position % berth.BollardSpacing == 0 ? (int)(position / berth.BollardSpacing)! : null;
    }

    /// <param name="ships">Those to place, by earliest start.</param>
    /// <param name="facts">The visits of the ships that have berthed.</param>
    /// <param name="earlier">By ship id, the placements that cost <paramref name="changeCost"/> units to leave.</param>
    public QuayProblem Build(
        IEnumerable<Ship> ships, IEnumerable<CostedVisit> facts, Dictionary<string, Placement> earlier, long changeCost)
    {
        QuayBerth[] berths = [.. instance.Berths.Select(BuildBerth)];
        var factsByBerth = facts.ToLookup(fact => fact.Berth.Id);
        var obstacles = instance.Berths.Zip(
            berths, (berth, model) => new ObstacleIndex(ObstaclesAt(berth, model, factsByBerth[berth.Id])));
        var until = instance.Berths.Select(berth => UntilAt(berth, factsByBerth[berth.Id]));
        var models = ships.Select((ship, number) =>
            BuildShip(ship, number, berths, earlier.GetValueOrDefault(ship.Id), changeCost));
        return new QuayProblem([.. models], berths, [.. obstacles], [.. until]);
    }

    private static long Centimetres(decimal? metres) => (long)(CentimetresPerMetre * (metres ?? 0));

    private static int BollardsFor(long centimetres, long spacing) => (int)((centimetres + spacing - 1) / spacing);

    private QuayBerth BuildBerth(Berth berth, int number)
    {
        var spacing = berth.IsContinuous ? Centimetres(berth.BollardSpacing) : 1;
        var clearance = berth.IsContinuous ? Centimetres(berth.Clearance) : 0;
        return new QuayBerth
        {
            Number = number,
            Spacing = spacing,
            Clearance = clearance,
            Bollards = berth.IsContinuous ? BollardsFor(Centimetres(berth.Length) + clearance, spacing) : 1,
            Cranes = berth.Cranes,
            Gap = (long)instance.Settings.Gap.TotalSeconds,
            Hours = calendars.OpenTimeOf(berth.Hours),
            Pauses = berth.WhenClosed == WhenClosed.Pause,
            OvertimeRate = rates.OvertimeRate / ticksPerUnit,
        };
    }

    /// <summary>The ships that have berthed have paid for the time past "until" up to their last departure.</summary>
    private long UntilAt(Berth berth, IEnumerable<CostedVisit> facts) =>
        facts.Select(fact => calendars.Seconds(fact.Departure))
            .Append(calendars.Seconds(berth.Until) ?? SolverTime.Never)
            .Max();

    private IEnumerable<Obstacle> ObstaclesAt(Berth berth, QuayBerth model, IEnumerable<CostedVisit> facts)
    {
        foreach (var period in berth.Closures)
            yield return Obstacle.OfClosure(calendars.Seconds(period.Start), calendars.Seconds(period.End));
        foreach (var (period, (from, to)) in berth.StretchClosures)
        {
            yield return Obstacle.OfClosure(
                calendars.Seconds(period.Start), calendars.Seconds(period.End), Centimetres(from), Centimetres(to));
        }

        foreach (var (period, first, last) in berth.CraneOutages)
        {
            yield return Obstacle.OfOutage(
                calendars.Seconds(period.Start), calendars.Seconds(period.End), first, last - first + 1);
        }

        foreach (var (ship, _, visit, _, _, _) in facts)
        {
            var placement = visit.Placement;
            var stay = new Stay(
                calendars.Seconds(visit.Start),
                calendars.Seconds(visit.WorkEnd),
                calendars.Seconds(visit.Departure),
                Overtime: 0);
            var from = berth.IsContinuous ? Centimetres(placement.Position) : 0;
            var length = berth.IsContinuous ? Centimetres(ship.Length) : 1;
            yield return Obstacle.OfVisit(model, stay, from, from + length, placement.FirstCrane, placement.Cranes);
        }
    }

    private QuayShip BuildShip(Ship ship, int number, QuayBerth[] berths, Placement? earlier, long changeCost)
    {
        var model = new QuayShip
        {
            Number = number,
            Arrival = calendars.Seconds(ship.EffectiveArrival(instance.Settings.Zone)),
            Deadline = calendars.Seconds(ship.EffectiveDeadline) ?? SolverTime.Never,
            PinnedStart = calendars.Seconds(ship.PinnedStart),
            ServiceRate = rates.ServiceRate(ship) / ticksPerUnit,
            WaitingRate = rates.WaitingRate(ship) / ticksPerUnit,
            LatenessRate = rates.LatenessRate / ticksPerUnit,
            ChangeCost = earlier is null ? 0 : changeCost,
            Berthing = calendars.WindowsOf(ship, Movement.Berthing),
            Sailing = calendars.WindowsOf(ship, Movement.Sailing),
        };
        model.EarliestStart = model.PinnedStart ?? Math.Max(model.Arrival, calendars.Seconds(instance.Now) ?? 0);
        model.Options =
        [
            .. from berth in berths
               where instance.CanServe(instance.Berths[berth.Number], ship)
               select BuildOption(ship, model, berth, earlier),
        ];
        return model;
    }

    private BerthOption BuildOption(Ship ship, QuayShip shipModel, QuayBerth berthModel, Placement? earlier)
    {
        var berth = instance.Berths[berthModel.Number];
        var length = berth.IsContinuous ? Centimetres(ship.Length) : 1;
        var preferred = Centimetres(ship.PreferredPositionAt(berth));
        var option = new BerthOption
        {
            Ship = shipModel,
            Berth = berthModel,
            Length = length,
            Width = BollardsFor(length + berthModel.Clearance, berthModel.Spacing),
            Ranges = berth.IsContinuous ? [.. Positions.Of(ship, berth).Select(InBollards)] : [new(0, 0)],
            PreferredPosition = preferred,
            PreferredBollard = (int)((preferred + (berthModel.Spacing / 2)) / berthModel.Spacing),
            DistanceRate = CostRates.DistanceRate(ship, berth) / ticksPerUnit,
            ElsewhereCost = CostRates.ElsewhereCharge(ship, berth) / ticksPerUnit,
            Ready = Math.Max(shipModel.EarliestStart, calendars.Seconds(berth.From) ?? 0),
        };
        var craneRate = CostRates.CraneRate(berth) / ticksPerUnit;
        option.Modes = [.. HandlingModes.Of(ship, berth).Select(BuildMode)];
        return option;

        BollardRange InBollards(PositionRange range) =>
            new(BollardAt(berth, range.First)!.Value, BollardAt(berth, range.Last)!.Value);

        Mode BuildMode(HandlingMode mode) => new()
        {
            Option = option,
            Cranes = mode.Cranes,
            Handling = (long)mode.Handling.TotalSeconds,
            CraneCost = craneRate * mode.Cranes * (long)mode.Handling.TotalSeconds,
            Unchanged = Unchanged(mode.Cranes),
        };

        (long, int)? Unchanged(int cranes)
        {
            if (earlier?.BerthId != berth.Id || earlier.Cranes != cranes)
                return null;
            return BollardAt(berth, earlier.Position) is { } bollard
                ? (calendars.Seconds(earlier.Start), bollard)
                : null;
        }
    }
}
