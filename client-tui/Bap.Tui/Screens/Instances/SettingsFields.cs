using Bap.Client.Text;
using Bap.Tui.Widgets;
using Bap.TypedTimes;
using Bap.V1;
using NodaTime;
using Duration = Google.Protobuf.WellKnownTypes.Duration;

namespace Bap.Tui.Screens.Instances;

/// <summary>An instance's settings as fields of a form.</summary>
internal static class SettingsFields
{
    private const string ThresholdKey = "change_threshold";
    private const string FreezeKey = "freeze";

    private static readonly Weights DefaultWeights = new() { Service = 1, Lateness = 10, Overtime = 10 };

    public static List<FormField> Of(Settings settings) =>
    [
        new("time_zone", "Time zone", settings.TimeZone)
        {
            IfEmpty = "UTC",
            Hint = "An IANA name, such as America/Sao_Paulo. Tab completes it. "
                + "Stored times keep their moment, and are shown in the new zone.",
            Complete = start => Completion.Among(DateTimeZoneProviders.Tzdb.Ids, start),
        },
        new("currency", "Currency", settings.Currency) { IfEmpty = "none", Hint = "A label for costs, such as BRL." },
        new("gap", "Gap", TextOf(settings.Gap))
        {
            IfEmpty = "none",
            Hint = "How long a berth stays empty between two ships, such as 30m.",
        },
        .. WeightFields(settings.Weights ?? DefaultWeights),
    ];

    /// <summary>The settings that say how much a re-plan may change.</summary>
    public static List<FormField> OfReplans(Settings settings) =>
    [
        new(ThresholdKey, "Move a ship only to save", TextOf(settings.ChangeThreshold))
        {
            IfEmpty = "1:00 once a plan is published",
            Hint = "A re-plan moves a ship only if that saves this much of a typical ship's time in port, such as 2h.",
        },
        new(FreezeKey, "Freeze", TextOf(settings.Freeze))
        {
            IfEmpty = "none",
            Hint = "In a re-plan, the ships that are to berth within this time keep their place and time, such as 24h.",
        },
    ];

    /// <summary>Leaves the settings as the server would give them, without those that are at their defaults.</summary>
    public static void ReadReplans(Form form, Settings settings)
    {
        var threshold = form.Read(ThresholdKey, ParsePositive, "a time above 0 with a unit, such as 1h or 0:30");
        var freeze = form.Read(FreezeKey, TypedDuration.Parse, "a time with a unit, such as 24h");
        settings.ChangeThreshold = threshold is null ? null : Duration.FromTimeSpan(threshold.Value);
        settings.Freeze = freeze > TimeSpan.Zero ? Duration.FromTimeSpan(freeze.Value) : null;
    }

    /// <param name="stored">Gives the settings that have no field here.</param>
    public static Settings Read(Form form, Settings? stored = null)
    {
        var zone = form["time_zone"].Text.Trim();
        var gap = form.Read("gap", TypedDuration.Parse, "a time with a unit, such as 30m or 0:30");
        return new Settings(stored ?? new())
        {
            TimeZone = zone.Length > 0 ? zone : "UTC",
            Currency = form["currency"].Text.Trim(),
            Gap = Duration.FromTimeSpan(gap ?? TimeSpan.Zero),
            Weights = new()
            {
                Service = ReadWeight(form, "service") ?? DefaultWeights.Service,
                Lateness = ReadWeight(form, "lateness") ?? DefaultWeights.Lateness,
                Overtime = ReadWeight(form, "overtime") ?? DefaultWeights.Overtime,
            },
        };
    }

    /// <summary>Only what was typed, so that a workbook's own settings hold for the rest.</summary>
    public static Settings ReadChanged(Form form)
    {
        var settings = Read(form);
        if (!form["time_zone"].IsChanged)
            settings.ClearTimeZone();
        if (!form["currency"].IsChanged)
            settings.ClearCurrency();
        if (!form["gap"].IsChanged)
            settings.Gap = null;
        if (form["weights.service"].IsChanged)
            settings.ServiceWeight = settings.Weights.Service;
        if (form["weights.lateness"].IsChanged)
            settings.LatenessWeight = settings.Weights.Lateness;
        if (form["weights.overtime"].IsChanged)
            settings.OvertimeWeight = settings.Weights.Overtime;
        settings.Weights = null;
        return settings;
    }

    private static string TextOf(Duration? time) => time is null ? "" : Durations.Hours(time.ToTimeSpan());

    // The server takes a threshold of 0 for its default, which is not what was typed.
    private static TimeSpan? ParsePositive(string text) =>
        TypedDuration.Parse(text) is { Ticks: > 0 } time ? time : null;

    private static FormField[] WeightFields(Weights weights) =>
    [
        WeightField("service", "Service weight", weights.Service, "Multiplies each ship's cost per minute in port."),
        WeightField("lateness", "Lateness weight", weights.Lateness, "The cost of a minute past a deadline."),
        WeightField("overtime", "Overtime weight", weights.Overtime, "The cost of a minute worked in closed hours."),
    ];

    private static FormField WeightField(string term, string label, double value, string hint) =>
        new($"weights.{term}", label, $"{value}") { Hint = hint };

    // Weights are checked here, since the server would say only that one of the three is wrong.
    private static double? ReadWeight(Form form, string term) =>
        form.Read($"weights.{term}", ParseWeight, "a number from 0, with at most two decimals");

    private static double? ParseWeight(string text) =>
        Parsers.Number(text) is { } weight && weight >= 0 && Math.Round(weight, 2) == weight ? weight : null;
}
