using Bap.Formats.Diagnostics;
using Bap.Planning.Model;
using Bap.Planning.Operations;

namespace Bap.Formats.Revising;

/// <summary>Decides what becomes of the stored ships that a newer line-up does not list.</summary>
internal static class UnlistedShips
{
    /// <summary>Those that have berthed. The others go, with a warning for each that is or may be in port.</summary>
    /// <param name="inForce">Null unless the instance is published.</param>
    public static List<Ship> Keep(
        IEnumerable<Ship> unlisted, Situation? inForce, Settings settings, SourceLocation file, FindingLog findings)
    {
        var byBerthed = unlisted.ToLookup(ship => ship.HasBerthed);
        List<Ship> presumedSailed = [];
        foreach (var ship in byBerthed[false].Where(ship => ship.Status != ShipStatus.Cancelled))
        {
            var state = inForce?.StateOf(ship);
            if (state == CallState.PresumedSailed)
            {
                presumedSailed.Add(ship);
            }
            else if (state == CallState.PresumedAlongside)
            {
                var since = settings.Text(inForce!.VisitOf(ship)!.Start);
                findings.Warn(
                    file,
                    $"lacks {ship.Label}, which is removed although it is presumed alongside since {since}; "
                    + "if it did berth, record its berthing before the import, or add the ship again with it");
            }
            else if (ship.HasArrived)
            {
                findings.Warn(
                    file, $"lacks {ship.Label}, which is removed although it arrived {settings.Text(ship.Arrival)}");
            }
        }

        if (presumedSailed.Count > 0)
        {
            var names = Excerpt.List(presumedSailed.Select(ship => ship.Name));
            findings.Warn(
                file,
                $"lacks ships that are only presumed to have sailed, which are removed: {names}; "
                + "a call stays for the figures if its berthing is recorded");
        }

        return [.. byBerthed[true]];
    }
}
