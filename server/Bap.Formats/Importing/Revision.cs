using Bap.Planning;

namespace Bap.Formats.Importing;

/// <summary>Gives the ships of a stored instance other berths.</summary>
internal static class Revision
{
    /// <param name="given">The berths that replace the instance's, or null to keep those.</param>
    public static Draft Of(Instance existing, IReadOnlyList<Located<Berth>>? given, Func<int, string>? newId, Findings findings)
    {
        var berths = given is null
            ? [.. existing.Berths.Select(berth => Stored(berth, $"berth {berth.Name}"))]
            : KeepIds(given, existing.Berths, newId ?? AfterHighest(existing.Berths));
        var kept = berths.Select(berth => berth.Value.Id);
        var gone = existing.Berths.ExceptBy(kept, berth => berth.Id).ToDictionary(berth => berth.Id);

        foreach (var berth in gone.Values.Where(berth => existing.Ships.Any(ship => ship.BerthHandlings.ContainsKey(berth.Id))))
            findings.Warn(Place.Option($"handling@{berth.Name}"), $"is dropped, because berth {berth.Name} is gone");

        var ships = existing.Ships.Select(ship => Stored(WithoutHandlingAt(gone, ship), ship.Label)).ToList();
        foreach (var (ship, placeOf) in ships)
        {
            if (ship.PinnedBerthId is { } id && gone.TryGetValue(id, out var berth))
                findings.Refuse(placeOf("pinned_berth"), $"is {berth.Name}, which is gone; keep that berth, or unpin the ship");
        }

        return new Draft(ships, berths);
    }

    private static List<Located<Berth>> KeepIds(
        IReadOnlyList<Located<Berth>> given, IReadOnlyList<Berth> old, Func<int, string> newId)
    {
        var ids = old.ToDictionary(berth => berth.Name, berth => berth.Id);
        var added = 0;
        return [.. given.Select(berth => berth with { Value = berth.Value with { Id = IdOf(berth.Value.Name) } })];

        string IdOf(string name) => ids.Remove(name, out var id) ? id : newId(added++);
    }

    private static Func<int, string> AfterHighest(IReadOnlyList<Berth> berths)
    {
        var highest = berths.Select(berth => int.TryParse(berth.Id, out var number) ? number : 0L).DefaultIfEmpty().Max();
        return index => $"{highest + 1 + index}";
    }

    private static Ship WithoutHandlingAt(Dictionary<string, Berth> gone, Ship ship) =>
        ship.BerthHandlings.Keys.Any(gone.ContainsKey)
            ? ship with { BerthHandlings = ship.BerthHandlings.Where(own => !gone.ContainsKey(own.Key)).ToDictionary() }
            : ship;

    private static Located<T> Stored<T>(T value, string label) => new(value, field => Place.Option($"{field} of {label}"));
}
