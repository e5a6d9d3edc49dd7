using Bap.Planning.Model;

namespace Bap.Formats.Exporting;

/// <summary>What an export says of a plan's cost, which a reader would otherwise take for money.</summary>
internal static class CostMeaning
{
    public static string Of(Settings settings)
    {
        var rates = settings.Currency == "" ? "rates" : $"rates in {settings.Currency}";
        return "The cost is a weighted score that plans are compared by, not an invoice. "
            + $"Its terms are counted at their {rates} and multiplied by their weights. Lower is better.";
    }
}
