using Bap.V1;
using Google.Protobuf.Collections;

namespace Bap.Cli.Views;

/// <summary>Keeps the calls of one line, agent or service.</summary>
internal sealed class CallFilter
{
    private const int MostListed = 10;

    private readonly Instance instance;
    private readonly string kind;
    private readonly string name;
    private readonly Func<Ship, string> ownerOf;

    public CallFilter(Audience audience, Instance instance)
    {
        this.instance = instance;
        kind = audience.PartyCase.ToString().ToLowerInvariant();
        (name, ownerOf) = FieldOf(audience);
    }

    /// <summary><c>the line Maersk</c></summary>
    public string Party => $"the {kind} {name}";

    /// <summary>A sentence with the names that would find calls.</summary>
    public string Alternatives
    {
        get
        {
            var names = instance.Ships.Select(ownerOf).Where(owner => owner is not "").Distinct().Order().ToList();
            return names.Count == 0
                ? $"None of its ships has a value in the column {kind}."
                : $"Give one such as {string.Join(", ", names.Take(MostListed))}.";
        }
    }

    /// <summary>The plan's cost, days and figures stay those of all its calls.</summary>
    public Plan Apply(Plan plan)
    {
        var own = instance.Ships.Where(ship => ownerOf(ship).Equals(name, StringComparison.OrdinalIgnoreCase))
            .Select(ship => ship.Id)
            .ToHashSet();
        var filtered = plan.Clone();
        Keep(filtered.Visits, visit => own.Contains(visit.ShipId));
        Keep(filtered.Unserved, unserved => own.Contains(unserved.ShipId));
        Keep(filtered.Changes, change => own.Contains(change.ShipId));
        return filtered;
    }

    private static (string Name, Func<Ship, string> OwnerOf) FieldOf(Audience audience) => audience.PartyCase switch
    {
        Audience.PartyOneofCase.Agent => (audience.Agent, ship => ship.Agent),
        Audience.PartyOneofCase.Service => (audience.Service, ship => ship.Service),
        _ => (audience.Line, ship => ship.Line),
    };

    private static void Keep<T>(RepeatedField<T> items, Func<T, bool> isKept)
    {
        var kept = items.Where(isKept).ToList();
        items.Clear();
        items.AddRange(kept);
    }
}
