using Bap.Formats.Diagnostics;
using Bap.Formats.Importing;
using Bap.Planning.Model;

namespace Bap.Formats.Revising;

/// <summary>Gives a stored instance other services.</summary>
internal static class ServiceReplacement
{
    /// <summary>Each new service has the id of the stored one with its name and opening, or else its name.</summary>
    public static List<Sourced<Service>> KeepIds(
        List<Sourced<Service>> given, IReadOnlyList<Service> stored, Func<int, string>? newId)
    {
        var unmatched = stored.ToList();
        var ids = given.ConvertAll(one => TakeId(one.Value, old => old.Opens == one.Value.Opens));
        newId ??= IdAssignment.After(stored.Select(service => service.Id));
        var added = 0;
        List<Sourced<Service>> revised = [];
        foreach (var (one, idByOpening) in given.Zip(ids))
        {
            var id = idByOpening ?? TakeId(one.Value, _ => true);
            revised.Add(one with { Value = one.Value with { Id = id ?? newId(added) } });
            if (id is null)
                added++;
        }

        return revised;

        string? TakeId(Service service, Func<Service, bool> fits)
        {
            var same = unmatched.Find(
                old => string.Equals(old.Name.Trim(), service.Name, StringComparison.OrdinalIgnoreCase) && fits(old));
            if (same is not null)
                unmatched.Remove(same);
            return same?.Id;
        }
    }
}
