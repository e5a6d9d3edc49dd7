using Bap.Planning.Advice;
using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Solver.Quay;
using Bap.Solver.Quay.Model;
using Bap.Solver.Search;
using Bap.Solver.Time;
using NodaTime;

namespace Bap.Solver.Advice;

/// <summary>
/// What else could be done with one ship of a plan that has quays, cranes or tides. The other ships keep their berths,
/// and give way as <see cref="KnockOn"/> has it.
/// </summary>
public sealed class QuayAlternatives : IAlternatives
{
    private static readonly BollardRange Anywhere = new(0, int.MaxValue);

    private readonly QuayCompiler compiler;
    private readonly TrialPlan whole;
    private readonly TrialPlan pinsOnly;
    private readonly bool isValid;

    /// <exception cref="NotSupportedException">The instance uses a rule that the model of a quay lacks.</exception>
    public QuayAlternatives(Instance instance, Plan plan)
    {
        RuleUsage.Require(instance, new QuayEngine(new QuayParameters()).Rules, "The model of a quay");
        compiler = new QuayCompiler(WithFactsOf(plan, instance));
        isValid = plan.BrokenRules.Count == 0;

        // The pinned ships of a plan that breaks rules may not even be at their pins.
        var known = isValid ? plan.Proposed : Pins.Arrange(compiler.Instance);
        List<QuayVisit> visits =
            [.. known.Select(visit => compiler.ToQuayVisit(visit.ShipId, visit.Placement)).OfType<QuayVisit>()];
        whole = new TrialPlan(compiler.Problem, visits);
        pinsOnly = new TrialPlan(compiler.Problem, visits.FindAll(visit => visit.Ship.PinnedStart is not null));
    }

    /// <summary>At another berth, or at least half its length away along its own quay.</summary>
    public Alternative? NextBest(CostedVisit visit)
    {
        if (MovableVisit(visit) is not { } own)
            return null;

        var spacing = own.Berth.Spacing;
        var halfLength = (int)((own.Option.Length + (2 * spacing) - 1) / (2 * spacing));
        BollardRange[] apart = [new(0, own.Position - halfLength), new(own.Position + halfLength, int.MaxValue)];
        var choices =
            from option in own.Ship.Options
            from mode in option.Modes
            select new MoveChoice(mode, option == own.Option ? apart : [Anywhere], From: own.Ship.EarliestStart);
        return Cheapest(own, [.. choices]);
    }

    /// <summary>It waits for the cranes only if it still sails in time, or cannot have them sooner.</summary>
    public Alternative? MoreCranes(CostedVisit visit)
    {
        if (MovableVisit(visit) is not { } own)
            return null;

        if (Array.Find(own.Option.Modes, other => other.Cranes > own.Mode.Cranes) is not { } mode)
            return null;

        var choice = new MoveChoice(mode, [new(own.Position, own.Position)], own.Stay.Start);
        var inTime = Math.Max(own.Stay.Departure, mode.StayAt(own.Stay.Start).Departure);
        return Cheapest(own, [choice with { LatestDeparture = inTime }]) ?? Cheapest(own, [choice]);
    }

    /// <summary>Ships that have berthed or have a pinned start stay where the plan has them.</summary>
    public WindowAdvice Advise(CostedVisit visit) =>
        new(visit, Duration.Max(Duration.Zero, EarliestDeparture(visit) - visit.Ship.Deadline!.Value));

    /// <summary>The instance in which the ships that have berthed have the plan's positions and cranes.</summary>
    private static Instance WithFactsOf(Plan plan, Instance instance)
    {
        var facts = plan.Visits.Where(visit => visit.Ship.HasBerthedAs(visit.Visit.Placement, visit.Berth))
            .ToDictionary(visit => visit.Ship.Id, visit => visit.Ship.BerthedAt(visit.Visit.Placement));
        return instance with { Ships = [.. instance.Ships.Select(ship => facts.GetValueOrDefault(ship.Id, ship))] };
    }

    /// <summary>
    /// A ship that waits to sail does so at a whole minute, so it can gain by ending its work just as a window opens
    /// within a minute. <see cref="SolverTime.Never"/> if none does.
    /// </summary>
    private static long StartThatSailsSooner(Mode mode, Stay stay)
    {
        var mayLeave = mode.Option.Ship.Sailing?.FirstAllowed(stay.WorkEnd) ?? stay.Departure;
        if (mayLeave == stay.Departure)
            return SolverTime.Never;

        var tooEarly = stay.Start;
        var lateEnough = mayLeave;
        while (lateEnough - tooEarly > 1)
        {
            var middle = tooEarly + ((lateEnough - tooEarly) / 2);
            if (mode.StayAt(middle).WorkEnd < mayLeave)
                tooEarly = middle;
            else
                lateEnough = middle;
        }

        return lateEnough;
    }

    private QuayVisit? MovableVisit(CostedVisit visit) =>
        isValid ? compiler.ToQuayVisit(visit.Ship.Id, visit.Visit.Placement) : null;

    private Alternative? Cheapest(QuayVisit own, List<MoveChoice> choices)
    {
        if (new MoveSearch(whole, own).Cheapest(choices) is not { } best)
            return null;

        var changes = best.Changes.ConvertAll(change => compiler.ToVisit(change.After));
        var others = best.Changes.Skip(1).ToList();
        var berth = compiler.Instance.Berths[best.Changes[0].After.Berth.Number];
        return new Alternative(berth, changes[0].Placement, compiler.ToMoney(best.ExtraCost))
        {
            Changes = changes,
            DelayedShips = others.Count(change => change.After.Stay.Departure > change.Before.Stay.Departure),
            AdvancedShips = others.Count(change => change.After.Stay.Departure < change.Before.Stay.Departure),
            ShiftedShips = others.Count(change => change.After.Position != change.Before.Position),
        };
    }

    private Instant EarliestDeparture(CostedVisit visit)
    {
        var instance = compiler.Instance;
        var options = instance.Berths.Select(berth => compiler.OptionOf(visit.Ship.Id, berth.Id)).OfType<BerthOption>();
        if (options.FirstOrDefault()?.Ship is not { } ship)
            return (instance.FixedVisits.FirstOrDefault(one => one.ShipId == visit.Ship.Id) ?? visit.Visit).Departure;

        pinsOnly.Remove(ship);
        var earliest = options.SelectMany(option => option.Modes).Select(EarliestVisit).OfType<QuayVisit>();
        var departures = earliest.Select(one => compiler.ToVisit(one).Departure).ToList();
        pinsOnly.UndoTo(0);
        if (isValid || departures.Count == 0)
            departures.Add(visit.Departure);
        return departures.Min();
    }

    /// <summary>The visit that leaves first. Null if it has a pinned start, and no place then.</summary>
    private QuayVisit? EarliestVisit(Mode mode)
    {
        QuayVisit? best = null;
        var from = mode.Option.Ready;
        while (from != SolverTime.Never && mode.Option.FirstStart(from) != SolverTime.Never)
        {
            var stay = mode.StayAt(mode.Option.FirstStart(from));
            if (stay.WorkEnd >= best?.Stay.Departure)
                break;

            if (best is null || stay.Departure < best.Value.Stay.Departure)
            {
                var visits = pinsOnly.PositionsToTry(mode, stay, [Anywhere], pinsOnly.Near(mode.Option.Berth, stay))
                    .Select(position => new QuayVisit(mode, stay, position, FirstCrane: 0));
                best = visits.Where(pinsOnly.Fits).Cast<QuayVisit?>().FirstOrDefault() ?? best;
            }

            from = Math.Min(pinsOnly.NextRelease(mode, stay), StartThatSailsSooner(mode, stay));
        }

        return best;
    }
}
