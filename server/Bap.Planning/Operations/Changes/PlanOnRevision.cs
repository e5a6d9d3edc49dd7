using Bap.Planning.Model;
using Bap.Planning.Rules;
using NodaTime;

namespace Bap.Planning.Operations.Changes;

/// <summary>A plan with the revision that it was made for. It says what stands in the way of another visit.</summary>
public sealed class PlanOnRevision
{
    private readonly Dictionary<string, Ship> ships;
    private readonly Dictionary<string, Berth> berths;
    private readonly Dictionary<string, CostedVisit> visits;
    private readonly Dictionary<string, BerthVisits> visitsByBerth;
    private readonly Space space;

    /// <param name="instance">As it is stored, so that a presumed berthing is not taken for a fact.</param>
    /// <param name="now">The moment that the plan was made from, if it is a re-plan.</param>
    public PlanOnRevision(Instance instance, Plan plan, Instant? now = null)
    {
        Instance = instance;
        Plan = plan;
        Now = now;
        ships = instance.Ships.ToDictionary(ship => ship.Id);
        berths = instance.Berths.ToDictionary(berth => berth.Id);
        visits = plan.Visits.ToDictionary(visit => visit.Ship.Id);
        visitsByBerth = plan.Visits.GroupBy(visit => visit.Berth.Id)
            .ToDictionary(atBerth => atBerth.Key, atBerth => new BerthVisits([.. atBerth]));
        space = new Space(instance);
    }

    public Instance Instance { get; }

    public Plan Plan { get; }

    public Instant? Now { get; }

    internal Ship? ShipWith(string id) => ships.GetValueOrDefault(id);

    internal Berth? BerthWith(string id) => berths.GetValueOrDefault(id);

    internal CostedVisit? VisitOf(string shipId) => visits.GetValueOrDefault(shipId);

    /// <summary>The rules that a visit of one of its ships would break here, whatever the other ships do.</summary>
    internal List<BrokenRule> RulesAgainst(Visit visit) =>
        BerthWith(visit.BerthId) is { } berth
            ? [.. VisitRules.BrokenBy(new(ships[visit.ShipId], berth, visit), Instance)]
            : [new(RuleKind.UnknownBerth, [visit.ShipId], "")];

    /// <summary>The other ships that need the visit's space, by start.</summary>
    internal List<CostedVisit> InTheSpaceOf(Visit visit) =>
        Near(visit).FindAll(other => Conflicts.Find(ByStart(visit, other.Visit), Instance.Settings.Gap, space).Any());

    /// <summary>The other ships that have the visit's cranes, or would cross them, by start.</summary>
    internal List<CostedVisit> InTheCranesOf(Visit visit) =>
        Near(visit).FindAll(other => Conflicts.OfCranes(ByStart(visit, other.Visit), space).Any());

    internal bool ShareSpace(Visit one, Visit other) => space.IsShared(one, other);

    private static Visit[] ByStart(Visit one, Visit other) => one.Start <= other.Start ? [one, other] : [other, one];

    private List<CostedVisit> Near(Visit visit)
    {
        var gap = Instance.Settings.Gap;
        var near = visitsByBerth.GetValueOrDefault(visit.BerthId)?.Between(visit.Start - gap, visit.Departure + gap);
        return near?.FindAll(other => other.Ship.Id != visit.ShipId) ?? [];
    }

    /// <summary>The visits to one berth, found by time without a look at them all.</summary>
    private sealed class BerthVisits
    {
        private readonly CostedVisit[] byStart;

        // For each visit, the last departure among it and those before it.
        private readonly Instant[] lastDepartures;

        public BerthVisits(CostedVisit[] byStart)
        {
            this.byStart = byStart;
            lastDepartures = new Instant[byStart.Length];
            var last = Instant.MinValue;
            for (var index = 0; index < byStart.Length; index++)
            {
                last = Instant.Max(last, byStart[index].Departure);
                lastDepartures[index] = last;
            }
        }

        public List<CostedVisit> Between(Instant from, Instant until)
        {
            // Any of several equal departures will do: those visits have all left by then.
            var found = Array.BinarySearch(lastDepartures, from);
            var candidates = byStart.Skip(found < 0 ? ~found : found).TakeWhile(visit => visit.Start < until);
            return [.. candidates.Where(visit => visit.Departure > from)];
        }
    }
}
