using Bap.Formats.Diagnostics;
using Bap.Formats.Values;
using Bap.Planning.Model;

namespace Bap.Formats.Rows;

/// <summary>A berth, and the mark of it that was named, if one was.</summary>
internal sealed record Place(Berth Berth, Mark? Mark = null);

/// <summary>Finds the berths and the marks that ships name.</summary>
internal sealed class BerthNames(IReadOnlyList<Berth> berths)
{
    private readonly ILookup<string, Berth> byName =
        berths.ToLookup(berth => berth.Name, StringComparer.OrdinalIgnoreCase);
    private readonly ILookup<string, Berth> byId = berths.ToLookup(berth => berth.Id);
    private readonly ILookup<string, Berth> untidy =
        berths.Where(berth => NameKey.IsUntidy(berth.Name)).ToLookup(berth => NameKey.Strict(berth.Name));
    private readonly ILookup<string, Place> marks = berths
        .SelectMany(berth => berth.Marks, (berth, mark) => new Place(berth, mark))
        .ToLookup(place => NameKey.Strict(place.Mark!.Name), StringComparer.OrdinalIgnoreCase);

    public IEnumerable<string> Names => berths.Select(berth => berth.Name);

    public bool HaveQuay => berths.Any(berth => berth.IsContinuous);

    public bool HaveCranes => berths.Any(berth => berth.Cranes > 0);

    public IEnumerable<string> MarkNames => berths.SelectMany(berth => berth.Marks, (_, mark) => mark.Name);

    /// <summary>The fault of a name that is not found.</summary>
    public string UnknownMessage => field ??= $"names no berth; the berths are: {Excerpt.List(Names)}";

    /// <summary>The same, where a mark would do.</summary>
    public string UnknownPlaceMessage =>
        field ??= marks.Count == 0 ? UnknownMessage : $"{UnknownMessage}, with the marks {Excerpt.List(MarkNames)}";

    /// <summary>Letter case matters only where it is all that tells two berths apart.</summary>
    public Berth? Find(string name) => byName[name].ToList() switch
    {
        [] => untidy[NameKey.Strict(name)].ToList() is [var tidied] ? tidied : null,
        [var only] => only,
        var several => several.Find(berth => berth.Name == name),
    };

    /// <summary>Null if there is no such berth.</summary>
    public string? NameOf(string id) => WithId(id)?.Name;

    /// <inheritdoc cref="NameOf"/>
    public Berth? WithId(string? id) => id is null ? null : byId[id].FirstOrDefault();

    /// <summary>The berth or the mark of that name. If both differ from it only in letter case, the berth.</summary>
    public Place? FindPlace(string name)
    {
        var similar = marks[NameKey.Strict(name)].ToList();
        var exact = similar.Find(place => place.Mark!.Name == name);
        if (Find(name) is { } berth && (exact is null || berth.Name == name))
            return new Place(berth);
        return exact ?? (similar is [var only] ? only : null);
    }

    public Place ParsePlace(string name) => FindPlace(name) ?? throw new FormatException(UnknownPlaceMessage);
}
