using Bap.Contracts;
using Bap.V1;

namespace Bap.Tui.State;

/// <summary>Tells what people gave a ship from what the server gave it from its service.</summary>
internal static class InheritedValues
{
    private const double DefaultCostPerMinute = 1;

    /// <summary>A copy without its terms and the values that they gave. It stays when its service is edited.</summary>
    public static Ship OwnValues(this Ship ship)
    {
        var own = new Ship(ship) { Terms = null };
        var inherited = ship.Terms?.Inherited ?? new();
        foreach (var field in Ship.Descriptor.Fields.InFieldNumberOrder().Where(field => field.IsSetIn(inherited)))
        {
            if (Equals(field.Accessor.GetValue(ship), field.Accessor.GetValue(inherited)))
                field.Accessor.Clear(own);
        }

        // The server fills in this cost even where nobody gave one.
        var statesCost = inherited.HasCostPerMinute || ship.Terms?.OwnDefaults.Contains("cost_per_minute") == true;
        if (own.CostPerMinute == DefaultCostPerMinute && !statesCost)
            own.ClearCostPerMinute();
        return own;
    }

    /// <summary>Whether two states of a row differ at most in what a ship has from its service.</summary>
    public static bool HasSameOwnValues(this Change one, Change other) =>
        one.Equals(other) || (one.PutShip is { } ship && ship.OwnValues().Equals(other.PutShip?.OwnValues()));
}
