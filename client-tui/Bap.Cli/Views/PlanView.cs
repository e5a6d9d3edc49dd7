using Bap.Client.Text;
using Bap.V1;
using Google.Protobuf.WellKnownTypes;

namespace Bap.Cli.Views;

/// <summary>A visit with the ship and the berth that it names.</summary>
internal sealed record Stay(Visit Visit, Ship Ship, Berth Berth)
{
    /// <summary>As the plan counts it, which for a rejected ship is not as announced.</summary>
    public Timestamp Arrival => Visit.Start - Visit.Wait;

    public bool IsLate => Visit.Late.Seconds > 0;
}

/// <summary>A plan joined with the revision that it plans.</summary>
internal sealed class PlanView
{
    public PlanView(Plan plan, Instance instance)
    {
        var ships = instance.Ships.ToDictionary(ship => ship.Id);
        var berths = instance.Berths.ToDictionary(berth => berth.Id);
        Plan = plan;
        Instance = instance;
        Clock = new PortClock(instance.Settings);
        Stays = [.. plan.Visits.Select(visit => new Stay(visit, ships[visit.ShipId], berths[visit.BerthId]))];
        Unserved = [.. plan.Unserved.Select(unserved => (ships[unserved.ShipId], unserved.Reason))];
    }

    public Plan Plan { get; }

    public Instance Instance { get; }

    public PortClock Clock { get; }

    /// <summary>By start.</summary>
    public IReadOnlyList<Stay> Stays { get; }

    public IReadOnlyList<(Ship Ship, string Reason)> Unserved { get; }
}
