using Bap.V1;
using Google.Protobuf.Reflection;

namespace Bap.Client.Plans;

/// <summary>The terms that a cost's total is the sum of. Tables, CSV and cost lines all follow these lists.</summary>
public static class CostTerms
{
    /// <summary>Every field of the <see cref="Cost"/> message but the total, in the message's order.</summary>
    private static readonly CostField[] All =
    [
        .. Cost.Descriptor.Fields.InDeclarationOrder()
            .Where(term => term.FieldNumber != Cost.TotalFieldNumber)
            .Select(term => new CostField(term)),
    ];

    /// <summary>Those that are always shown. In CSV they have fixed places, and the others follow at the end.</summary>
    public static IReadOnlyList<CostField> Basic { get; } =
        [.. All.Where(term => term.Number <= Cost.OvertimeFieldNumber)];

    /// <summary>The basic terms, and the others that one of the costs has.</summary>
    public static List<CostField> Of(params IEnumerable<Cost> costs) => [.. Basic, .. Extra(costs)];

    /// <summary>The terms beyond the basic ones that one of the costs has.</summary>
    public static List<CostField> Extra(params IEnumerable<Cost> costs) =>
        [.. All.Except(Basic).Where(term => costs.Any(cost => term.AmountIn(cost) != 0))];

    /// <summary>The terms beyond the basic ones that a plan of the instance may have.</summary>
    public static List<CostField> Extra(Instance instance)
    {
        var hasWishes = instance.Ships.Any(ship =>
            ship.HasPreferredPosition || ship.BerthPreferredPositions.Count > 0 || ship.PreferredBerthId is not "");
        var chargesCranes = instance.Berths.Any(berth => berth.CraneCostPerMinute > 0);
        return Extra(new Cost { Position = hasWishes ? 1 : 0, Cranes = chargesCranes ? 1 : 0 });
    }
}

/// <summary>The field of the <see cref="Cost"/> message that holds one term.</summary>
public sealed class CostField(FieldDescriptor descriptor)
{
    /// <summary>As the protos have it, such as <c>lateness</c>.</summary>
    public string Name => descriptor.Name;

    /// <summary>As a table has it, such as <c>Lateness</c>.</summary>
    public string Label => char.ToUpperInvariant(Name[0]) + Name[1..];

    /// <summary>As CSV has it, where <c>position</c> and <c>cranes</c> are a visit's own.</summary>
    public string Column => Number switch
    {
        Cost.PositionFieldNumber => "position_cost",
        Cost.CranesFieldNumber => "crane_cost",
        _ => Name,
    };

    internal int Number => descriptor.FieldNumber;

    public double AmountIn(Cost cost) => (double)descriptor.Accessor.GetValue(cost);
}
