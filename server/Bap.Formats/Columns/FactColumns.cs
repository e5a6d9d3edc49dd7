using Bap.Formats.Rows;
using Bap.Formats.Values;
using Bap.Planning.Model;
using NodaTime;

namespace Bap.Formats.Columns;

/// <summary>The columns that say how far a call has got.</summary>
internal static class FactColumns
{
    private static readonly CellType<bool> YesOrNo = new(ColumnKind.Choice, (row, name, _) => ReadYesOrNo(row, name))
    {
        Write = (isYes, _) => isYes ? "yes" : "no",
        Choices = _ => ["no", "yes"],
    };

    public static StoredColumn<Ship> HasArrived { get; } = new StoredColumn<Ship, bool>(
        "has_arrived", YesOrNo, ship => ship.HasArrived, (ship, value) => ship with { HasArrived = value })
    {
        Hint = "Whether its arrival is a fact.",
        Guide = new("Yes if its arrival is a fact. Empty: no."),
        Example = "yes",
        IsUncommon = true,
        IsOptional = true,
        ReplacesStored = (ship, _) => ship.HasArrived,
    };

    public static StoredColumn<Ship> EstimatedArrival { get; } = new StoredColumn<Ship, Instant?>(
        "estimated_arrival", CellTypes.Moment, ship => ship.EstimatedArrival,
        (ship, value) => ship with { EstimatedArrival = value })
    {
        Label = "Last ETA",
        Hint = "When it was expected, once it has arrived. Plans do not use it.",
        IfEmpty = "none",
        Example = "2026-03-02 07:30",
        IsUncommon = true,
        IsOptional = true,
        ReplacesStored = (ship, _) => ship.EstimatedArrival is not null,
    };

    public static StoredColumn<Ship> ForecastEnd { get; } = new StoredColumn<Ship, Instant?>(
        "forecast_end", CellTypes.Moment, ship => ship.ForecastEnd,
        (ship, value) => ship with { ForecastEnd = value })
    {
        Hint = "When a ship that is alongside should be ready to sail.",
        IfEmpty = "after its handling",
        Example = "2026-03-03 17:00",
        IsUncommon = true,
        IsOptional = true,
        ReplacesStored = (ship, _) => ship.ForecastEnd is not null,
    };

    public static ImportColumn ActualArrival { get; } = new("actual_arrival", ColumnKind.Moment)
    {
        Aliases = ["ata", "arrived", "chegada real", "llegada real", "arribo real"],
        Hint = "When it did arrive. This counts instead of the estimate.",
        Example = "2026-03-02 08:20",
    };

    public static ImportColumn ActualBerthing { get; } = new("actual_berthing", ColumnKind.Moment)
    {
        Aliases = ["atb", "berthed", "atracacao real", "atraque real"],
        Hint = "When it did berth, at the row's berth. Every plan keeps that.",
        Example = "2026-03-02 10:20",
    };

    public static ImportColumn ActualDeparture { get; } = new("actual_departure", ColumnKind.Moment)
    {
        Aliases = ["atd", "ats", "sailed", "departed", "unberthed", "saida real", "salida real", "zarpe real"],
        Hint = "When it did sail. This gives a missing handling time.",
        Example = "2026-03-03 16:40",
    };

    /// <summary>The times that a terminal's file has beside its estimates. Exports and forms have none.</summary>
    public static IReadOnlyList<ImportColumn> Reported { get; } = [ActualArrival, ActualBerthing, ActualDeparture];

    public static IReadOnlyList<ImportColumn> All { get; } = [.. Reported, HasArrived, EstimatedArrival, ForecastEnd];

    /// <summary>The column of the time that was expected, as <c>arrival</c> for <c>actual_arrival</c>.</summary>
    public static string EstimateOf(ImportColumn reported) => reported.Name["actual_".Length..];

    public static bool IsYes(string text) =>
        TextFolding.Fold(text) is "yes" or "y" or "true" or "true or an error" or "1" or "x" or "sim" or "si" or "s";

    private static bool ReadYesOrNo(InputRow row, string name)
    {
        var text = row.Text(name) ?? "";
        if (IsYes(text))
            return true;
        if (TextFolding.Fold(text) is "" or "no" or "n" or "false" or "0" or "nao")
            return false;

        if (row.Header is null)
            row.Refuse(name, "must be yes or no");
        else
            row.Warn(name, "is neither yes nor no, and is taken as empty");
        return false;
    }
}
