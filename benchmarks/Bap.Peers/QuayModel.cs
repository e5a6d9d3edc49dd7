using Bap.Planning.Costs;
using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Planning.Timing;
using Google.OrTools.Sat;
using Google.OrTools.Util;
using NodaTime;

namespace Bap.Peers;

/// <summary>
/// CP-SAT on the usual model of a quay: an optional rectangle for each ship and quay, no overlap in two dimensions,
/// blocks of cranes that do not cross, and tides as the domains of starts and departures. The greedy plan is its hint,
/// for every variable.
/// </summary>
internal sealed class QuayModel
{
    private readonly PeerQuay quay;
    private readonly CostRates rates;
    private readonly long ticksPerUnit;
    private readonly CpModel model = new();
    private readonly LinearExprBuilder cost = LinearExpr.NewBuilder();
    private readonly Dictionary<string, (NoOverlap2dConstraint Space, CumulativeConstraint Cranes)> berths;
    private readonly ShipVariables[] ships;

    public QuayModel(PeerQuay quay)
    {
        this.quay = quay;
        rates = new CostRates(quay.Instance.Settings.Weights);
        ticksPerUnit = rates.CommonDivisor(quay.Instance);
        berths = quay.Instance.Berths.ToDictionary(
            berth => berth.Id, berth => (model.AddNoOverlap2D(), model.AddCumulative(berth.Cranes)));
        ships = Array.ConvertAll(quay.Ships, AddShip);
        for (var one = 0; one < ships.Length; one++)
        {
            for (var other = 0; other < one; other++)
                KeepCranesApart(ships[one], ships[other]);
        }

        model.Minimize(cost);
    }

    public (Placement[]? Plan, double Bound) Solve(double seconds)
    {
        using var solver = new CpSolver();
        solver.StringParameters = $"max_time_in_seconds:{seconds} num_workers:{Environment.ProcessorCount}";
        var hasPlan = solver.Solve(model) is CpSolverStatus.Optimal or CpSolverStatus.Feasible;
        var bound = solver.BestObjectiveBound * ticksPerUnit / Money.TicksPerUnit;
        return (hasPlan ? Array.ConvertAll(ships, PlacementOf) : null, bound);

        Placement PlacementOf(ShipVariables ship)
        {
            var place = ship.Places.Single(place => solver.BooleanValue(place.IsUsed));
            var cranes = (int)solver.Value(ship.Cranes);
            return new Placement(place.Berth.Id, quay.Moment(solver.Value(ship.Start)))
            {
                Position = solver.Value(place.Bollard) * place.Berth.BollardSpacing,
                Cranes = cranes,
                FirstCrane = cranes == 0 ? 0 : (int)solver.Value(ship.FirstCrane),
            };
        }
    }

    private static long Centimetres(decimal? metres) => (long)(100 * (metres ?? 0));

    private ShipVariables AddShip(Ship ship)
    {
        var hint = quay.GreedyPlan[ship.Id];
        var arrival = quay.Minutes(ship.Arrival);
        var longest = quay.LongestTurnaround;
        var gap = PeerQuay.Minutes(quay.Instance.Settings.Gap);
        var mostCranes = quay.Instance.Berths.Max(berth => berth.Cranes);
        var variables = new ShipVariables(
            ship,
            hint,
            Start: NewInt(Domain.FromValues(quay.MinutesFor(ship, Movement.Berthing)), quay.Minutes(hint.Start)),
            WorkEnd: NewInt(new Domain(arrival, arrival + longest), quay.Minutes(hint.WorkEnd)),
            Departure: NewInt(Domain.FromValues(quay.MinutesFor(ship, Movement.Sailing)), quay.Minutes(hint.Departure)),
            Handling: NewInt(new Domain(0, longest), PeerQuay.Minutes(hint.WorkEnd - hint.Start)),
            Held: NewInt(new Domain(0, longest + gap), PeerQuay.Minutes(hint.Departure - hint.Start) + gap),
            Cranes: NewInt(new Domain(0, mostCranes), hint.Placement.Cranes),
            FirstCrane: NewInt(new Domain(1, Math.Max(1, mostCranes)), Math.Max(1, hint.Placement.FirstCrane)));

        model.Add(variables.Departure >= variables.WorkEnd);
        if (quay.MinutesFor(ship, Movement.Sailing).Length > longest)
            model.Add(variables.Departure == variables.WorkEnd);
        AddCost(variables.Departure - arrival, NodaConstants.SecondsPerMinute * rates.ServiceRate(ship));
        AddCost(variables.Start - arrival, NodaConstants.SecondsPerMinute * rates.WaitingRate(ship));
        if (ship.Deadline is { } deadline)
        {
            var hinted = Math.Max(0, PeerQuay.Minutes(hint.Departure - deadline));
            var lateness = NewInt(new Domain(0, Math.Max(0, arrival + longest - quay.Minutes(deadline))), hinted);
            model.Add(lateness >= variables.Departure - quay.Minutes(deadline));
            AddCost(lateness, NodaConstants.SecondsPerMinute * rates.LatenessRate);
        }

        foreach (var berth in quay.Instance.Berths.Where(berth => quay.Instance.CanServe(berth, ship)))
            variables.Places.Add(AddPlace(variables, berth, gap));
        model.AddExactlyOne(variables.Places.Select(place => place.IsUsed));
        AddModes(variables);
        return variables;
    }

    private PlaceVariables AddPlace(ShipVariables ship, Berth berth, long gap)
    {
        var isHinted = ship.Hint.BerthId == berth.Id;
        var ranges = Positions.Of(ship.Ship, berth);
        var hinted = (long)((isHinted ? ship.Hint.Placement.Position!.Value : ranges[0].First) / berth.BollardSpacing);
        var ends = ranges.SelectMany(range => new[] { range.First, range.Last })
            .Select(metres => (long)(metres / berth.BollardSpacing));
        var bollard = NewInt(Domain.FromFlatIntervals([.. ends]), hinted);
        var width = (long)Math.Ceiling((ship.Ship.Length!.Value + berth.Clearance) / berth.BollardSpacing);
        var isUsed = NewBool(isHinted);

        var (space, cranes) = berths[berth.Id];
        space.AddRectangle(
            model.NewOptionalIntervalVar(ship.Start, ship.Held, ship.Departure + gap, isUsed, ""),
            model.NewOptionalFixedSizeIntervalVar(bollard, width, isUsed, ""));
        cranes.AddDemand(
            model.NewOptionalIntervalVar(ship.Start, ship.Handling, ship.WorkEnd, isUsed, ""), ship.Cranes);
        model.Add(ship.FirstCrane + ship.Cranes <= berth.Cranes + 1).OnlyEnforceIf(isUsed);

        var spacing = Centimetres(berth.BollardSpacing);
        foreach (var (period, (from, to)) in berth.StretchClosures)
        {
            var lastOnLeft = Centimetres(from - ship.Ship.Length);
            model.AddBoolOr(
            [
                isUsed.Not(),
                Implies(ship.Departure <= quay.Minutes(period.Start), ship.Hint.Departure <= period.Start),
                Implies(ship.Start >= quay.Minutes(period.End), ship.Hint.Start >= period.End),
                Implies(bollard * spacing <= lastOnLeft, hinted * spacing <= lastOnLeft),
                Implies(bollard * spacing >= Centimetres(to), hinted * spacing >= Centimetres(to)),
            ]);
        }

        AddCost(isUsed, CostRates.ElsewhereCharge(ship.Ship, berth));
        if (ship.Ship.PreferredPositionAt(berth) is { } wish)
        {
            var offset = (bollard * spacing) - Centimetres(wish);
            var farthest = Centimetres(wish + berth.Length);
            var hintedDistance = isHinted ? Math.Abs((hinted * spacing) - Centimetres(wish)) : 0;
            var distance = NewInt(new Domain(0, farthest), hintedDistance);
            model.Add(distance >= offset).OnlyEnforceIf(isUsed);
            model.Add(distance >= -offset).OnlyEnforceIf(isUsed);
            AddCost(distance, CostRates.DistanceRate(ship.Ship, berth));
        }

        return new PlaceVariables(berth, isUsed, bollard, width);
    }

    private void AddModes(ShipVariables ship)
    {
        var handling = LinearExpr.NewBuilder();
        var cranes = LinearExpr.NewBuilder();
        foreach (var (berth, isUsed, _, _) in ship.Places)
        {
            var chosen = LinearExpr.NewBuilder();
            foreach (var mode in HandlingModes.Of(ship.Ship, berth))
            {
                var isChosen = NewBool(ship.Hint.BerthId == berth.Id && ship.Hint.Placement.Cranes == mode.Cranes);
                chosen.Add(isChosen);
                handling.AddTerm(isChosen, PeerQuay.Minutes(mode.Handling));
                cranes.AddTerm(isChosen, mode.Cranes);
                AddCost(isChosen, CostRates.CraneRate(berth) * mode.Cranes * (long)mode.Handling.TotalSeconds);
            }

            model.Add(chosen == isUsed);
        }

        model.Add(ship.Handling == handling);
        model.Add(ship.Cranes == cranes);
    }

    /// <summary>At one quay, one is worked before the other, or lies on its left and has the lower cranes.</summary>
    private void KeepCranesApart(ShipVariables one, ShipVariables other)
    {
        var shared = one.Places.Where(place => place.Berth.Cranes > 0)
            .Join(other.Places, place => place.Berth.Id, place => place.Berth.Id, (mine, theirs) => (mine, theirs))
            .ToList();
        var apart = Math.Abs(PeerQuay.Minutes(one.Ship.Arrival - other.Ship.Arrival));
        if (shared.Count == 0 || apart >= quay.LongestTurnaround)
            return;

        var isLeft = HasLowerCranes(one, other);
        var isRight = HasLowerCranes(other, one);
        var isBefore = Implies(one.WorkEnd <= other.Start, one.Hint.WorkEnd <= other.Hint.Start);
        var isAfter = Implies(other.WorkEnd <= one.Start, other.Hint.WorkEnd <= one.Hint.Start);
        foreach (var (mine, theirs) in shared)
        {
            ILiteral[] both = [mine.IsUsed, theirs.IsUsed];
            model.AddBoolOr([mine.IsUsed.Not(), theirs.IsUsed.Not(), isLeft, isRight, isBefore, isAfter]);
            model.Add(mine.Bollard + mine.Width <= theirs.Bollard).OnlyEnforceIf([isLeft, .. both]);
            model.Add(theirs.Bollard + theirs.Width <= mine.Bollard).OnlyEnforceIf([isRight, .. both]);
        }
    }

    private BoolVar HasLowerCranes(ShipVariables left, ShipVariables right) => Implies(
        left.FirstCrane + left.Cranes <= right.FirstCrane,
        left.Hint.BerthId == right.Hint.BerthId
            && left.Hint.IsWorkedIn(new Interval(right.Hint.Start, right.Hint.WorkEnd))
            && left.Hint.Placement.Position < right.Hint.Placement.Position);

    private void AddCost(LinearExpr amount, long ticks) => cost.AddTerm(amount, ticks / ticksPerUnit);

    /// <summary>A new variable that can be true only if the constraint holds.</summary>
    private BoolVar Implies(BoundedLinearExpression constraint, bool hint)
    {
        var variable = NewBool(hint);
        model.Add(constraint).OnlyEnforceIf(variable);
        return variable;
    }

    private BoolVar NewBool(bool hint)
    {
        var variable = model.NewBoolVar("");
        model.AddHint(variable, hint);
        return variable;
    }

    private IntVar NewInt(Domain domain, long hint)
    {
        var variable = model.NewIntVarFromDomain(domain, "");
        model.AddHint(variable, hint);
        return variable;
    }

    /// <param name="Held">From its start until another ship may take its place.</param>
    private sealed record ShipVariables(
        Ship Ship,
        Visit Hint,
        IntVar Start,
        IntVar WorkEnd,
        IntVar Departure,
        IntVar Handling,
        IntVar Held,
        IntVar Cranes,
        IntVar FirstCrane)
    {
        public List<PlaceVariables> Places { get; } = [];
    }

    /// <param name="Width">With the clearance, in bollards.</param>
    private sealed record PlaceVariables(Berth Berth, BoolVar IsUsed, IntVar Bollard, long Width);
}
