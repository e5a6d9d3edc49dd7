using Bap.Planning.Advice;
using Bap.Planning.Rules;

namespace Bap.Server.Mapping;

/// <summary>
/// Broken rules and the causes of a wait. Their codes have the same names in the model and in the protos.
/// </summary>
internal static class RuleMapping
{
    public static V1.BrokenRule ToMessage(this BrokenRule rule) => new()
    {
        Kind = Enum.Parse<V1.RuleKind>($"{rule.Kind}"),
        ShipIds = { rule.ShipIds },
        Description = rule.Description,
        BerthId = rule.BerthId ?? "",
        Moment = rule.Moment?.ToMessage(),
        Misfit = ToMessage(rule.Misfit),
    };

    public static V1.WaitCause ToMessage(this WaitCause cause)
    {
        var message = new V1.WaitCause
        {
            Kind = Enum.Parse<V1.WaitKind>($"{cause.Kind}"),
            Time = cause.Time.ToMessage(),
            Description = cause.Description,
            ShipId = cause.ShipId ?? "",
            BerthId = cause.BerthId ?? "",
            Misfit = ToMessage(cause.Misfit),
            Periods = { cause.Periods.Select(TimeMapping.ToMessage) },
            FloatsFrom = cause.FloatsFrom?.ToMessage(),
        };
        if (cause.Draft is { } draft)
            message.Draft = (double)draft;
        return message;
    }

    private static V1.Misfit ToMessage(Misfit? misfit) =>
        misfit is null ? V1.Misfit.Unspecified : Enum.Parse<V1.Misfit>($"{misfit}");
}
