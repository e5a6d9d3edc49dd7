using System.Collections.Immutable;
using Bap.Formats.Diagnostics;
using Bap.Formats.Headers;
using Bap.Formats.Rows;
using Bap.Planning.Model;
using Bap.Planning.Services;
using NodaTime;

namespace Bap.Formats.Importing;

/// <summary>Gives the ships of a table or a form their services' values, and says where those came from.</summary>
/// <param name="isPublished">If so, a call that has sailed keeps the terms that it had.</param>
internal sealed class ServiceCalls(IReadOnlyList<Sourced<Service>> services, DateTimeZone zone, bool isPublished)
{
    private static readonly List<InheritedField> Costs = [.. InheritedField.OfValues.Where(field => field.HasDefault)];

    private readonly ServiceValues values = new(services.Select(service => service.Value), zone, isPublished);

    public bool HasServices => services.Count > 0;

    /// <summary>Whether their table has faults, which are then the likely cause of what a ship lacks.</summary>
    public bool HasFaults { get; init; }

    public bool Knows(string service) => values.Knows(service);

    /// <summary>For a ship that no row restates.</summary>
    public Sourced<Ship> Apply(Sourced<Ship> stored) => Located(values.Apply(stored.Value), stored.LocationOf);

    /// <summary>A value that equals the one that the stored ship inherited stays inherited.</summary>
    /// <param name="read">With the own values of the stored ship for the columns that the row lacks.</param>
    /// <param name="terms">Those of the stored ship.</param>
    /// <param name="columns">All that the row has, whether filled or not.</param>
    public Sourced<Ship> Apply(Sourced<Ship> read, ServiceTerms? terms, InputRow row, ICollection<string> columns)
    {
        if (!HasServices && terms is null)
            return read;

        var atDefault = Costs.FindAll(cost => !cost.IsSetIn(read.Value));
        var ship = values.Apply(WithTerms(read.Value, terms));

        // Without a service, all that the row states is the ship's own.
        if (ship.Terms?.Window is null)
            ship = read.Value;

        var own = atDefault.FindAll(IsOwn);
        if (own.Count > 0)
        {
            ship = own.Aggregate(ship, (result, cost) => cost.Copy(result, Ship.Blank));
            ImmutableSortedSet<string> names = [.. own.Select(cost => cost.Column)];
            ship = values.Apply(ship with { Terms = (ship.Terms ?? new()) with { OwnDefaults = names } });
        }

        return Located(ship, read.LocationOf);

        bool IsOwn(InheritedField cost)
        {
            var wasOwn = terms?.OwnDefaults.Contains(cost.Column) == true;
            var isStated = row.Text(cost.Column)?.Any(char.IsDigit) == true;
            return isStated ? wasOwn || cost.IsSetIn(ship) : wasOwn && !columns.Contains(cost.Column);
        }
    }

    /// <summary>Whether the ship's service says how long it is worked, at these berths.</summary>
    public bool GivesHandling(Ship ship, ServiceTerms? terms, bool haveCranes)
    {
        var given = values.Apply(WithTerms(ship with { Handling = null }, terms)).Terms?.Inherited ?? Ship.Blank;
        return given.Handling is not null
            || given.BerthHandlings.Values.Any(handling => handling is not null)
            || (haveCranes && given is not { Moves: null, CraneTimes.Count: 0 });
    }

    /// <summary>One warning for each name that no service has.</summary>
    public void WarnOfUnknown(IEnumerable<Sourced<Ship>> ships, FindingLog findings)
    {
        if (!HasServices || HasFaults)
            return;

        var unknown = ships.Where(ship => ship.Value is { Service: not null, Terms: null or { Window: null } });
        foreach (var same in unknown.GroupBy(ship => ship.Value.Service!.Trim(), StringComparer.OrdinalIgnoreCase))
        {
            var nearest = Misspellings.Nearest(services.Select(service => service.Value.Name), same.Key);
            var whose = same.Count() > 1 ? $"its {same.Count():N0} ships have only their" : "the ship has only its";
            findings.Warn(
                same.First().LocationOf("service") with { Value = same.Key },
                $"is not one of the services, so {whose} own values, and no window; the nearest is {nearest}");
        }
    }

    /// <summary>The ship with the stored one's terms, and with no cost of its own that is at its default.</summary>
    private static Ship WithTerms(Ship ship, ServiceTerms? terms)
    {
        if (terms is null)
            return ship;

        var lacking = Costs.Where(cost => !cost.IsSetIn(ship));
        var filled = lacking.Aggregate(ship, (result, cost) => cost.Copy(result, terms.Inherited));
        return filled with { Terms = terms with { OwnDefaults = [] } };
    }

    /// <summary>A finding about an inherited value goes to the service's cell, and so is made only once.</summary>
    private Sourced<Ship> Located(Ship ship, Func<string, SourceLocation> locationOf) =>
        new(ship, name => ServiceGiving(ship, name)?.LocationOf(name) ?? locationOf(name));

    private Sourced<Service>? ServiceGiving(Ship ship, string fieldName)
    {
        var column = fieldName.Split('@', 2) is [var start, _] ? $"{start}@" : fieldName;
        if (InheritedField.OfValues.FirstOrDefault(one => one.Column == column) is not { } field)
            return null;

        return services.FirstOrDefault(one =>
            one.Value.Name == ship.Terms?.Window?.Service
            && field.IsInheritedBy(ship)
            && field.AreEqual(one.Value.Values, ship));
    }
}
