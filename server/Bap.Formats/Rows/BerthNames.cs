using Bap.Formats.Importing;
using Bap.Planning;

namespace Bap.Formats.Rows;

/// <summary>Finds the berths that ships name.</summary>
internal sealed class BerthNames(IReadOnlyList<Berth> berths)
{
    private readonly ILookup<string, Berth> byName = berths.ToLookup(berth => berth.Name, StringComparer.OrdinalIgnoreCase);

    /// <summary>The fault of a name that is not found.</summary>
    public string Unknown { get; } = $"names no berth; the berths are: {Wording.List(berths.Select(berth => berth.Name))}";

    /// <summary>Letter case matters only where it is all that tells two berths apart.</summary>
    public Berth? Find(string name) =>
        byName[name].ToList() is [var only] ? only : byName[name].FirstOrDefault(berth => berth.Name == name);

    public Berth Parse(string name) => Find(name) ?? throw new FormatException(Unknown);
}
