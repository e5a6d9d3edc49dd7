using Bap.Planning.Advice;
using Bap.Planning.Model;
using Bap.Planning.Rules;
using NodaTime;

namespace Bap.Solver.Advice;

/// <summary>Finds where and when a plan can take one more ship. It may break rules, but no slot adds one.</summary>
public sealed class SlotSearch
{
    private readonly Instance instance;
    private readonly Plan plan;
    private readonly Ship ship;
    private readonly HashSet<(RuleKind, string)> knownFaults;
    private readonly FreeSlots free;

    /// <param name="without">The instance that the plan was verified against.</param>
    /// <param name="ship">With an id of its own, and no fixed start.</param>
    public SlotSearch(Instance without, Plan plan, Ship ship)
    {
        instance = without with { Ships = [.. without.Ships, ship] };
        this.plan = plan;
        this.ship = ship;
        knownFaults = [.. plan.BrokenRules.Select(KeyOf)];
        free = new FreeSlots(instance, plan, ship);
    }

    /// <summary>Ships that are to berth before this do not move.</summary>
    public Instant FrozenUntil { get; init; } = Instant.MinValue;

    /// <summary>Ends the search for slots that move others, if its bound on the trials has not.</summary>
    public CancellationToken Deadline { get; init; }

    /// <summary>
    /// A few slots that move nobody, by start, from the earliest that exists. Then a few that move others and berth
    /// the ship sooner, the cheapest first.
    /// </summary>
    /// <param name="latestStart">Null for no limit.</param>
    public List<BerthingSlot> Find(Instant? latestStart)
    {
        if (BerthFit.WhyUnserved(ship, instance) is not null)
            return [];

        var slots = free.Find(latestStart).Select(WithoutMoves).ToList();
        var latest = slots.Count > 0 ? slots[0].Visit.Start - Duration.FromSeconds(1) : latestStart;
        if (latest is not { } last || last < free.EarliestStart)
            return slots;

        var moving = new DisplacingSlots(instance, plan, ship, FrozenUntil).Find(last, Deadline)
            .Select(changed => Verifier.Verify(instance, changed.UnionBy(plan.Proposed, visit => visit.ShipId)))
            .Where(verified => NewFault(verified) is null)
            .Select(SlotIn);
        return [.. slots, .. moving.OrderBy(slot => slot.ExtraCost.Ticks).ThenBy(slot => slot.Visit.Start)];
    }

    /// <summary>The earliest start that moves nobody, however late. Null if there is none.</summary>
    public Instant? FirstFreeStart() =>
        BerthFit.WhyUnserved(ship, instance) is null ? free.Find(latestStart: null).FirstOrDefault()?.Start : null;

    private static (RuleKind, string) KeyOf(BrokenRule rule) => (rule.Kind, string.Join('\n', rule.ShipIds));

    private BerthingSlot WithoutMoves(Visit visit)
    {
        var verified = HandMoves.Put(instance, plan, ship, visit.Placement);
        return NewFault(verified) is { } fault
            ? throw new InvalidOperationException($"A free slot broke a rule: {fault.Description}")
            : SlotIn(verified);
    }

    private BrokenRule? NewFault(Plan verified) =>
        verified.BrokenRules.FirstOrDefault(rule => !knownFaults.Contains(KeyOf(rule)));

    private BerthingSlot SlotIn(Plan verified) => new(
        verified.Visits.First(visit => visit.Ship.Id == ship.Id),
        verified,
        VisitChange.Between(plan, verified, isSameInstance: true).FindAll(change => change.Ship.Id != ship.Id),
        verified.Cost.Total - plan.Cost.Total);
}
