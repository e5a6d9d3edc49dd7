using Bap.Formats.Importing;
using Bap.Planning;

namespace Bap.Formats.Rows;

/// <summary>Finds the berths that ships name.</summary>
internal sealed class BerthNames(IEnumerable<Berth> berths)
{
    private readonly ILookup<string, Berth> byName = berths.ToLookup(berth => berth.Name, StringComparer.OrdinalIgnoreCase);

    /// <summary>The fault of a name that is not found.</summary>
    public string Unknown => field ??= $"names no berth; use one of {Wording.List(byName.SelectMany(alike => alike).Select(berth => berth.Name))}";

    /// <summary>Letter case matters only where it is all that tells two berths apart.</summary>
    public Berth? Find(string name) => byName[name].ToList() is [var only] ? only : byName[name].FirstOrDefault(berth => berth.Name == name);
}
