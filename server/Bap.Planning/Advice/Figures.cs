using Bap.Planning.Model;
using NodaTime;

namespace Bap.Planning.Advice;

/// <summary>What plans are compared by, beside their cost.</summary>
public sealed record Figures
{
    public int ServedShips { get; private init; }

    public int UnservedShips { get; private init; }

    /// <summary>The ships that a berth could serve, but that the plan lacks.</summary>
    public int MissingShips { get; private init; }

    public int CancelledShips { get; private init; }

    public int LateShips { get; private init; }

    public int WaitingShips { get; private init; }

    public Duration MeanWait { get; private init; }

    public Duration LongestWait { get; private init; }

    /// <summary>The share of the served ships that do not wait.</summary>
    public double OnArrival => ServedShips == 0 ? 0 : (double)(ServedShips - WaitingShips) / ServedShips;

    /// <summary>
    /// For each berth, the share of the time from the first arrival to the last departure with a ship. Along a
    /// continuous berth a ship counts for the share of the metres that it covers.
    /// </summary>
    public IReadOnlyList<(Berth Berth, double Share)> Occupancy { get; private init; } = [];

    /// <summary>
    /// The mean of <see cref="Occupancy"/>. If there is a continuous berth, each berth counts by its length.
    /// </summary>
    public double OverallOccupancy { get; private init; }

    /// <summary>
    /// The ships' metres times their hours alongside, over the berths' metres times the plan's hours. It means the same
    /// for either layout. Null unless all the berths and the served ships have a length.
    /// </summary>
    public double? MetreOccupancy { get; private init; }

    /// <summary>For each berth with cranes, the crane time that is worked over that which is available.</summary>
    public IReadOnlyList<(Berth Berth, double Share)> CraneUse { get; private init; } = [];

    /// <summary>The same for all cranes together. Null if no berth has any.</summary>
    public double? OverallCraneUse { get; private init; }

    public static Figures Of(Plan plan, Instance instance)
    {
        var visits = plan.Visits;
        var use = new Utilisation(visits, instance);
        var calling = instance.CallingShips.Count();

        // A person's plan may berth a ship before it arrives. That does not make up for another ship's wait.
        var waits = visits.Select(visit => Duration.Max(Duration.Zero, visit.Wait)).DefaultIfEmpty().ToList();
        return new()
        {
            ServedShips = visits.Count,
            UnservedShips = plan.Unserved.Count,
            MissingShips = calling - visits.Count - plan.Unserved.Count,
            CancelledShips = instance.Ships.Count - calling,
            LateShips = visits.Count(visit => visit.Late > Duration.Zero),
            WaitingShips = waits.Count(wait => wait > Duration.Zero),
            MeanWait = Duration.FromSeconds((long)Math.Round(waits.Average(wait => wait.TotalSeconds))),
            LongestWait = waits.Max(),
            Occupancy = use.Occupancy,
            OverallOccupancy = use.OverallOccupancy(),
            MetreOccupancy = use.MetreOccupancy(),
            CraneUse = use.CraneUse(),
            OverallCraneUse = use.OverallCraneUse(),
        };
    }
}
