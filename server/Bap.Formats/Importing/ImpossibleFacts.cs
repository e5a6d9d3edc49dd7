using Bap.Formats.Diagnostics;
using Bap.Formats.Rows;
using Bap.Planning.Model;
using Bap.Planning.Operations;
using NodaTime;

namespace Bap.Formats.Importing;

/// <summary>Refuses a row's facts that are still to come, or out of order with its others or the stored.</summary>
internal static class ImpossibleFacts
{
    private static readonly Instant EndOfTime = Instant.MaxValue - FactRules.ClockStep;

    /// <param name="entry">With what it keeps of the stored ship.</param>
    /// <param name="now">Null for an instance that is not published, which may be an exercise in any week.</param>
    public static void Refuse(ShipEntry entry, Ship? stored, Instant? now, Settings settings, FindingLog findings)
    {
        var ((ship, locationOf), row, times) = entry;
        var firstFact = times.Ata ?? times.Atb ?? times.Atd;
        if (now is null && firstFact is null)
            return;

        // A time that is not stored must be possible too, as the handling may come from it.
        var reported = ship with
        {
            ActualStart = ship.ActualStart ?? times.Atb?.Moment,
            ActualEnd = ship.ActualEnd ?? times.Atd?.Moment,
        };
        if (reported is { HasArrived: true, HasBerthed: false } && reported.ActualEnd <= reported.Arrival)
            findings.Refuse(locationOf("actual_end"), $"must be after the arrival, {settings.Text(ship.Arrival)}");
        foreach (var (field, description) in FactRules.NewFaults(stored, reported, now ?? EndOfTime, settings))
        {
            // Of two times that clash, the row may hold only the earlier.
            var location = locationOf(field);
            var isInRow = location.Value != "" || firstFact is null;
            findings.Refuse(isInRow ? location : row.LocationOf(firstFact!.Column), description);
            findings.SuppressFaultsAt(location);
        }
    }
}
