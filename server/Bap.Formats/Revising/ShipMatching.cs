using System.Text.RegularExpressions;
using Bap.Formats.Columns;
using Bap.Formats.Rows;
using Bap.Formats.Values;
using Bap.Planning.Model;

namespace Bap.Formats.Revising;

/// <summary>Finds the stored calls in a newer line-up, by a series of keys from the surest to the weakest.</summary>
internal sealed partial class ShipMatching
{
    // How many of the nearest calls before and after a row's arrival are considered for it.
    private const int Neighbours = 4;

    private static readonly Comparer<Ship> ByArrival =
        Comparer<Ship>.Create((one, other) => one.Arrival.CompareTo(other.Arrival));

    private readonly IReadOnlyList<Ship> stored;
    private readonly List<Ship> incoming;
    private readonly Ship?[] matches;
    private readonly HashSet<string> takenIds = [];

    private ShipMatching(IReadOnlyList<Ship> stored, List<Ship> incoming)
    {
        this.stored = stored;
        this.incoming = incoming;
        matches = new Ship?[incoming.Count];
    }

    [GeneratedRegex("(?<![0-9])[0-9]{7}(?![0-9])")]
    private static partial Regex ImoNumber { get; }

    /// <summary>For each entry, the stored ship that is the same call, or null.</summary>
    public static IReadOnlyList<Ship?> Find(IReadOnlyList<Ship> stored, List<ShipEntry> entries)
    {
        var incoming = entries.ConvertAll(entry => entry.Ship.Value);
        stored = SameCallRule.WithoutHistory(stored, incoming);
        var matching = new ShipMatching(stored, incoming);
        var sameCall = new SameCallRule(stored, incoming);

        // The ids may be those of another instance, so something else has to agree.
        var writtenIds = entries.Select(entry => entry.Row.Text(IdColumn.Name)).ToHashSet();
        matching.Match(WrittenId, (old, ship) => IsSameShip(old, ship) && sameCall.ByKey(old, ship));

        // A reference that one ship has for several calls names its service, and not a call.
        var repeated = RepeatedVoyages(stored).Concat(RepeatedVoyages(incoming)).ToHashSet();
        matching.Match(ship => repeated.Contains(VoyageOf(ship)) ? null : VoyageOf(ship), sameCall.ByKey);
        matching.Match(VoyageOf, sameCall.ByName);
        matching.Match(ReferenceOf, (old, ship) => AreAlike(old.Name, ship.Name) && IsSameCall(old, ship));
        matching.Match(ship => NameKey.Loose(ship.Name), IsSameCall);
        matching.Match(ImoOf, sameCall.ByName);

        // A ship that was renamed in an exported file.
        matching.Match(WrittenId, (old, ship) => old.Arrival == ship.Arrival);
        return matching.matches;

        bool IsSameCall(Ship old, Ship ship) => !HaveOtherImos(old, ship) && sameCall.ByName(old, ship);

        string? WrittenId(Ship ship) => writtenIds.Contains(ship.Id) ? ship.Id : null;
    }

    /// <summary>The unmatched ships that a skipped row may be about. A typo must not remove a ship.</summary>
    public static IEnumerable<Ship> FindSkipped(
        IReadOnlyList<Ship> stored, List<ShipEntry> entries, IReadOnlyList<InputRow> skipped)
    {
        var names = skipped.Select(row => NameKey.Loose(row.Text("name") ?? "")).ToHashSet();
        var namesByReference = skipped.Where(row => row.Text("reference") is not null)
            .ToLookup(row => (string?)NameKey.Strict(row.Text("reference")!), row => row.Text("name"));
        var unmatched = stored.ExceptBy(entries.Select(entry => entry.Ship.Value.Id), ship => ship.Id);
        return unmatched.Where(ship => names.Contains(NameKey.Loose(ship.Name)) || HasSkippedReference(ship));

        bool HasSkippedReference(Ship ship) =>
            namesByReference[ReferenceOf(ship)].Any(name => name is null || AreAlike(name, ship.Name));
    }

    private static bool IsSameShip(Ship old, Ship ship) => NameKey.Loose(old.Name) == NameKey.Loose(ship.Name);

    /// <summary>Whether one name is the other with words added, as ANNA and MV ANNA.</summary>
    private static bool AreAlike(string one, string other)
    {
        var words = TextFolding.Words(one).ToHashSet();
        var others = TextFolding.Words(other);
        return words.Overlaps(others) && (words.IsSubsetOf(others) || words.IsSupersetOf(others));
    }

    /// <summary>Its seven digits. Null for other text, and for a filler such as 0000000.</summary>
    private static string? ImoOf(Ship ship) =>
        ImoNumber.Match(ship.Imo ?? "") is { Success: true, Value: var digits } && digits.Any(one => one != digits[0])
            ? digits
            : null;

    private static bool HaveOtherImos(Ship old, Ship ship) =>
        ImoOf(old) is { } one && ImoOf(ship) is { } other && one != other;

    private static string? ReferenceOf(Ship ship) => ship.Reference is { } text ? NameKey.Strict(text) : null;

    private static string? VoyageOf(Ship ship) =>
        ReferenceOf(ship) is { } reference ? $"{reference} {NameKey.Loose(ship.Name)}" : null;

    private static IEnumerable<string?> RepeatedVoyages(IEnumerable<Ship> ships) =>
        ships.Select(VoyageOf).OfType<string>().CountBy(voyage => voyage)
            .Where(count => count.Value > 1).Select(count => count.Key);

    private static List<Ship> NearestCalls(List<Ship> byArrival, Ship ship)
    {
        var found = byArrival.BinarySearch(ship, ByArrival);
        var index = found < 0 ? ~found : found;
        return byArrival[Math.Max(0, index - Neighbours)..Math.Min(byArrival.Count, index + Neighbours)];
    }

    /// <summary>Pairs the ships that are left and have the same key, those with the nearest arrivals first.</summary>
    private void Match(Func<Ship, string?> keyOf, Func<Ship, Ship, bool> isSameCall)
    {
        var unmatched = stored.Where(ship => !takenIds.Contains(ship.Id)).Order(ByArrival);
        var candidates = unmatched
            .GroupBy(keyOf)
            .Where(same => same.Key is not null)
            .ToDictionary(same => same.Key!, same => same.ToList());
        var pairs =
            from index in Enumerable.Range(0, incoming.Count)
            where matches[index] is null
            let ship = incoming[index]
            let key = keyOf(ship)
            where key is not null
            from old in NearestCalls(candidates.GetValueOrDefault(key, []), ship)
            where old.Reference is null || ship.Reference is null || ReferenceOf(old) == ReferenceOf(ship)
            where isSameCall(old, ship)
            orderby SameCallRule.ArrivalShift(old, ship)
            select (index, old);
        foreach (var (index, old) in pairs.ToList())
        {
            if (matches[index] is null && takenIds.Add(old.Id))
                matches[index] = old;
        }
    }
}
