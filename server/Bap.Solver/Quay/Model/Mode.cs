using System.Runtime.CompilerServices;
using Bap.Solver.Time;

namespace Bap.Solver.Quay.Model;

/// <summary>The times of a visit.</summary>
/// <param name="Overtime">The seconds of work in closed hours.</param>
internal readonly record struct Stay(long Start, long WorkEnd, long Departure, long Overtime);

/// <summary>One way to serve a ship: at a berth, with a number of cranes.</summary>
internal sealed class Mode
{
    public required BerthOption Option { get; init; }

    public required int Cranes { get; init; }

    public required long Handling { get; init; }

    public required long CraneCost { get; init; }

    /// <summary>
    /// The start and position that spare the ship its <see cref="QuayShip.ChangeCost"/>. Null unless the earlier plan
    /// had it in this mode.
    /// </summary>
    public required (long Start, int Position)? Unchanged { get; init; }

    /// <param name="start">One that <see cref="BerthOption.FirstStart"/> gave.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Stay StayAt(long start) => StayAt(start, Handling);

    /// <summary>The same with another handling, as when the work overruns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Stay StayAt(long start, long handling)
    {
        var berth = Option.Berth;
        var work = new ServiceInterval(start, start + handling, Overtime: 0);
        if (berth.Hours is { } hours)
            work = berth.Pauses ? hours.WorkWithPauses(start, handling) : hours.WorkThrough(start, handling);
        return new Stay(start, work.End, Option.Ship.Sailing?.Departure(work.End) ?? work.End, work.Overtime);
    }

    /// <summary>A visit's whole cost but for its distance, its change, and time past "until".</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long CostOf(in Stay stay) =>
        Option.Ship.ServiceCost(stay)
        + Option.Ship.LatenessCost(stay)
        + (Option.Berth.OvertimeRate * stay.Overtime)
        + Option.ElsewhereCost
        + CraneCost;

    /// <summary>
    /// The next moment after a stay's start at which waiting may have made it cheaper: the berth's next opening if it
    /// works overtime, or its start in the earlier plan. <see cref="SolverTime.Never"/> if there is none.
    /// </summary>
    public long NextCheaperStart(in Stay stay)
    {
        var berth = Option.Berth;
        var next = stay.Overtime > 0 && berth.OvertimeRate > 0
            ? berth.Hours!.OpeningAfter(stay.Start)
            : SolverTime.Never;
        return Unchanged is { } earlier && earlier.Start > stay.Start ? Math.Min(next, earlier.Start) : next;
    }
}
