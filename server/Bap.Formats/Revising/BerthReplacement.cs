using Bap.Formats.Columns;
using Bap.Formats.Diagnostics;
using Bap.Formats.Importing;
using Bap.Formats.Values;
using Bap.Planning.Model;

namespace Bap.Formats.Revising;

/// <summary>Gives a stored instance other berths.</summary>
internal static class BerthReplacement
{
    /// <summary>The new berths, each with the id of the stored one of its name.</summary>
    public static List<Sourced<Berth>> KeepIds(
        IReadOnlyList<Sourced<Berth>> given, IReadOnlyList<Berth> stored, Func<int, string>? newId, FindingLog findings)
    {
        var unmatched = stored.ToDictionary(berth => berth.Name);
        var givenNames = given.Select(berth => berth.Value.Name).ToHashSet();
        newId ??= IdAssignment.After(stored.Select(berth => berth.Id));
        var added = 0;
        List<Sourced<Berth>> revised = [];
        foreach (var (berth, locationOf) in given)
        {
            var storedName = unmatched.ContainsKey(berth.Name)
                ? berth.Name
                : unmatched.Keys.Except(givenNames).FirstOrDefault(name => NameKey.IsTidied(name, berth.Name));
            if (storedName is null || !unmatched.Remove(storedName, out var same))
            {
                revised.Add(new(berth with { Id = newId(added) }, locationOf));
                added++;
                continue;
            }

            var replacement = berth with { Id = same.Id, Name = same.Name };
            revised.Add(new(replacement, locationOf));

            // A warning too, as a solve that replaces the berths prints no differences.
            if (EmptiedColumns(same, replacement) is [_, ..] lost)
                findings.Warn(locationOf("name"), $"no longer has the stored berth's {string.Join(", ", lost)}");
        }

        return revised;
    }

    private static List<string> EmptiedColumns(Berth before, Berth after)
    {
        var emptied = BerthColumns.Stored.Where(column => column.IsUsedBy(before) && !column.IsUsedBy(after));
        return [.. emptied.Select(column => column.Name)];
    }
}
