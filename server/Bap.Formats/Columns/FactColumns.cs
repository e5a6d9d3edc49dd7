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

    public static IReadOnlyList<ImportColumn> All { get; } = [HasArrived, EstimatedArrival, ForecastEnd];

    private static bool ReadYesOrNo(InputRow row, string name)
    {
        var word = TextFolding.Fold(row.Text(name) ?? "");
        if (word is "yes" or "y" or "true" or "true or an error" or "1" or "x" or "sim" or "si" or "s")
            return true;
        if (word is "" or "no" or "n" or "false" or "0" or "nao")
            return false;

        if (row.Header is null)
            row.Refuse(name, "must be yes or no");
        else
            row.Warn(name, "is neither yes nor no, and is taken as empty");
        return false;
    }
}
