using Bap.Planning;

namespace Bap.Formats.Importing;

/// <summary>Gives a stored instance other berths.</summary>
internal static class Revision
{
    public static List<Located<Ship>> Stored(IEnumerable<Ship> ships) => [.. ships.Select(ship => Stored(ship, ship.Label))];

    public static List<Located<Berth>> Stored(IEnumerable<Berth> berths) =>
        [.. berths.Select(berth => Stored(berth, $"berth {berth.Name}"))];

    /// <summary>The new berths, each with the id of the old one of its name.</summary>
    public static List<Located<Berth>> KeepIds(
        IReadOnlyList<Located<Berth>> given, IReadOnlyList<Berth> old, Func<int, string>? newId)
    {
        var (ids, added) = (old.ToDictionary(berth => berth.Name, berth => berth.Id), 0);
        var next = newId ?? Ids.After(old.Select(berth => berth.Id));
        return [.. given.Select(berth => berth with { Value = berth.Value with { Id = IdOf(berth.Value.Name) } })];

        string IdOf(string name) => ids.Remove(name, out var id) ? id : next(added++);
    }

    /// <summary>Drops the ships' handling times at berths that are gone, and refuses their pins there.</summary>
    public static List<Located<Ship>> WithoutBerthsThatAreGone(
        List<Located<Ship>> ships, IReadOnlyList<Berth> old, IReadOnlyList<Located<Berth>> berths, Findings findings)
    {
        var gone = old.ExceptBy(berths.Select(berth => berth.Value.Id), berth => berth.Id).ToDictionary(berth => berth.Id);
        foreach (var berth in gone.Values.Where(berth => ships.Exists(ship => ship.Value.BerthHandlings.ContainsKey(berth.Id))))
            findings.Warn(Place.Option($"handling@{berth.Name}"), $"is dropped, because berth {berth.Name} is gone");
        foreach (var (ship, placeOf) in ships)
        {
            if (ship.PinnedBerthId is { } id && gone.TryGetValue(id, out var berth))
                findings.Refuse(placeOf("pinned_berth"), $"is {berth.Name}, which is gone; keep that berth, or unpin the ship");
            if (gone.TryGetValue(ship.ActualBerthId ?? "", out berth))
            {
                findings.Refuse(
                    placeOf("actual_berth"), $"is {berth.Name}, which is gone; keep that berth, and give it a closure");
            }
        }

        return ships.ConvertAll(ship => ship with { Value = WithoutHandlingAt(gone, ship.Value) });
    }

    private static Ship WithoutHandlingAt(Dictionary<string, Berth> gone, Ship ship) =>
        ship.BerthHandlings.Keys.Any(gone.ContainsKey)
            ? ship with { BerthHandlings = ship.BerthHandlings.Where(own => !gone.ContainsKey(own.Key)).ToDictionary() }
            : ship;

    private static Located<T> Stored<T>(T value, string label) => new(value, field => Place.Option($"{field} of {label}"));
}
