using Bap.Planning.Model;
using NodaTime;

namespace Bap.Planning.Timing;

public enum Movement
{
    Berthing,
    Sailing,
}

/// <summary>What keeps a ship from berthing or sailing.</summary>
public enum MovementBar
{
    /// <summary>The port is stopped.</summary>
    NoMovements,

    /// <summary>The water is too low.</summary>
    Tide,

    /// <summary>It is outside the ship's own hours.</summary>
    ManoeuvreHours,
}

/// <summary>When ships may berth and sail. The solver compiles this into windows, and is tested against it.</summary>
public static class Movements
{
    /// <summary>A ship without a draft counts as drawing nothing.</summary>
    public static decimal DraftWhen(this Ship ship, Movement movement) =>
        (movement == Movement.Berthing ? ship.Draft : ship.SailingDraft) ?? 0;

    /// <summary>False if the ship may surely move at any time.</summary>
    public static bool AreLimited(Ship ship, Instance instance) =>
        instance.Settings.NoMovements.Count > 0 || !instance.Tides.IsEmpty || !ship.ManoeuvreHours.IsAlwaysOpen;

    /// <summary>Null if the ship may move then.</summary>
    public static MovementBar? BarTo(Ship ship, Movement movement, Instant moment, Instance instance)
    {
        if (instance.Settings.Stops.CoveredUntil(moment) is not null)
            return MovementBar.NoMovements;
        if (Channel.Of(instance) is { } channel && !channel.Floats(ship.DraftWhen(movement), moment))
            return MovementBar.Tide;
        if (!ship.ManoeuvreHours.IsAlwaysOpen && !ship.ManoeuvreHours.IsOpenAt(moment, instance.Settings.Zone))
            return MovementBar.ManoeuvreHours;
        return null;
    }

    /// <summary>The end of the work if the ship may sail then, or else the first whole minute when it may.</summary>
    public static Instant Departure(Ship ship, Instant workEnd, Instance instance)
    {
        var moment = workEnd;
        while (BarTo(ship, Movement.Sailing, moment, instance) is { } bar)
        {
            var barredUntil = bar switch
            {
                MovementBar.NoMovements => instance.Settings.Stops.CoveredUntil(moment)!.Value,
                MovementBar.ManoeuvreHours => ship.ManoeuvreHours.NextOpening(moment, instance.Settings.Zone),
                _ => Channel.Of(instance)!.NextAfloat(ship.DraftWhen(Movement.Sailing), moment),
            };
            moment = TideTable.WholeMinuteFrom(barredUntil);
        }

        return moment;
    }
}
