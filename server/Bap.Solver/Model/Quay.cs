using System.Runtime.CompilerServices;

namespace Bap.Solver.Model;

/// <summary>A ship in a queue.</summary>
/// <param name="Opening">
/// 0 starts the ship as early as the rules allow. Each step up takes the next start at which the ship itself costs less,
/// for as long as there is one. Only a berth that works overtime has such starts.
/// </param>
internal readonly record struct Job(int Ship, int Opening = 0)
{
    /// <summary>The opening at which the ship itself costs least.</summary>
    public const int Cheapest = int.MaxValue;
}

/// <summary>When a ship is alongside, and how many of those seconds are overtime.</summary>
internal readonly record struct Stay(long Start, long End, long Overtime);

/// <summary>A berth as the search sees it: it times and costs the ships that it is given.</summary>
internal sealed record Quay
{
    // A ship that costs nothing in port could look for a cheaper opening for ever.
    private const int MostOpeningsTried = 64;

    public required Call[] Ships { get; init; }

    /// <summary>By ship, and 0 for a ship that cannot be served here.</summary>
    public required int[] Handling { get; init; }

    public required long From { get; init; }

    public required long Until { get; init; }

    public required long Gap { get; init; }

    public required long LatenessRate { get; init; }

    public required long OvertimeRate { get; init; }

    /// <summary>Null if the berth is always open and has no closure or pinned visit.</summary>
    public required Calendar? Calendar { get; init; }

    public bool CanServe(int ship) => Handling[ship] != 0;

    /// <param name="free">When the berth can take its next ship.</param>
    public Stay Place(Job job, long free)
    {
        var (ready, handling) = (Math.Max(free, Ships[job.Ship].Arrival), Handling[job.Ship]);
        if (Calendar is null)
            return new Stay(ready, ready + handling, 0);

        var stay = Calendar.Earliest(ready, handling);
        for (var skipped = 0; skipped < job.Opening && TryCheaperStart(job.Ship, ref stay);)
            skipped++;
        return stay;
    }

    public Terms Charge(int ship, Stay stay)
    {
        var call = Ships[ship];
        return new Terms(call.Rate * (stay.End - call.Arrival), LatenessRate * Math.Max(0, stay.End - call.Deadline), OvertimeRate * stay.Overtime);
    }

    /// <summary>The cost of time past <see cref="Until"/>, for a berth that is free from then on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Overrun(long free) => OvertimeRate * Math.Max(0, free - Gap - Until);

    /// <summary>
    /// Moves the stay to the next start at which the ship costs less. Within one open span a later start never saves
    /// overtime, so only openings are tried.
    /// </summary>
    private bool TryCheaperStart(int ship, ref Stay stay)
    {
        var (later, cost) = (stay, Charge(ship, stay).Total);
        for (var tried = 0; tried < MostOpeningsTried && later.Overtime > 0; tried++)
        {
            later = Calendar!.Earliest(Calendar.OpeningAfter(later.Start), Handling[ship]);
            var terms = Charge(ship, later);
            if (terms.Service + terms.Lateness >= cost)
                return false;
            if (terms.Total < cost)
            {
                stay = later;
                return true;
            }
        }

        return false;
    }
}
