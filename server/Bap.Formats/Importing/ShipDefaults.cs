using Bap.Formats.Diagnostics;
using Bap.Planning.Model;
using Bap.Planning.Validation;
using NodaTime;

namespace Bap.Formats.Importing;

/// <summary>What <c>--length</c> and <c>--moves-per-hour</c> give to ships, and the advice to use them.</summary>
internal static class ShipDefaults
{
    private const decimal FewestMovesPerHour = 0.01m;

    /// <summary>The options without those that are at fault.</summary>
    public static ImportOptions Check(ImportOptions options, FindingLog findings)
    {
        if (ValueRules.Metres(options.Length) is { } fault)
        {
            findings.Refuse(SourceLocation.Option("length", $"{options.Length}"), fault);
            options = options with { Length = null };
        }

        if (options.MovesPerHour is < FewestMovesPerHour or > Limits.Factor)
        {
            findings.Refuse(
                SourceLocation.Option("moves_per_hour", $"{options.MovesPerHour}"),
                $"must be from {FewestMovesPerHour} to {Limits.Factor:N0}");
            options = options with { MovesPerHour = null };
        }

        return options;
    }

    /// <summary>Rounded up to a minute. Null without a rate, and for moves that are absent or out of range.</summary>
    public static Duration? HandlingFrom(int? moves, ImportOptions options) =>
        moves is > 0 and <= Limits.Moves && options.MovesPerHour is { } rate
            ? Duration.FromMinutes((long)Math.Ceiling(NodaConstants.MinutesPerHour * moves.Value / rate))
            : null;

    public static Ship Apply(Ship ship, ImportOptions options)
    {
        if (ship.Length is null && options.Length is not null)
            ship = ship with { Length = options.Length };
        if (LacksFixedHandling(ship) && HandlingFrom(ship.Moves, options) is { } handling)
            ship = ship with { Handling = handling };
        return ship;
    }

    /// <summary>Its moves give it a handling. A length goes to the ships that are then still without one.</summary>
    public static Service Apply(Service service, ImportOptions options) =>
        service with { Values = Apply(service.Values, options with { Length = null }) };

    /// <summary>Warns once of the ships that lack a length that they need, and once for a handling.</summary>
    public static void WarnOfLacks(ParsedRows rows, FindingLog findings)
    {
        var berths = rows.Berths.Select(berth => berth.Value).ToList();
        var calling = rows.Ships.Where(ship => ship.Value.Status != ShipStatus.Cancelled).ToList();
        if (berths.Exists(berth => berth.IsContinuous))
        {
            Warn(
                calling.FindAll(ship => ship.Value.Length is null),
                "length",
                "and a continuous quay needs one; --length 250 gives one to the ships that have none");
        }

        if (berths.TrueForAll(berth => berth.Cranes == 0))
        {
            var lacking = calling.FindAll(ship => ship.Value is { Handling: null, BerthHandlings.Count: 0 });
            var remedy = lacking.TrueForAll(ship => ship.Value.Moves is null)
                ? "give the berths their cranes"
                : "--moves-per-hour 80 makes a handling from the moves";
            Warn(lacking, "handling", $"and no berth has cranes; {remedy}");
        }

        void Warn(List<Sourced<Ship>> ships, string field, string remedy)
        {
            if (ships.Count == 0)
                return;

            var others = ships.Count > 1 ? $" here and for {ships.Count - 1:N0} more" : "";
            findings.Warn(ships[0].LocationOf(field), $"is missing{others}, {remedy}");
        }
    }

    private static bool LacksFixedHandling(Ship ship) =>
        ship.Handling is null && ship.BerthHandlings.Values.All(handling => handling is null);
}
