using Bap.Formats.Headers;
using Bap.Formats.Rows;
using Bap.Planning;
using NodaTime;

namespace Bap.Formats.Importing;

/// <summary>
/// Finds the stored ships in a newer line-up, so that they keep their ids and what the planner has done to them.
/// </summary>
internal static class ShipMatching
{
    // How many of a name's nearest calls in time are considered for each.
    private const int Neighbours = 4;

    public static List<ShipEntry> Merge(IReadOnlyList<Ship> stored, List<ShipEntry> entries, Func<int, string> newId)
    {
        var (matches, unmatched) = (new Ship?[entries.Count], stored.ToHashSet<Ship>(ReferenceEqualityComparer.Instance));
        var fresh = entries.ConvertAll(entry => entry.Ship.Value);

        // A voyage number is a ship's own, and another ship may have the same.
        var unique = Unique(stored).Intersect(Unique(fresh)).ToHashSet();
        Match(ship => ship.Id + NameOf(ship),
            index => entries[index].Row.Text(Vocabulary.Id) is { } id ? id + NameOf(fresh[index]) : null);
        MatchBy(ship => ship.Reference is null ? null : $"{ship.Reference}\n{NameOf(ship)}");
        MatchBy(ship => unique.Contains(ship.Reference) ? ship.Reference : null);
        MatchBy(NameOf);

        var added = 0;
        return [.. entries.Zip(matches, (entry, old) => entry with
        {
            Ship = entry.Ship with { Value = old is null ? entry.Ship.Value with { Id = newId(added++) } : Keep(old, entry) },
        })];

        void MatchBy(Func<Ship, string?> key) => Match(key, index => key(fresh[index]));

        void Match(Func<Ship, string?> storedKey, Func<int, string?> freshKey)
        {
            var candidates = stored.Where(unmatched.Contains).OrderBy(ship => ship.Arrival).GroupBy(storedKey)
                .Where(same => same.Key is not null)
                .ToDictionary(same => same.Key!, same => same.ToList());
            var pairs =
                from index in Enumerable.Range(0, fresh.Count)
                where matches[index] is null
                from old in Near(candidates.GetValueOrDefault(freshKey(index) ?? "", []), fresh[index])
                where old.Reference is null || fresh[index].Reference is null || old.Reference == fresh[index].Reference
                where !old.HasBerthed || IsSameStay(old, fresh[index])
                orderby Math.Abs((old.Arrival - fresh[index].Arrival).TotalSeconds)
                select (index, old);
            foreach (var (index, old) in pairs.ToList())
                matches[index] ??= unmatched.Remove(old) ? old : null;
        }
    }

    /// <summary>The unmatched ships that a skipped row may be about. A typo in a line-up must not remove a ship.</summary>
    public static IEnumerable<Ship> Spared(IReadOnlyList<Ship> stored, List<ShipEntry> entries, IReadOnlyList<Row> skipped)
    {
        var names = skipped.Select(row => Folding.Fold(row.Text("name") ?? "")).ToHashSet();
        var references = skipped.Select(row => row.Text("reference") ?? "").ToHashSet();
        return stored.ExceptBy(entries.Select(entry => entry.Ship.Value.Id), ship => ship.Id)
            .Where(ship => names.Contains(Folding.Fold(ship.Name)) || (ship.Reference is { } own && references.Contains(own)));
    }

    public static List<ShipChange> Changes(IReadOnlyList<Ship> before, IReadOnlyList<Ship> after)
    {
        var (was, kept) = (before.ToDictionary(ship => ship.Id), after.Select(ship => ship.Id).ToHashSet());
        return
        [
            .. after.Select(ship => new ShipChange(was.GetValueOrDefault(ship.Id), ship))
                .Where(change => !IsSame(change.Before, change.After!)),
            .. before.Where(ship => !kept.Contains(ship.Id)).Select(ship => new ShipChange(ship, null)),
        ];
    }

    private static bool IsSame(Ship? old, Ship ship) =>
        old is not null && old with { BerthHandlings = ship.BerthHandlings } == ship
        && old.BerthHandlings.Count == ship.BerthHandlings.Count && !old.BerthHandlings.Except(ship.BerthHandlings).Any();

    /// <summary>
    /// Actual times must not pass to another ship, nor to the next call. A day allows for a stale announcement.
    /// </summary>
    private static bool IsSameStay(Ship berthed, Ship ship) => NameOf(berthed) == NameOf(ship)
        ? (berthed.Reference is not null && berthed.Reference == ship.Reference)
            || !(ship.Arrival > (berthed.ActualEnd ?? berthed.ActualStart + berthed.UsualHandling) + Duration.FromDays(1))
        : ship.Arrival <= berthed.ActualStart;

    private static string NameOf(Ship ship) => $"\n{Folding.Fold(ship.Name)}";

    private static IEnumerable<string?> Unique(IEnumerable<Ship> ships) =>
        ships.Select(ship => ship.Reference).OfType<string>().CountBy(text => text).Where(count => count.Value == 1)
            .Select(count => count.Key);

    private static List<Ship> Near(List<Ship> byArrival, Ship ship)
    {
        var place = byArrival.BinarySearch(ship, Comparer<Ship>.Create((one, other) => one.Arrival.CompareTo(other.Arrival)));
        place = place < 0 ? ~place : place;
        return byArrival[Math.Max(0, place - Neighbours)..Math.Min(byArrival.Count, place + Neighbours)];
    }

    /// <summary>
    /// The ship as the file has it, with its old pin and facts, and its old values for the columns that the file lacks.
    /// </summary>
    private static Ship Keep(Ship old, ShipEntry entry)
    {
        var (ship, columns) = (entry.Ship.Value, entry.Row.Header!.Columns.Keys);
        var (isPinned, hasOwnHandlings) = (ship.PinnedBerthId is not null, columns.Any(key => key.Contains('@')));
        return ship with
        {
            Id = old.Id,
            PinnedBerthId = isPinned ? ship.PinnedBerthId : old.PinnedBerthId,
            PinnedStart = isPinned ? ship.PinnedStart : old.PinnedStart,
            ActualBerthId = (ship.HasBerthed ? ship : old).ActualBerthId,
            ActualStart = (ship.HasBerthed ? ship : old).ActualStart,
            ActualEnd = (ship.HasBerthed ? ship : old).ActualEnd,
            Reference = Has("reference") ? ship.Reference : old.Reference,
            Deadline = Has("deadline") || Has("window") ? ship.Deadline : old.Deadline,
            Length = Has("length") || Has("length_draft") ? ship.Length : old.Length,
            Draft = Has("draft") || Has("length_draft") ? ship.Draft : old.Draft,
            CostPerMinute = Has("cost_per_minute") ? ship.CostPerMinute : old.CostPerMinute,
            Status = Has("status") ? ship.Status : old.Status,
            BerthHandlings = hasOwnHandlings ? ship.BerthHandlings : old.BerthHandlings,
        };

        bool Has(string field) => columns.Contains(field);
    }
}
