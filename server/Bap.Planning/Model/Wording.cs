using System.Globalization;
using NodaTime;

namespace Bap.Planning.Model;

/// <summary>Times, counts and places, as sentences for people give them.</summary>
public static class Wording
{
    /// <summary><c>Mon 2 Mar 06:30</c></summary>
    public static string Text(this Settings settings, Instant moment) => settings.PlainUnits
        ? $"{moment.ToUnixTimeSeconds() / NodaConstants.SecondsPerMinute}"
        : moment.InZone(settings.Zone).ToString("ddd d MMM HH:mm", CultureInfo.InvariantCulture);

    /// <summary><c>1 ship</c> or <c>1,200 ships</c></summary>
    public static string Count(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count:N0} {noun}s";

    /// <summary><c>Cais 300-566 m (B2)</c>, or the name alone of a discrete berth.</summary>
    public static string PlaceOf(this Berth berth, Ship ship, decimal? position)
    {
        if (!berth.IsContinuous || position is null)
            return berth.Name;

        var stretch = ship.StretchAt(position.Value);
        var metres = $"{berth.Name} {stretch} m";
        return berth.MarkAt(stretch.Middle) is { } mark ? $"{metres} ({mark.Name})" : metres;
    }

    public static string Place(this CostedVisit visit) =>
        visit.Berth.PlaceOf(visit.Ship, visit.Visit.Placement.Position);
}
