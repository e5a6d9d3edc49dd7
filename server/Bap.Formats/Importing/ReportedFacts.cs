using Bap.Formats.Diagnostics;
using Bap.Formats.Rows;
using Bap.Formats.Values;
using Bap.Planning.Model;
using Bap.Planning.Operations;

namespace Bap.Formats.Importing;

/// <summary>
/// Makes a ship's facts of its row's ATB and ATD. A berthing needs a place, and a sailing a berthing. Where nothing
/// gives them, the time is left out with a warning.
/// </summary>
/// <param name="onlyBerth">Null unless the instance is known to have just one.</param>
/// <param name="inForce">Null unless the instance is published.</param>
internal sealed class ReportedFacts(BerthNames berths, Berth? onlyBerth, Situation? inForce)
{
    private const string PlannedAgain = "planned like a ship that is still to come";

    private readonly List<(ShipEntry Entry, string Column, string Problem)> unstored = [];

    /// <param name="stored">The same call, if the instance has it.</param>
    public ShipEntry Apply(ShipEntry entry, Ship? stored)
    {
        var ship = WithSailing(WithBerthing(entry, stored), entry, stored);
        if (entry.Times is { Atb: { } berthing, Etd: { } departure, Atd: null } && ship is { HasSailed: false })
        {
            if (departure.Moment <= berthing.Moment)
                entry.Row.Warn(departure.Column, "is not after the actual berthing, so it is taken to be out of date");
            else if (ship.HasBerthed)
                ship = ship with { ForecastEnd = ship.ForecastEnd ?? departure.Moment };
        }

        return entry.With(ship);
    }

    /// <summary>One warning for each reason, at the first row that has it.</summary>
    public void WarnOfUnstored()
    {
        foreach (var same in unstored.GroupBy(one => (one.Column, one.Problem), one => one.Entry))
        {
            var names = Excerpt.List(same.Select(entry => entry.Ship.Value.Name));
            var ships = same.Count() > 1 ? $"{same.Count():N0} ships ({names}) are each" : $"{names} is";
            same.First().Row.Warn(same.Key.Column, $"{same.Key.Problem}; so {ships} {PlannedAgain}");
        }
    }

    private Ship WithBerthing(ShipEntry entry, Ship? stored)
    {
        var row = entry.Row;
        var ship = entry.Ship.Value;
        if (entry.Times.Atb is not { } berthing)
        {
            var lacksPlace = ship is { HasBerthed: true, ActualBerthId: null } && stored?.ActualBerthId is null;
            return lacksPlace && NamedBerth(row) is { } named ? At(named, ship, entry, stored) : ship;
        }

        if (ship.ActualStart is { } start && start != berthing.Moment)
            row.Warn(berthing.Column, "is ignored, because the row has an actual_start");
        ship = ship with { ActualStart = ship.ActualStart ?? berthing.Moment };
        if (ship.ActualBerthId is not null)
            return ship;
        if ((row.Text("berth") is null ? UnnamedBerth(stored) : NamedBerth(row)) is { } berth)
            return At(berth, ship, entry, stored);
        if (stored is { HasBerthed: true })
            return ship;

        var reason = row.Text("berth") is null ? "the row names no berth" : "the row's berth is not one of the berths";
        unstored.Add((entry, berthing.Column, $"is not stored, because {reason}"));
        return entry.Ship.Value;
    }

    private Ship WithSailing(Ship ship, ShipEntry entry, Ship? stored)
    {
        var hasBerthed = ship.HasBerthed || stored is { HasBerthed: true };
        if (entry.Times.Atd is not { } sailing)
        {
            var hasSailed = ship.HasSailed || stored is { HasSailed: true };
            if (hasSailed || entry.Row.Text("status") is not { } status || !StatusParser.IsOver(status))
                return ship;
            if (hasBerthed)
                entry.Row.Warn("status", "says that the call is over, but without an ATD the ship stays alongside");
            else if (entry.Times.Atb is null)
                unstored.Add((entry, "status", "says that the call is over, but the row has no ATB and ATD"));
            return ship;
        }

        if (ship.ActualEnd is { } end && end != sailing.Moment)
            entry.Row.Warn(sailing.Column, "is ignored, because the row has an actual_end");
        if (hasBerthed)
            return ship with { ActualEnd = ship.ActualEnd ?? sailing.Moment };

        // An ATB that is not stored has its own warning.
        if (entry.Times.Atb is null)
            unstored.Add((entry, sailing.Column, "is not stored, because no ATB says when the ship berthed"));
        return ship;
    }

    private Berth? NamedBerth(InputRow row) => row.Text("berth") is { } name ? berths.FindPlace(name)?.Berth : null;

    private Berth? UnnamedBerth(Ship? stored) =>
        berths.WithId(stored?.ActualBerthId) ?? berths.WithId(PlannedPlace(stored)?.BerthId) ?? onlyBerth;

    private Placement? PlannedPlace(Ship? stored) => stored is null ? null : inForce?.PlannedVisitOf(stored)?.Placement;

    /// <summary>Without a position in its row, a ship lies where it was recorded, or else planned.</summary>
    private Ship At(Berth berth, Ship ship, ShipEntry entry, Ship? stored)
    {
        ship = ship with { ActualBerthId = berth.Id };
        if (!berth.IsContinuous || ship.ActualPosition is not null)
            return ship;
        if (entry.Position is { } position)
            return ship with { ActualPosition = position };

        var isRecorded = stored?.ActualBerthId == berth.Id;
        return !isRecorded && PlannedPlace(stored) is { } planned && planned.BerthId == berth.Id
            ? ship with { ActualPosition = planned.Position }
            : ship;
    }
}
