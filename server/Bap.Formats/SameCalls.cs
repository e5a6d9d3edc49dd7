using Bap.Formats.Revising;
using Bap.Formats.Values;
using Bap.Planning.Model;

namespace Bap.Formats;

/// <summary>Finds the calls that two lists have in common, where their ids say nothing.</summary>
public static class SameCalls
{
    /// <summary>By the id of an incoming ship, that of the stored one which is the same call.</summary>
    public static Dictionary<string, string> Between(IReadOnlyList<Ship> stored, IReadOnlyList<Ship> incoming)
    {
        var rule = new SameCallRule(stored, incoming);
        var pairs =
            from ship in incoming
            join old in stored on NameKey.Loose(ship.Name) equals NameKey.Loose(old.Name)
            where old.Reference is null || ship.Reference is null
                ? rule.ByName(old, ship)
                : NameKey.Strict(old.Reference) == NameKey.Strict(ship.Reference) && rule.ByKey(old, ship)
            orderby SameCallRule.ArrivalShift(old, ship)
            select (Incoming: ship.Id, Stored: old.Id);

        Dictionary<string, string> matches = [];
        HashSet<string> taken = [];
        foreach (var pair in pairs)
        {
            if (!matches.ContainsKey(pair.Incoming) && taken.Add(pair.Stored))
                matches[pair.Incoming] = pair.Stored;
        }

        return matches;
    }
}
