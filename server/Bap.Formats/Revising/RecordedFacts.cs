using Bap.Formats.Importing;
using Bap.Formats.Rows;
using Bap.Planning.Model;

namespace Bap.Formats.Revising;

/// <summary>Keeps a row's estimates, which may be out of date, from undoing what is recorded of its call.</summary>
/// <param name="keptColumns">Gains the columns in which the ship stays as stored, although the row differs.</param>
internal sealed class RecordedFacts(Ship stored, ShipEntry entry, bool isPublished, List<string> keptColumns)
{
    private readonly Ship read = entry.Ship.Value;

    /// <param name="ship">The row's ship, with what it inherits.</param>
    public Ship Protect(Ship ship) => KeepForecast(KeepStay(KeepStatus(KeepArrival(ship))));

    private Ship KeepArrival(Ship ship)
    {
        if (read.HasArrived)
        {
            return stored.HasArrived || entry.Times.Ata is null
                ? ship
                : ship with { EstimatedArrival = ship.EstimatedArrival ?? stored.Arrival };
        }

        // An actual berthing stands in for an arrival only if there is no better one.
        var isStandIn = entry.Times.Arrival == entry.Times.Atb && stored.Arrival <= read.Arrival;
        var isRecorded = stored.HasArrived || (isPublished && stored.HasBerthed);
        if (!(isStandIn || isRecorded) || read.Arrival == stored.Arrival)
            return ship;

        keptColumns.Add("arrival");
        return ship with { Arrival = stored.Arrival };
    }

    private Ship KeepStatus(Ship ship)
    {
        var wasOmitted = stored.Status == ShipStatus.Cancelled;
        var isOmitted = ship.Status == ShipStatus.Cancelled;
        if (wasOmitted && entry.Times.Atb is not null && read.HasBerthed && !stored.HasBerthed)
        {
            keptColumns.Remove("status");
            return ship with { Status = read.Status };
        }

        if (!isPublished || wasOmitted == isOmitted || (isOmitted && !stored.HasBerthed))
            return ship;

        var reason = wasOmitted
            ? "the call is recorded as omitted; if it comes after all, record its ETA"
            : "the ship has berthed";
        entry.Row.Warn("status", $"is not taken, because {reason}");
        keptColumns.Add("status");
        return ship with { Status = stored.Status };
    }

    /// <summary>A ship that has berthed needs no new handling. Once it has sailed, estimates give none.</summary>
    private Ship KeepStay(Ship ship)
    {
        if (stored.HasBerthed && MissingHandling.IsLackedBy(ship))
            return ship with { Handling = stored.Handling };
        if (!entry.IsHandlingFromTimes || !ship.HasSailed || entry.Times is { Atb: not null, Atd: not null })
            return ship;
        if (entry.Times.Atd is not null && ship.ActualEnd > ship.ActualStart && ship.ActualEnd != stored.ActualEnd)
            return ship with { Handling = ship.ActualEnd - ship.ActualStart };
        return stored.HasSailed ? ship with { Handling = stored.Handling } : ship;
    }

    private Ship KeepForecast(Ship ship)
    {
        if (entry.Row.Text("forecast_end") is not null || (stored.ForecastEnd is null && !ship.HasSailed))
            return ship;

        // An ETD that gives the stored handling again is no news, so a forecast that differs was made since.
        var repeatsEtd = entry.IsHandlingFromTimes
            && read.Handling == stored.Handling
            && read.ActualStart == stored.ActualStart;
        if ((repeatsEtd || ship.HasSailed) && ship.ForecastEnd != stored.ForecastEnd)
        {
            keptColumns.Add("forecast_end");
            ship = ship with { ForecastEnd = stored.ForecastEnd };
        }

        // A forecast is over once the ship has sailed, and void if the berthing turns out to be later.
        var isVoid = ship.ForecastEnd <= ship.ActualStart && !ship.HasSailed;
        if (isVoid || ship.HasSailed)
            keptColumns.Remove("forecast_end");
        return isVoid ? ship with { ForecastEnd = null } : ship;
    }
}
