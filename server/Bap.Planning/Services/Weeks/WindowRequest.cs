using Bap.Planning.Model;
using Bap.Planning.Validation;

namespace Bap.Planning.Services.Weeks;

/// <summary>Asks for a weekly window for a new service.</summary>
/// <param name="Values">Those of its ships. They need a workload unless the window's length is given.</param>
public sealed record WindowRequest(Ship Values)
{
    /// <summary>The window's length in seconds. Null for as long as the ship needs.</summary>
    public long? Seconds { get; init; }

    /// <summary>When the window may open, with both ends. Null for any time.</summary>
    public WeekSpan? Openings { get; init; }

    /// <summary>Of the values, as those of a service are checked.</summary>
    public List<Fault> Check(IReadOnlyList<Berth> berths)
    {
        var ship = Seconds is null ? Values : Workload.ShipOf(Values);
        return new ShipRules(berths).Check([ship with { Id = "1", Name = "new" }]);
    }
}

/// <summary>A window that could be sold. Its room is in seconds, beyond the gap between two ships.</summary>
/// <param name="RoomBefore">By how much the window before it in its place may overrun.</param>
/// <param name="RoomAfter">By how much its own ship may be late before it meets the next window there.</param>
public sealed record WindowCandidate(WeekPlace Place, WeekSpan Time, int Cranes, long RoomBefore, long RoomAfter)
{
    /// <summary>The service before it. Null, as is <see cref="Next"/>, if it has its place to itself.</summary>
    public Service? Previous { get; init; }

    public Service? Next { get; init; }

    /// <summary>Candidates are ranked by this.</summary>
    public long Room => Math.Min(RoomBefore, RoomAfter);
}

/// <summary>A window that could be sold but for some others.</summary>
public sealed record NearMiss(WeekPlace Place, WeekSpan Time, IReadOnlyList<Service> InTheWay, string Description);

/// <param name="Candidates">The best first.</param>
/// <param name="Notes">Sentences on what the answer allows for, and what it leaves out.</param>
public sealed record WindowOffer(IReadOnlyList<WindowCandidate> Candidates, IReadOnlyList<string> Notes)
{
    /// <summary>Why there are no candidates. Empty if there are some.</summary>
    public string Reason { get; init; } = "";

    /// <summary>If other windows leave no room: where they are least in the way.</summary>
    public IReadOnlyList<NearMiss> NearMisses { get; init; } = [];
}
