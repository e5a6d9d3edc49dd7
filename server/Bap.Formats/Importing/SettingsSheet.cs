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

    public static IEnumerable<(string Key, object? Value)> Rows(string name, Settings settings)
    {
        yield return ("name", name);
        yield return ("time_zone", settings.Zone.Id);
        yield return ("currency", settings.Currency);
        yield return ("gap", settings.Gap);
        foreach (var term in CostTerm.Weighted)
            yield return ($"{term.Name}_weight", term.WeightIn(settings.Weights));
        yield return ("plain_units", settings.PlainUnits ? "yes" : "no");
    }

    /// <summary>The settings with what the file says of them. A sheet with another header is not bap's.</summary>
    public static (string? Name, Settings Settings) Read(OpenedFile? file, Settings settings, FindingLog findings)
    {
        if (file?.SheetNamed(["settings"]) is not { Lines: [var header, ..] } sheet
            || !header.Filled.Take(Header.Length).SequenceEqual(Header))
        {
            return (null, settings);
        }

        string? name = null;
        foreach (var line in sheet.Lines.Skip(1).Where(line => line[1].Text != ""))
        {
            var key = line[0].Text;
            var cells = new Dictionary<string, SheetCell> { [key] = line[1] };
            var row = new InputRow(cells, findings) { Location = sheet.At(line.Number) };
            if (key == "name")
                name = row.Read(key, ParseName);
            else
                settings = Apply(key, row, settings);
        }

        return (name, settings);
    }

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

    private static string ParseName(string text) => text.Length <= Limits.TextLength
        ? text
        : throw new FormatException($"must have at most {Limits.TextLength} characters");

    private static DateTimeZone ParseZone(string text) => DateTimeZoneProviders.Tzdb.GetZoneOrNull(text)
        ?? throw new FormatException("must be an IANA name such as Europe/Lisbon");

    private static bool ParseYesOrNo(string text) =>
        text is "yes" or "no" ? text == "yes" : throw new FormatException("must be yes or no");
}
