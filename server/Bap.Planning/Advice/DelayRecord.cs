using Bap.Planning.Model;

namespace Bap.Planning.Advice;

/// <summary>The recorded values that a ship's delay is drawn from.</summary>
/// <param name="IsOfService">Whether they are its service's own, and not the whole terminal's.</param>
public sealed record DelaySample(IReadOnlyList<double> Values, bool IsOfService);

/// <summary>One kind of delay as past calls had it, by service.</summary>
public sealed class DelayRecord
{
    private const int FewestOfService = 5;
    private const int FewestOfTerminal = 10;

    private readonly Dictionary<string, DelaySample> byService;
    private readonly DelaySample? ofTerminal;

    /// <param name="delayOf">Null for a call that does not tell.</param>
    public DelayRecord(IEnumerable<Ship> calls, Func<Ship, double?> delayOf)
    {
        var known = calls.Select(call => (Service: ServiceOf(call), Delay: delayOf(call)))
            .Where(call => call.Delay is not null)
            .OrderBy(call => call.Delay)
            .ToList();
        byService = known.GroupBy(call => call.Service, call => call.Delay!.Value, NameComparer)
            .Where(service => service.Key is not "" && service.Count() >= FewestOfService)
            .ToDictionary(service => service.Key, service => new DelaySample([.. service], true), NameComparer);
        if (known.Count >= FewestOfTerminal)
            ofTerminal = new(known.ConvertAll(call => call.Delay!.Value), IsOfService: false);
    }

    public static DelayRecord Empty { get; } = new([], _ => null);

    public static StringComparer NameComparer => StringComparer.OrdinalIgnoreCase;

    /// <summary>Empty for a ship without one.</summary>
    public static string ServiceOf(Ship ship) => (ship.Terms?.Window?.Service ?? ship.Service ?? "").Trim();

    /// <summary>Null if neither the service nor the terminal has enough calls.</summary>
    public DelaySample? Of(string service) => byService.GetValueOrDefault(service) ?? ofTerminal;
}
