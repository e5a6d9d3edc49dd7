using Bap.Formats.Diagnostics;
using Bap.Formats.Rows;
using Bap.Formats.Values;
using Bap.Planning.Model;
using NodaTime;

namespace Bap.Formats.Importing;

/// <summary>Warns of values that the model allows but that are probably mistakes. They are imported as given.</summary>
internal static class PlausibilityWarnings
{
    private const decimal LongestShip = 500;
    private const decimal DeepestDraft = 30;

    private static readonly Duration FarApart = Duration.FromDays(300);

    public static void Raise(List<ShipEntry> entries, FindingLog findings)
    {
        var firstLines = new Dictionary<(string Name, Instant Arrival), int>();
        foreach (var entry in entries)
        {
            var (ship, locationOf) = entry.Ship;
            WarnOfValues(entry.Ship, findings);
            var call = (TextFolding.Fold(ship.Name), ship.Arrival);
            if (!firstLines.TryAdd(call, entry.Row.Location.Line))
            {
                var warning = $"repeats the ship and the arrival of line {firstLines[call]}; both are planned";
                findings.Warn(locationOf("name"), warning);
            }
        }

        // A mistyped year leaves one ship far from all the others.
        var byArrival = entries.Select(entry => entry.Ship).OrderBy(ship => ship.Value.Arrival).ToList();
        if (byArrival is [var first, var second, .., var lastButOne, var last])
        {
            WarnIfFarFrom(first, second.Value, findings);
            WarnIfFarFrom(last, lastButOne.Value, findings);
        }
    }

    public static void WarnOfValues(Sourced<Ship> sourced, FindingLog findings)
    {
        var (ship, locationOf) = sourced;
        if (ship.Length > LongestShip)
        {
            var warning = $"makes a ship of {ship.Length:#,0.##} m; has it lost its decimal mark?";
            findings.Warn(locationOf("length"), warning);
        }

        if (ship.Draft > DeepestDraft)
        {
            var warning = $"makes a draft of {ship.Draft:#,0.##} m; is it in feet, or has it lost its decimal mark?";
            findings.Warn(locationOf("draft"), warning);
        }

        if (ship.Deadline < ship.Arrival)
            findings.Warn(locationOf("deadline"), "is before the arrival, so the ship is late whatever the plan");
    }

    private static void WarnIfFarFrom(Sourced<Ship> ship, Ship nearest, FindingLog findings)
    {
        var apart = ship.Value.Arrival - nearest.Arrival;
        if (Duration.Max(apart, -apart) > FarApart)
        {
            findings.Warn(
                ship.LocationOf("arrival"), "is most of a year or more from every other ship; is the year right?");
        }
    }
}
