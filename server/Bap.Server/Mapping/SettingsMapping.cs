using Bap.Planning.Model;
using Bap.Server.Errors;
using NodaTime;

namespace Bap.Server.Mapping;

internal static class SettingsMapping
{
    /// <summary>These settings, with the fields that <paramref name="change"/> has.</summary>
    public static V1.Settings With(this V1.Settings settings, V1.Settings? change)
    {
        if (change is null)
            return settings;

        var merged = new V1.Settings(settings)
        {
            TimeZone = change.HasTimeZone ? change.TimeZone : settings.TimeZone,
            Currency = change.HasCurrency ? change.Currency : settings.Currency,
            Gap = change.Gap ?? settings.Gap,
            Weights = (change.Weights ?? settings.Weights).WithSingleWeights(change),
            PlainUnits = change.HasPlainUnits ? change.PlainUnits : settings.PlainUnits,
            NoMovements = change.NoMovements ?? settings.NoMovements,
            ChangeThreshold = change.ChangeThreshold ?? settings.ChangeThreshold,
            Freeze = change.Freeze ?? settings.Freeze,
        };
        if (change.HasChannelDepth)
            merged.ChannelDepth = change.ChannelDepth;
        if (change.HasUnderKeel)
            merged.UnderKeel = change.UnderKeel;
        if (change.HasTideDatum)
            merged.TideDatum = change.TideDatum;
        return merged;
    }

    /// <summary>
    /// The same for an edit, in which a weight of 0 is taken to be absent unless the settings come whole.
    /// </summary>
    public static V1.Settings Edited(this V1.Settings settings, V1.Settings change)
    {
        var isWhole = change is { HasTimeZone: true, HasCurrency: true, Gap: not null };
        if (isWhole || change.Weights is not { } given)
            return settings.With(change);

        var hasSingleWeight = change.HasServiceWeight || change.HasLatenessWeight || change.HasOvertimeWeight;
        if (given is { Service: 0, Lateness: 0, Overtime: 0 } && !hasSingleWeight)
        {
            throw new InvalidRequestException(
                "settings.weights",
                "weights does not say which weight is to be 0; set service_weight, lateness_weight or "
                    + "overtime_weight, or send time_zone, currency and gap along with all three weights");
        }

        // Merging passes over zeros.
        var weights = settings.Weights.Clone();
        weights.MergeFrom(given);
        return settings.With(new V1.Settings(change) { Weights = weights });
    }

    /// <summary>Absent fields take their defaults.</summary>
    public static Settings ToDomain(this V1.Settings? settings, FieldReader read)
    {
        var full = new Settings().ToMessage().With(settings);
        var threshold = read.Time("change_threshold", full.ChangeThreshold);
        return new Settings
        {
            Zone = DateTimeZoneProviders.Tzdb.GetZoneOrNull(full.TimeZone)
                ?? read.Refuse(
                    "time_zone",
                    $"must be an IANA name such as America/Sao_Paulo, not \"{full.TimeZone}\"",
                    DateTimeZone.Utc),
            Currency = full.Currency,
            Gap = read.Time("gap", full.Gap) ?? Duration.Zero,
            Weights = new Weights(
                Weight(full.Weights.Service), Weight(full.Weights.Lateness), Weight(full.Weights.Overtime)),
            PlainUnits = full.PlainUnits,
            ChannelDepth = full.ChannelDepth == 0 ? null : read.Number("channel_depth", full.ChannelDepth),
            UnderKeel = read.Number("under_keel", full.UnderKeel) ?? 0,
            TideDatum = read.Number("tide_datum", full.TideDatum) ?? 0,
            NoMovements = [.. read.Periods("no_movements", full.NoMovements?.Periods_ ?? []).Distinct()],
            ChangeThreshold = threshold == Duration.Zero ? null : threshold,
            Freeze = read.Time("freeze", full.Freeze) ?? Duration.Zero,
        };

        decimal Weight(double weight) => read.Number("weights", weight) ?? 0;
    }

    public static V1.Settings ToMessage(this Settings settings)
    {
        var message = new V1.Settings
        {
            TimeZone = settings.Zone.Id,
            Currency = settings.Currency,
            Gap = settings.Gap.ToMessage(),
            Weights = new V1.Weights
            {
                Service = (double)settings.Weights.Service,
                Lateness = (double)settings.Weights.Lateness,
                Overtime = (double)settings.Weights.Overtime,
            },
            PlainUnits = settings.PlainUnits,
            ChangeThreshold = settings.ChangeThreshold?.ToMessage(),
            Freeze = settings.Freeze == Duration.Zero ? null : settings.Freeze.ToMessage(),
        };
        if (settings.ChannelDepth is { } depth)
            message.ChannelDepth = (double)depth;
        if (settings.UnderKeel != 0)
            message.UnderKeel = (double)settings.UnderKeel;
        if (settings.TideDatum != 0)
            message.TideDatum = (double)settings.TideDatum;
        if (settings.NoMovements.Count > 0)
            message.NoMovements = new() { Periods_ = { settings.NoMovements.Select(TimeMapping.ToMessage) } };
        return message;
    }

    private static V1.Weights WithSingleWeights(this V1.Weights weights, V1.Settings change) => new()
    {
        Service = change.HasServiceWeight ? change.ServiceWeight : weights.Service,
        Lateness = change.HasLatenessWeight ? change.LatenessWeight : weights.Lateness,
        Overtime = change.HasOvertimeWeight ? change.OvertimeWeight : weights.Overtime,
    };
}
