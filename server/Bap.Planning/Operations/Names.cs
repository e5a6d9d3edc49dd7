using Bap.Planning.Model;
using NodaTime;

namespace Bap.Planning.Operations;

/// <summary>Finds the call or the berth that a planner means, whatever the letter case.</summary>
public static class Names
{
    private const int MostNamed = 5;

    /// <summary>By id, reference, name or a part of one name. Null if no ship fits.</summary>
    /// <exception cref="ImpossibleRecordException">Ships of several names fit.</exception>
    public static Ship? FindCall(string key, ShipEvent happened, Situation situation)
    {
        Func<Ship, bool>[] tests =
        [
            ship => ship.Id == key,
            ship => AreSame(ship.Name, key),
            ship => AreSame(ship.Reference, key),
            ship => !key.All(char.IsDigit) && ship.Name.Contains(key, StringComparison.OrdinalIgnoreCase),
        ];
        var ships = situation.Recorded.Ships;
        if (tests.Select(test => ships.Where(test).ToList()).FirstOrDefault(found => found.Count > 0) is not { } calls)
            return null;

        var named = calls.DistinctBy(ship => ship.Name, StringComparer.OrdinalIgnoreCase).ToList();
        if (named.Count > 1)
        {
            var examples = string.Join(", ", named.Take(MostNamed).Select(ship => ship.Label));
            throw new ImpossibleRecordException("ship", $"\"{key}\" fits {named.Count} ships, such as {examples}");
        }

        return calls.OrderByDescending(ship => Suits(ship, happened))
            .ThenBy(ship => Distance(ship, happened, situation))
            .First();
    }

    /// <summary>By a berth's name, a mark's name or a berth's id.</summary>
    /// <exception cref="ImpossibleRecordException">There is none.</exception>
    public static (Berth Berth, Mark? Mark) FindPlace(string key, IReadOnlyList<Berth> berths)
    {
        var places = berths.SelectMany(berth => berth.Marks.Prepend(null), (berth, mark) => (Berth: berth, Mark: mark))
            .Select(place => (place.Berth, place.Mark, Name: place.Mark?.Name ?? place.Berth.Name))
            .ToList();
        var found = places.Where(place => place.Name == key)
            .Concat(places.Where(place => AreSame(place.Name, key)))
            .Concat(places.Where(place => place.Berth.Id == key));
        if (found.FirstOrDefault() is ({ } named, var part, _))
            return (named, part);

        var names = string.Join(", ", places.Take(MostNamed).Select(place => place.Name));
        var more = places.Count > MostNamed ? " and others" : "";
        throw new ImpossibleRecordException("berth", $"there is no berth or mark \"{key}\"; there are {names}{more}");
    }

    private static bool AreSame(string? name, string key) =>
        string.Equals(name, key.Trim(), StringComparison.OrdinalIgnoreCase);

    private static bool Suits(Ship ship, ShipEvent happened) => (happened.Kind, happened.IsWithdrawn) switch
    {
        (EventKind.Omitted, true) => ship.Status == ShipStatus.Cancelled,
        _ when ship.Status == ShipStatus.Cancelled => false,
        (EventKind.Arrived, true) => ship.HasArrived,
        (EventKind.Berthed, true) => ship.HasBerthed,
        (EventKind.Sailed, true) => ship.HasSailed,
        (EventKind.Eta or EventKind.Omitted, _) => !ship.HasBerthed,
        (EventKind.Etd, _) => !ship.HasSailed,
        _ => true,
    };

    /// <summary>A fact belongs to the stay that is nearest to it, and a forecast to the one nearest to now.</summary>
    private static Duration Distance(Ship ship, ShipEvent happened, Situation situation)
    {
        var isForecast = happened.Kind is EventKind.Eta or EventKind.Etd;
        var moment = isForecast ? situation.WithPast.Now ?? happened.Time : happened.Time;
        var departure = situation.VisitOf(ship)?.Departure ?? ship.Arrival;
        return Duration.Max(Duration.Zero, Duration.Max(ship.Arrival - moment, moment - departure));
    }
}
