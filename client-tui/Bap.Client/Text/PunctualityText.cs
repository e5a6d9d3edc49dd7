using Bap.V1;

namespace Bap.Client.Text;

/// <summary>Says how calls stand to their services' weekly windows.</summary>
public static class PunctualityText
{
    private const int MostNamed = 10;

    /// <summary>Empty for a call that has no window.</summary>
    public static string Of(Ship ship) => ship.Terms?.Punctuality switch
    {
        Punctuality.Early => "early",
        Punctuality.OnTime => "on time",
        Punctuality.OutOfWindow => "out of window",
        _ => "",
    };

    /// <summary>Empty for a call that is on time too.</summary>
    public static string Notable(Ship ship) => ship.Terms?.Punctuality == Punctuality.OnTime ? "" : Of(ship);

    public static bool IsOutOfWindow(Ship ship) => ship.Terms?.Punctuality == Punctuality.OutOfWindow;

    /// <summary>How many services there are, and which calls that have not sailed are out of window.</summary>
    public static IEnumerable<string> Summary(Instance instance)
    {
        if (instance.Services.Count == 0)
            yield break;

        var names = instance.Services.DistinctBy(service => service.Name.Trim(), StringComparer.OrdinalIgnoreCase);
        var services = Numbers.Count(names.Count(), "weekly service");
        var missed = instance.Ships
            .Where(ship => IsOutOfWindow(ship) && ship is { ActualEnd: null, Status: not ShipStatus.Cancelled })
            .OrderBy(ship => ship.Arrival)
            .ToList();
        if (missed.Count == 0)
        {
            yield return $"{services}. No call is out of window.";
            yield break;
        }

        var clock = new PortClock(instance.Settings);
        yield return $"{services}. {Numbers.Count(missed.Count, "call")} out of window:";
        foreach (var ship in missed.Take(MostNamed))
        {
            var delay = clock.Span(ship.Arrival - ship.Terms.Window.Start);
            yield return $"  {ship.Name}, {clock.Moment(ship.Arrival)}: {delay} after {ship.Terms.Service} opens";
        }

        if (missed.Count > MostNamed)
            yield return $"  and {missed.Count - MostNamed:N0} more";
    }
}
