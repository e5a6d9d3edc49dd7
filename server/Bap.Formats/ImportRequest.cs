using Bap.Planning.Model;
using Bap.Planning.Operations;
using Bap.Planning.Rules;
using NodaTime;

namespace Bap.Formats;

/// <summary>What to make an instance from: files, a stored instance, or both.</summary>
public sealed record ImportRequest
{
    /// <summary>A table of ships; or a workbook or a benchmark file, which may hold the berths too.</summary>
    public InputFile? Ships { get; init; }

    /// <summary>A table of berths.</summary>
    public InputFile? Berths { get; init; }

    /// <summary>In place of a table: so many plain berths, named "1", "2" and so on.</summary>
    public int? BerthCount { get; init; }

    /// <summary>A tide table. Without one, a workbook's sheet counts, or else the stored instance's table.</summary>
    public InputFile? Tides { get; init; }

    /// <summary>Weekly services. Without them, a workbook's sheet counts, or else the stored instance's.</summary>
    public InputFile? Services { get; init; }

    /// <summary>Whether the instance is to have no services, whatever a workbook or the stored one has.</summary>
    public bool RemovesServices { get; init; }

    public ImportOptions Options { get; init; } = new();

    /// <summary>The settings to start from. A workbook may have its own.</summary>
    public Settings Settings { get; init; } = new();

    /// <summary>
    /// Puts in the settings that the user gave, which have the last word. The files' times are local to the zone.
    /// </summary>
    public Func<Settings, Settings> Overrule { get; init; } = settings => settings;

    /// <summary>
    /// An instance to revise. What is given replaces what it has, and its ships and berths keep their ids.
    /// </summary>
    public Instance? Existing { get; init; }

    /// <summary>The plan in force of <see cref="Existing"/>, as things stand now. Null if it has none.</summary>
    public Situation? InForce { get; init; }

    /// <summary>The terminal's own plan lacks the calls that had sailed by then.</summary>
    public Instant? HistoryEnd { get; init; }

    /// <summary>
    /// The id of the nth berth, from 0, that is new to <see cref="Existing"/>. By default, counted on.
    /// </summary>
    public Func<int, string>? NewBerthId { get; init; }

    /// <summary>The same for ships.</summary>
    public Func<int, string>? NewShipId { get; init; }

    /// <summary>The same for services.</summary>
    public Func<int, string>? NewServiceId { get; init; }

    /// <summary>Chooses the positions and cranes of the terminal's own plan, unless that names marks.</summary>
    public Func<Instance, IReadOnlyList<Assignment>, IReadOnlyList<Visit>> Arrange { get; init; } =
        (instance, assignments) => Arrangement.Complete(instance, assignments);
}
