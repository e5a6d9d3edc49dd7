using Bap.Formats.Columns;
using Bap.Formats.Diagnostics;
using Bap.Formats.Rows;
using Bap.Formats.Tables;
using Bap.Planning.Costs;
using Bap.Planning.Model;
using NodaTime;

namespace Bap.Formats.Importing;

/// <summary>The sheet on which a workbook of bap's keeps the instance's name and settings, one to a row.</summary>
internal static class SettingsSheet
{
    public const string Name = "Settings";

    public static string[] Header { get; } = ["setting", "value"];

    public static IEnumerable<(string Key, object? Value)> AllRows(string name, Settings settings) =>
        [.. BasicRows(name, settings), .. ReplanRows(settings), .. MovementRows(settings)];

    /// <summary>Without each group of optional rows that is empty.</summary>
    public static IEnumerable<(string Key, object? Value)> UsedRows(string name, Settings settings)
    {
        var optional = new[] { ReplanRows(settings), MovementRows(settings) };
        var used = optional.Where(group => group.Any(row => row.Value is not (null or "")));
        return BasicRows(name, settings).Concat(used.SelectMany(group => group));
    }

    public static bool IsIn(OpenedFile file) => Find(file) is not null;

    /// <summary>The settings with what the file says of them.</summary>
    /// <param name="overrule">It may name another zone, which then holds for the sheet's times too.</param>
    public static (string? Name, Settings Settings) Read(
        OpenedFile? file, Settings settings, Func<Settings, Settings> overrule, FindingLog findings)
    {
        if (Find(file) is not { } sheet)
            return (null, settings);

        string? name = null;
        var movementKeys = MovementRows(settings).Select(row => row.Key).ToHashSet();

        // Periods come last, since they are local to the zone.
        foreach (var line in sheet.Lines.Skip(1).OrderBy(line => movementKeys.Contains(line[0].Text)))
        {
            var key = line[0].Text;
            Dictionary<string, SheetCell> cells = line[1].Text == "" ? [] : new() { [key] = line[1] };
            var row = new InputRow(cells, findings) { Location = sheet.At(line.Number) };
            if (movementKeys.Contains(key))
                settings = ApplyMovement(key, row, settings, overrule(settings).Zone);
            else if (key == "name")
                name = row.Read(key, ParseName) ?? name;
            else if (key == "change_threshold")
                settings = settings with { ChangeThreshold = NullIfZero(row.Duration(key)) };
            else if (key == "freeze")
                settings = settings with { Freeze = row.Duration(key) ?? Duration.Zero };
            else if (cells.Count > 0)
                settings = Apply(key, row, settings);
        }

        return (name, settings);
    }

    private static IEnumerable<(string Key, object? Value)> BasicRows(string name, Settings settings)
    {
        yield return ("name", name);
        yield return ("time_zone", settings.Zone.Id);
        yield return ("currency", settings.Currency);
        yield return ("gap", settings.Gap);
        foreach (var term in CostTerm.Weighted)
            yield return ($"{term.Name}_weight", term.WeightIn(settings.Weights));
        yield return ("plain_units", settings.PlainUnits ? "yes" : "no");
    }

    /// <summary>The settings of when ships may move. An empty value stands for none.</summary>
    private static IEnumerable<(string Key, object? Value)> MovementRows(Settings settings)
    {
        var context = new ColumnContext(new BerthNames([]), settings.Zone);
        yield return ("channel_depth", settings.ChannelDepth);
        yield return ("under_keel", settings.UnderKeel == 0 ? null : settings.UnderKeel);
        yield return ("tide_datum", settings.TideDatum == 0 ? null : settings.TideDatum);
        yield return ("no_movements", ListCells.Periods.Write(settings.NoMovements, context));
    }

    /// <summary>The settings of re-plans. An empty value stands for the default.</summary>
    private static IEnumerable<(string Key, object? Value)> ReplanRows(Settings settings)
    {
        yield return ("change_threshold", settings.ChangeThreshold);
        yield return ("freeze", settings.Freeze == Duration.Zero ? null : settings.Freeze);
    }

    /// <summary>A sheet with another header is not bap's.</summary>
    private static Sheet? Find(OpenedFile? file) =>
        file?.SheetNamed(["settings"]) is { Lines: [var header, ..] } sheet
        && header.Filled.Take(Header.Length).SequenceEqual(Header)
            ? sheet
            : null;

    private static Settings ApplyMovement(string key, InputRow row, Settings settings, DateTimeZone zone) => key switch
    {
        "channel_depth" => settings with { ChannelDepth = row.Metres(key) },
        "under_keel" => settings with { UnderKeel = row.Metres(key) ?? 0 },
        "tide_datum" => settings with { TideDatum = row.Metres(key) ?? 0 },
        _ => settings with { NoMovements = ListCells.Periods.Read(row, key, new(new BerthNames([]), zone)) },
    };

    private static Settings Apply(string key, InputRow row, Settings settings)
    {
        var weights = settings.Weights;
        var changed = key switch
        {
            "time_zone" => settings with { Zone = row.Read(key, ParseZone) ?? settings.Zone },
            "currency" => settings with { Currency = row.Text(key)! },
            "gap" => settings with { Gap = row.Duration(key) ?? settings.Gap },
            "service_weight" => settings with { Weights = weights with { Service = row.Amount(key) ?? 0 } },
            "lateness_weight" => settings with { Weights = weights with { Lateness = row.Amount(key) ?? 0 } },
            "overtime_weight" => settings with { Weights = weights with { Overtime = row.Amount(key) ?? 0 } },
            "plain_units" => settings with { PlainUnits = row.Read(key, ParseYesOrNo) },
            _ => null,
        };
        if (changed is null)
            row.Refuse(key, "is no setting; remove the row");
        return changed ?? settings;
    }

    private static Duration? NullIfZero(Duration? time) => time == Duration.Zero ? null : time;

    private static string ParseName(string text) => text.Length <= Limits.TextLength
        ? text
        : throw new FormatException($"must have at most {Limits.TextLength} characters");

    private static DateTimeZone ParseZone(string text) => DateTimeZoneProviders.Tzdb.GetZoneOrNull(text)
        ?? throw new FormatException("must be an IANA name such as Europe/Lisbon");

    private static bool ParseYesOrNo(string text) =>
        text is "yes" or "no" ? text == "yes" : throw new FormatException("must be yes or no");
}
