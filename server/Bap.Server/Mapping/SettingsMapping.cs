using Bap.Planning;
using NodaTime;

namespace Bap.Server.Mapping;

internal static class SettingsMapping
{
    /// <summary>These settings, with the fields that <paramref name="change"/> has.</summary>
    public static V1.Settings With(this V1.Settings settings, V1.Settings? change) => change is null ? settings : new()
    {
        TimeZone = change.HasTimeZone ? change.TimeZone : settings.TimeZone,
        Currency = change.HasCurrency ? change.Currency : settings.Currency,
        Gap = change.Gap ?? settings.Gap,
        Weights = change.Weights ?? settings.Weights,
        PlainUnits = change.HasPlainUnits ? change.PlainUnits : settings.PlainUnits,
    };

    /// <summary>Absent fields take their defaults.</summary>
    public static Settings ToDomain(this V1.Settings? settings, FieldReader read)
    {
        var full = new Settings().ToMessage().With(settings);
        return new Settings
        {
            Zone = DateTimeZoneProviders.Tzdb.GetZoneOrNull(full.TimeZone)
                ?? read.Refuse(
                    "time_zone", $"must be an IANA name such as America/Sao_Paulo, not \"{full.TimeZone}\"", DateTimeZone.Utc),
            Currency = full.Currency,
            Gap = read.Time("gap", full.Gap) ?? Duration.Zero,
            Weights = new Weights(Weight(full.Weights.Service), Weight(full.Weights.Lateness), Weight(full.Weights.Overtime)),
            PlainUnits = full.PlainUnits,
        };

        decimal Weight(double weight) => read.Number("weights", weight) ?? 0;
    }

    public static V1.Settings ToMessage(this Settings settings) => new()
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
    };
}
