using Bap.Planning.Costs;
using Bap.Planning.Model;
using Bap.Planning.Operations;
using Bap.Solver.Quay.Model;
using Bap.Solver.Time;
using NodaTime;

namespace Bap.Solver.Advice;

/// <summary>
/// Looks for the cheapest few visits that one more ship can have if some others give way. It tries the most promising
/// ones only, and so may miss some.
/// </summary>
internal sealed class DisplacingSlots
{
    private const int MostSlots = 3;

    // For each mode, not counting those at which only ships that stay are in the way.
    private const int MostStarts = 24;

    // The first trials are made whatever the deadline, so that a busy server still has an answer.
    private const int FewestTrials = 24;
    private const int MostTrials = 120;

    private static readonly BollardRange[] Anywhere = [new(0, int.MaxValue)];

    private readonly QuayCompiler compiler;
    private readonly QuayShip ship;
    private readonly TrialPlan trial;
    private readonly Insertion insertion;

    /// <param name="instance">With the ship, which a berth can serve and the plan lacks.</param>
    /// <param name="frozenUntil">Ships that are to berth before this do not move.</param>
    public DisplacingSlots(Instance instance, Plan plan, Ship added, Instant frozenUntil)
    {
        var faulty = plan.BrokenRules.SelectMany(rule => rule.ShipIds).ToHashSet();
        compiler = new QuayCompiler(instance with { Ships = [.. plan.Visits.Select(ShipOf), added] });
        var option = instance.Berths.Select(berth => compiler.OptionOf(added.Id, berth.Id))
            .OfType<BerthOption>()
            .First();
        ship = option.Ship;

        // A trial plan prices a ship against its first visit, so the ship gets one, and is taken out at once.
        var standIn = new QuayVisit(option.Modes[0], option.Modes[0].StayAt(option.FirstStart(0)), 0, 0);
        var planned = plan.Proposed.Select(visit => compiler.ToQuayVisit(visit.ShipId, visit.Placement));
        trial = new TrialPlan(compiler.Problem, [.. planned.OfType<QuayVisit>(), standIn]);
        trial.Remove(ship);

        var changeCost = ChangeCost.Of(instance, instance.Settings.ChangeThreshold ?? ChangeCost.DefaultThreshold);
        insertion = new Insertion(trial, (long)(changeCost * Money.TicksPerUnit / (long)compiler.ToMoney(1).Ticks));

        // The model takes no visit that breaks a rule, except as a fact. Facts keep their cranes' numbers too.
        Ship ShipOf(CostedVisit visit) => visit.Ship switch
        {
            { HasBerthed: true } => visit.Ship,
            _ when faulty.Contains(visit.Ship.Id) =>
                visit.Ship.BerthedAt(visit.Visit.Placement) with { ActualEnd = visit.Departure },
            _ when visit.Start < frozenUntil =>
                visit.Ship with { PinnedBerthId = visit.Berth.Id, PinnedStart = visit.Start },
            _ => visit.Ship,
        };
    }

    /// <summary>For each slot, the visits that are new or changed.</summary>
    public IEnumerable<List<Visit>> Find(Instant latestStart, CancellationToken deadline)
    {
        var candidates = ship.Options.SelectMany(option => option.Modes)
            .SelectMany(mode => CandidatesIn(mode, latestStart))
            .OrderBy(candidate => candidate.Estimate);
        List<PricedInsertion> best = [];
        foreach (var (index, (visit, _)) in candidates.Take(MostTrials).Index())
        {
            if (index >= FewestTrials && deadline.IsCancellationRequested)
                break;

            var limit = best.Count == MostSlots ? best[^1].Price : long.MaxValue;
            if (insertion.Cheapest(visit, limit) is { Moved.Count: > 0 } found)
                best = CheapestDifferent([.. best, found]);
        }

        return best.Select(found => found.Changes.ConvertAll(compiler.ToVisit));
    }

    private static List<PricedInsertion> CheapestDifferent(List<PricedInsertion> found) =>
    [
        .. found.OrderBy(one => one.Price)
            .DistinctBy(one => (one.Visit.Berth, string.Join(' ', one.Moved.Select(other => other.Number).Order())))
            .DistinctBy(one => (one.Visit.Berth, one.Visit.Stay.Start))
            .Take(MostSlots),
    ];

    private static bool Stays(QuayVisit visit) => visit.Ship.PinnedStart is not null;

    /// <summary>The visit's cost, and what the ships that hold its metres or cranes lose by waiting for it.</summary>
    private static long EstimateOf(QuayVisit visit, List<QuayVisit> near)
    {
        var estimate = visit.Cost + near.Where(other => TrialPlan.ShareMetres(other, visit)).Sum(LossOf);
        var beside = near.FindAll(other => !TrialPlan.ShareMetres(other, visit));
        foreach (var rival in beside.Where(other => !Stays(other)).OrderByDescending(other => other.Stay.Start))
        {
            if (CraneShifter.AreEnough(visit.Mode, visit.Stay, beside))
                break;

            beside.Remove(rival);
            estimate += LossOf(rival);
        }

        return estimate;

        long LossOf(QuayVisit other) =>
            (other with { Stay = other.Mode.StayAt(other.Option.FirstStart(visit.Release)) }).Cost - other.Cost;
    }

    /// <summary>From the ship's arrival, and from each moment at which something frees space or cranes.</summary>
    private IEnumerable<(QuayVisit Visit, long Estimate)> CandidatesIn(Mode mode, Instant latestStart)
    {
        var starts = 0;
        for (var from = mode.Option.Ready; from != SolverTime.Never && starts < MostStarts;)
        {
            var stay = mode.StayAt(mode.Option.FirstStart(from));
            if (compiler.ToVisit(new(mode, stay, Position: 0, FirstCrane: 0)).Start > latestStart)
                yield break;

            var near = trial.Near(mode.Option.Berth, stay);
            var visits = VisitsAt(mode, stay, near);
            foreach (var visit in visits)
                yield return (visit, EstimateOf(visit, near));
            if (visits.Count > 0)
                starts++;
            from = trial.NextRelease(mode, stay, near);
        }
    }

    /// <summary>Those clear of the ships that stay. Of positions with the same neighbours, the cheapest.</summary>
    private List<QuayVisit> VisitsAt(Mode mode, Stay stay, List<QuayVisit> near)
    {
        var staying = near.FindAll(Stays);
        if (!CraneShifter.AreEnough(mode, stay, staying))
            return [];

        return
        [
            .. trial.PositionsToTry(mode, stay, Anywhere, near)
                .Select(position => new QuayVisit(mode, stay, position, FirstCrane: 0))
                .Where(visit => !staying.Exists(other => TrialPlan.ShareMetres(other, visit)))
                .OrderBy(visit => visit.Cost)
                .DistinctBy(ShipsOnEachSide),
        ];

        (int Left, int Right) ShipsOnEachSide(QuayVisit visit) => (
            near.Count(other => other.Position + other.Option.Width <= visit.Position),
            near.Count(other => visit.Position + visit.Option.Width <= other.Position));
    }
}
