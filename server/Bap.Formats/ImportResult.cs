using Bap.Planning.Model;

namespace Bap.Formats;

/// <summary>What an import understood. The findings are in the order of their lines.</summary>
/// <param name="Instance">Null exactly when there are faults.</param>
public sealed record ImportResult(Instance? Instance, IReadOnlyList<Finding> Faults, IReadOnlyList<Finding> Warnings)
{
    /// <summary>The instance's name, if the workbook has one.</summary>
    public string? Name { get; init; }

    /// <summary>Whether the berths were given, or only guessed from the few that ships are tied to.</summary>
    public bool KnowsBerths { get; init; }

    public IReadOnlyList<TableReading> Readings { get; init; } = [];

    /// <summary>The faults of the rows that were left out for them.</summary>
    public IReadOnlyList<Finding> Skipped { get; init; } = [];

    /// <summary>The terminal's own plan, as far as the file gives it.</summary>
    public IReadOnlyList<Visit> TerminalPlan { get; init; } = [];

    /// <summary>How the ships differ from those of the instance that is revised.</summary>
    public IReadOnlyList<RowChange<Ship>> Changes { get; init; } = [];

    /// <summary>How the berths differ from that instance's.</summary>
    public IReadOnlyList<RowChange<Berth>> BerthChanges { get; init; } = [];

    /// <summary>How the services differ from that instance's.</summary>
    public IReadOnlyList<RowChange<Service>> ServiceChanges { get; init; } = [];

    /// <summary>That instance's settings, if the import changes them.</summary>
    public Settings? SettingsBefore { get; init; }

    /// <summary>What rows have from that instance's ships, because they do not state it.</summary>
    public IReadOnlyList<KeptValues> Kept { get; init; } = [];

    /// <summary>That instance's ships that stay although the file lacks them, because they have berthed.</summary>
    public IReadOnlyList<string> UnlistedShipIds { get; init; } = [];
}

/// <summary>How one table was read.</summary>
/// <param name="Subject">What its rows are: ships, berths, services or tides.</param>
/// <param name="Rows">Those that were read, whether sound or not.</param>
public sealed record TableReading(
    string File,
    string Sheet,
    string Subject,
    string Format,
    int HeaderLine,
    IReadOnlyList<ColumnReading> Columns,
    DateOrder? DateOrder,
    int Rows,
    int RowsFilteredOut);

/// <param name="Field">Empty if the column is ignored.</param>
/// <param name="Unit">That of its bare numbers, if it has one.</param>
public sealed record ColumnReading(string Header, string Field, string Unit);

/// <param name="Before">Null for a row that is added.</param>
/// <param name="After">Null for a row that is removed.</param>
public sealed record RowChange<TRow>(TRow? Before, TRow? After)
    where TRow : class;

/// <param name="Fields">By the names of their columns.</param>
public sealed record KeptValues(string ShipId, IReadOnlyList<string> Fields);
