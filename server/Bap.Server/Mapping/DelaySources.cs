using Bap.Planning.Advice;
using Bap.Solver.Advice;
using NodaTime;

namespace Bap.Server.Mapping;

/// <summary>Says where the delays of each service in a replay came from.</summary>
internal static class DelaySources
{
    /// <summary>Empty if there is neither a service nor a record to tell of.</summary>
    public static List<V1.ServiceDelays> Of(DelayRisk risk, Delays delays, V1.Delays? asked)
    {
        var services = risk.Ships.Select(one => one.Visit.Ship)
            .Where(ship => !ship.HasBerthed)
            .Select(DelayRecord.ServiceOf)
            .Distinct(DelayRecord.NameComparer)
            .OrderBy(service => service is "")
            .ThenBy(service => service, DelayRecord.NameComparer)
            .Select(service => Of(service, delays, asked))
            .ToList();
        return services is [{ Service: "", ArrivalCalls: 0, HandlingCalls: 0 }] ? [] : services;
    }

    private static V1.ServiceDelays Of(string service, Delays delays, V1.Delays? asked)
    {
        var arrivals = delays.RecordedArrivals.Of(service);
        var overruns = delays.RecordedOverruns.Of(service);
        var arrival = arrivals is null ? delays.Arrival : Duration.FromSeconds(Math.Round(arrivals.Values.Average()));
        return new()
        {
            Service = service,
            ArrivalSource = SourceOf(arrivals, isGiven: asked?.ArrivalDelay is not null),
            ArrivalCalls = arrivals?.Values.Count ?? 0,
            MeanArrivalDelay = arrival.ToMessage(),
            HandlingSource = SourceOf(overruns, isGiven: asked?.HasHandlingDelay == true),
            HandlingCalls = overruns?.Values.Count ?? 0,
            MeanHandlingDelay = overruns?.Values.Average() ?? delays.Handling,
        };
    }

    private static V1.DelaySource SourceOf(DelaySample? sample, bool isGiven) => sample switch
    {
        { IsOfService: true } => V1.DelaySource.ServiceRecord,
        not null => V1.DelaySource.TerminalRecord,
        _ when isGiven => V1.DelaySource.Given,
        _ => V1.DelaySource.Default,
    };
}
