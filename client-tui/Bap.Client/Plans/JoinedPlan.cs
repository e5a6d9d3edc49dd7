using Bap.Client.Text;
using Bap.V1;

namespace Bap.Client.Plans;

/// <summary>A plan with its ids looked up in the revision that it plans.</summary>
public sealed class JoinedPlan
{
    private readonly Dictionary<string, JoinedVisit> visitsByShip;
    private readonly HashSet<string> shipsInBrokenRules;

    public JoinedPlan(Plan plan, Instance instance)
    {
        Plan = plan;
        Instance = instance;
        Clock = new PortClock(instance.Settings);

        var ships = instance.Ships.ToDictionary(ship => ship.Id);
        var berthIndexes = instance.Berths.Index().ToDictionary(berth => berth.Item.Id, berth => berth.Index);
        Visits = [.. plan.Visits.Select(Join)];
        Unserved = [.. plan.Unserved.Select(unserved => (ships[unserved.ShipId], unserved.Reason))];
        visitsByShip = Visits.ToDictionary(visit => visit.Ship.Id);
        shipsInBrokenRules = [.. BrokenRulesOf(plan).SelectMany(rule => rule.ShipIds)];
        LimitsMovements = instance.Tides.Count > 0
            || instance.Settings.NoMovements?.Periods_.Count > 0
            || instance.Ships.Any(ship => ship.ManoeuvreHours.Count > 0);
        HasServiceWindows = Visits.Any(visit => visit.Ship.Terms?.Window is not null);

        JoinedVisit Join(Visit visit, int index)
        {
            var berthIndex = berthIndexes[visit.BerthId];
            return new JoinedVisit(index, visit, ships[visit.ShipId], instance.Berths[berthIndex], berthIndex);
        }
    }

    public Plan Plan { get; }

    public Instance Instance { get; }

    public PortClock Clock { get; }

    /// <summary>By start.</summary>
    public IReadOnlyList<JoinedVisit> Visits { get; }

    public IReadOnlyList<(Ship Ship, string Reason)> Unserved { get; }

    /// <summary>Whether the tide, a stop or its own hours can keep a ship from berthing or sailing.</summary>
    public bool LimitsMovements { get; }

    /// <summary>Whether any of its calls has a weekly window.</summary>
    public bool HasServiceWindows { get; }

    /// <summary>Whether it has only discrete berths, and neither cranes nor limits on movements.</summary>
    public bool IsPlain =>
        !LimitsMovements && Instance.Berths.All(berth => berth.Layout != Layout.Continuous && berth.Cranes == 0);

    /// <summary>Null for a ship that the plan does not serve.</summary>
    public JoinedVisit? VisitOf(string? shipId) => shipId is null ? null : visitsByShip.GetValueOrDefault(shipId);

    /// <summary>Whether the ship has a part in a broken rule, in the plan's revision or in the newest.</summary>
    public bool BreaksRule(JoinedVisit visit) => shipsInBrokenRules.Contains(visit.Ship.Id);

    private static IEnumerable<BrokenRule> BrokenRulesOf(Plan plan)
    {
        var inOwnRevision = plan.BrokenRules.Concat(plan.Clashes);
        return plan.Outdated is { } outdated
            ? inOwnRevision.Concat(outdated.BrokenRules).Concat(outdated.Clashes)
            : inOwnRevision;
    }
}
