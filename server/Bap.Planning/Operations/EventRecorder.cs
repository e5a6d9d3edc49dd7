using Bap.Planning.Model;
using NodaTime;

namespace Bap.Planning.Operations;

/// <summary>Works out what an event makes of a ship, and words it for the log.</summary>
/// <param name="situation">Of the plan in force, now.</param>
/// <param name="ship">As it is stored.</param>
public sealed class EventRecorder(Situation situation, Ship ship)
{
    private Instance Instance => situation.Recorded;

    /// <exception cref="ImpossibleRecordException">It cannot be so.</exception>
    public (Ship Ship, string Description) Record(ShipEvent happened)
    {
        var changed = happened.IsWithdrawn ? Withdraw(happened.Kind) : Apply(happened);
        var faults = FactRules.NewFaults(ship, changed, situation.WithPast.Now!.Value, Instance.Settings);
        if (faults.FirstOrDefault() is (not null, var fault))
            throw new ImpossibleRecordException("time", fault);

        if (happened.IsWithdrawn)
            return (changed, $"withdrew that {ship.Label} {Statement(ship, happened.Kind)}");

        var replaced = ValueOf(ship, happened.Kind) is { } old ? $" (was {old})" : "";
        var restored = ship.Status != changed.Status && happened.Kind != EventKind.Omitted ? ", and calls again" : "";
        return (changed, $"{ship.Label} {Statement(changed, happened.Kind)}{replaced}{restored}");
    }

    private Ship Apply(ShipEvent happened)
    {
        var time = happened.Time;
        var calling = ship.Status == ShipStatus.Cancelled ? ship with { Status = ShipStatus.Expected } : ship;
        return happened.Kind switch
        {
            EventKind.Eta when ship.HasBerthed =>
                throw Refusal($"{Statement(ship, EventKind.Berthed)}, so it has no ETA"),
            EventKind.Eta when ship.HasArrived =>
                throw Refusal($"{Statement(ship, EventKind.Arrived)}, so it has no ETA"),
            EventKind.Eta => calling with { Arrival = time, ForecastEnd = null },
            EventKind.Arrived => calling with
            {
                Arrival = time,
                HasArrived = true,
                EstimatedArrival = ship.HasArrived ? ship.EstimatedArrival : ship.Arrival,
            },
            EventKind.Berthed => Berthed(calling, happened),
            EventKind.Etd => WithForecast(time),
            EventKind.Sailed when !ship.HasBerthed => throw Refusal($"cannot have sailed: {NoBerthingOnRecord()}"),
            EventKind.Sailed => ship with { ActualEnd = time },
            _ when ship.HasBerthed => throw Refusal($"{Statement(ship, EventKind.Berthed)}, so it is not omitted"),
            _ => ship with { Status = ShipStatus.Cancelled },
        };
    }

    private Ship Withdraw(EventKind kind) => kind switch
    {
        EventKind.Eta => throw Refusal("needs an ETA; record another one"),
        _ when Statement(ship, kind) is null => throw Refusal("has no such record to withdraw"),
        EventKind.Arrived =>
            ship with { Arrival = ship.EstimatedArrival ?? ship.Arrival, HasArrived = false, EstimatedArrival = null },
        EventKind.Berthed when ship.HasSailed =>
            throw Refusal($"{Statement(ship, EventKind.Sailed)}; withdraw that first"),
        EventKind.Berthed => ship with
        {
            ActualBerthId = null,
            ActualStart = null,
            ActualPosition = null,
            ActualCranes = null,
            ActualFirstCrane = null,
            ForecastEnd = null,
        },
        EventKind.Etd => ship with { ForecastEnd = null },
        EventKind.Sailed => ship with { ActualEnd = null },
        _ => ship with { Status = ShipStatus.Expected },
    };

    private Ship Berthed(Ship calling, ShipEvent happened)
    {
        var (berth, position) = new BerthingPlace(situation, ship).Of(happened);
        var staysPut = berth.Id == ship.ActualBerthId && position == ship.ActualPosition;
        if (happened.Cranes is not null && berth.Cranes == 0)
            throw new ImpossibleRecordException("cranes", $"berth {berth.Name} has no cranes");

        return calling with
        {
            ActualBerthId = berth.Id,
            ActualStart = happened.Time,
            ActualPosition = position,
            ActualCranes = happened.Cranes ?? (berth.Id == ship.ActualBerthId ? ship.ActualCranes : null),
            ActualFirstCrane = staysPut && happened.Cranes is null ? ship.ActualFirstCrane : null,
            ForecastEnd = ship.ForecastEnd > happened.Time ? ship.ForecastEnd : null,
        };
    }

    private Ship WithForecast(Instant time)
    {
        if (ship.HasSailed)
            throw Refusal($"{Statement(ship, EventKind.Sailed)}, so it has no ETD");
        if (situation.VisitOf(ship) is not { Ship.HasBerthed: true } visit)
            throw Refusal("is not alongside, so it has no ETD; record its berthing first");
        if (time <= visit.Start)
            throw Refusal($"cannot sail on {Text(time)}, as it berthed only on {Text(visit.Start)}", "time");
        return ship with { ForecastEnd = time };
    }

    private string NoBerthingOnRecord() => situation.PlannedVisitOf(ship) is { } planned
        ? $"no berthing is recorded. Record that first; it was planned for {Text(planned.Start)}"
        : "no berthing is recorded. Record that first";

    /// <summary>What is on record of this kind, as the rest of a sentence. Null if nothing is.</summary>
    private string? Statement(Ship call, EventKind kind) => (kind, ValueOf(call, kind)) switch
    {
        (EventKind.Omitted, _) when call.Status == ShipStatus.Cancelled => "is omitted",
        (_, null) => null,
        (EventKind.Eta, var value) => $"is expected on {value}",
        (EventKind.Arrived, var value) => $"arrived on {value}",
        (EventKind.Berthed, var value) => $"berthed on {value}",
        (EventKind.Etd, var value) => $"is expected to sail on {value}",
        (_, var value) => $"sailed on {value}",
    };

    private string? ValueOf(Ship call, EventKind kind) => kind switch
    {
        EventKind.Eta => Text(call.Arrival),
        EventKind.Arrived when call.HasArrived => Text(call.Arrival),
        EventKind.Berthed when call.ActualStart is { } start => $"{Text(start)} at {PlaceOf(call)}",
        EventKind.Etd when call.ForecastEnd is { } forecast => Text(forecast),
        EventKind.Sailed when call.ActualEnd is { } end => Text(end),
        _ => null,
    };

    private string PlaceOf(Ship call)
    {
        var place = Instance.Berths.First(berth => berth.Id == call.ActualBerthId).PlaceOf(call, call.ActualPosition);
        return call.ActualCranes is { } count ? $"{place} with {count} crane{(count == 1 ? "" : "s")}" : place;
    }

    private string Text(Instant moment) => Instance.Settings.Text(moment);

    private ImpossibleRecordException Refusal(string predicate, string field = "kind") =>
        new(field, $"{ship.Label} {predicate}");
}
