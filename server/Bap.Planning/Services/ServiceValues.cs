using System.Collections.Immutable;
using Bap.Planning.Model;
using Bap.Planning.Validation;
using NodaTime;

namespace Bap.Planning.Services;

/// <summary>
/// Gives ships their services' values and promises. It runs before an instance is checked and stored, so the verifier
/// and the solver see plain ships.
/// </summary>
/// <param name="keepsSailed">Whether a call that has sailed keeps its terms when its service changes.</param>
public sealed class ServiceValues(IEnumerable<Service> services, DateTimeZone zone, bool keepsSailed)
{
    private static readonly StringComparer NameComparer = StringComparer.OrdinalIgnoreCase;

    private readonly ILookup<string, Service> byName = services.ToLookup(service => service.Name.Trim(), NameComparer);

    /// <summary>Doing it again changes nothing.</summary>
    public static Instance Apply(Instance instance, bool keepsSailed)
    {
        var values = new ServiceValues(instance.Services, instance.Settings.Zone, keepsSailed);
        return instance with { Ships = [.. instance.Ships.Select(values.Apply)] };
    }

    /// <summary>The ship without anything that it has from its service. It may lack a handling.</summary>
    public static Ship OwnValues(Ship ship)
    {
        if (ship.Terms is not { } terms)
            return ship;

        // A cost that was inherited and is now at its default has been set to that.
        ImmutableSortedSet<string> ownDefaults =
        [
            .. from field in InheritedField.OfValues
               where field.HasDefault && !field.IsSetIn(ship)
               where terms.OwnDefaults.Contains(field.Column) || field.IsSetIn(terms.Inherited)
               select field.Column,
        ];
        var own = InheritedField.All.Where(field => field.IsInheritedBy(ship))
            .Aggregate(ship, (result, field) => field.Copy(result, Ship.Blank));
        return own with { Terms = ownDefaults.IsEmpty ? null : new() { OwnDefaults = ownDefaults } };
    }

    public bool Knows(string service) => byName.Contains(service.Trim());

    public Ship Apply(Ship ship)
    {
        var own = OwnValues(ship);
        if ((KeptOffer(ship) ?? CurrentOffer(ship)) is not { } offer)
            return own;

        var punctuality = ArrivalOf(ship) switch
        {
            var arrival when arrival < offer.Period.Start => Punctuality.Early,
            var arrival when arrival <= offer.LatestArrival => Punctuality.OnTime,
            _ => Punctuality.OutOfWindow,
        };
        var window = new CallWindow(offer.Service, offer.Period, offer.LatestArrival, punctuality);
        var offered = Compatible(offer.Values, own) with { Deadline = window.IsInWindow ? offer.Period.End : null };
        var taken = InheritedField.All
            .Where(field => field.IsSetIn(offered) && !field.IsSetIn(own))
            .Where(field => own.Terms?.OwnDefaults.Contains(field.Column) != true)
            .ToList();
        var terms = (own.Terms ?? new()) with { Window = window, Inherited = WithOffered(Ship.Blank) };
        return WithOffered(own) with { Terms = terms };

        Ship WithOffered(Ship target) => taken.Aggregate(target, (result, field) => field.Copy(result, offered));
    }

    /// <summary>A ship that has berthed had arrived by then.</summary>
    private static Instant ArrivalOf(Ship ship) => Instant.Min(ship.Arrival, ship.ActualStart ?? Instant.MaxValue);

    /// <summary>Without the service's values that would overrule or contradict the ship's own.</summary>
    private static Ship Compatible(Ship values, Ship own)
    {
        // Crane times come before moves, and both before a handling. A time for one berth comes before all.
        if (own is not { Handling: null, Moves: null, CraneTimes.Count: 0 })
        {
            var bars = values.BerthHandlings.Where(time => time.Value is null).ToDictionary();
            values = values with { CraneTimes = Ship.Blank.CraneTimes, BerthHandlings = bars };
        }

        if (own.Handling is not null)
            values = values with { Moves = null };
        if (own.Draft is not null)
            values = values with { DepartureDraft = null };
        if (own.PreferredPosition is not null)
            values = values with { BerthPreferredPositions = Ship.Blank.BerthPreferredPositions };
        if (own.PinnedBerthId is not null)
            values = values with { PinnedMark = null, PinnedPosition = null };
        if (own.PinnedPosition is not null)
            values = values with { PinnedMark = null };

        return values with
        {
            MinCranes = values.MinCranes > own.MaxCranes ? own.MaxCranes : values.MinCranes,
            MaxCranes = values.MaxCranes < own.MinCranes ? own.MinCranes : values.MaxCranes,
        };
    }

    private Offer? CurrentOffer(Ship ship)
    {
        // An arrival in no year of the model is left for the instance's rules to refuse.
        var arrival = ArrivalOf(ship);
        if (ship.Service is null || ValueRules.Moment(arrival) is not null)
            return null;

        var offers =
            from service in byName[ship.Service.Trim()]
            let period = service.WindowNearest(arrival, zone)
            orderby Service.Distance(period.Start, arrival), period.Start
            select new Offer(service.Name, period, period.Start + service.Grace, service.Values);
        return offers.FirstOrDefault();
    }

    /// <summary>Null unless the ship has sailed, and is still the call that its terms were for.</summary>
    private Offer? KeptOffer(Ship ship)
    {
        if (!keepsSailed || !ship.HasSailed || ship.Terms is not { Window: { } window } terms)
            return null;

        var isSameCall = NameComparer.Equals(window.Service.Trim(), ship.Service?.Trim())
            && Service.Distance(window.Period.Start, ArrivalOf(ship)) <= WeeklyTime.Week / 2;
        return isSameCall ? new(window.Service, window.Period, window.LatestArrival, terms.Inherited) : null;
    }

    private sealed record Offer(string Service, Interval Period, Instant LatestArrival, Ship Values);
}
