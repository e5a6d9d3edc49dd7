using System.Runtime.CompilerServices;
using Bap.Solver.Quay.Model;
using Bap.Solver.Time;

namespace Bap.Solver.Advice;

/// <summary>A mode to try a ship in, with the positions and the starts that it may have.</summary>
internal sealed record MoveChoice(Mode Mode, BollardRange[] Positions, long From)
{
    public long LatestDeparture { get; init; } = SolverTime.Never;

    public int MostStarts { get; init; } = int.MaxValue;
}

/// <summary>The visits that are worth trying for a ship that is taken out of a plan.</summary>
/// <param name="mayDisplace">Whether another visit may have to give way.</param>
/// <param name="limit">Only visits that cost less are of use.</param>
internal sealed class MoveCandidates(TrialPlan plan, Predicate<QuayVisit> mayDisplace, long limit = long.MaxValue)
{
    // For each mode, once a place is free. Later starts can only save distance or overtime.
    private const int MostLaterStarts = 16;

    private readonly List<(QuayVisit Visit, long Estimate)> disturbing = [];

    /// <summary>The cheapest that was found to disturb no other ship.</summary>
    public QuayVisit? Free { get; private set; }

    /// <summary>
    /// Those for which other ships must give way, but that may be cheaper, the most promising first. The estimate is
    /// the visit's cost, and what the ships in its place lose by waiting for it.
    /// </summary>
    public IEnumerable<(QuayVisit Visit, long Estimate)> Disturbing =>
        disturbing.Where(candidate => candidate.Visit.Cost < CostOfFree).OrderBy(candidate => candidate.Estimate);

    /// <summary>The limit if none was found.</summary>
    public long CostOfFree { get; private set; } = limit;

    public void Gather(IEnumerable<MoveChoice> choices)
    {
        foreach (var choice in choices.Where(HasPosition).OrderBy(choice => choice.Mode.Handling))
            Gather(choice);
    }

    private static bool HasPosition(MoveChoice choice) => choice.Mode.Option.Ranges.Any(range =>
        choice.Positions.Any(asked => Math.Max(range.First, asked.First) <= Math.Min(range.Last, asked.Last)));

    private void Gather(MoveChoice choice)
    {
        var mode = choice.Mode;
        var laterStarts = 0;
        var from = choice.From;
        for (var tried = 0; tried < choice.MostStarts && laterStarts < MostLaterStarts; tried++)
        {
            var start = from == SolverTime.Never ? from : mode.Option.FirstStart(from);
            if (start == SolverTime.Never)
                return;

            var stay = mode.StayAt(start);
            if (stay.Departure > choice.LatestDeparture || mode.CostOf(stay with { Overtime = 0 }) >= CostOfFree)
                return;

            var near = plan.Near(mode.Option.Berth, stay);
            if (CraneShifter.AreEnough(mode, stay, near.FindAll(other => !mayDisplace(other))))
                Consider(choice, stay, near);

            var nextRelease = plan.NextRelease(mode, stay, near);
            if (start >= Free?.Stay.Start || nextRelease == SolverTime.Never)
                laterStarts++;
            from = Math.Min(nextRelease, mode.NextCheaperStart(stay));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Consider(MoveChoice choice, Stay stay, List<QuayVisit> near)
    {
        var mode = choice.Mode;
        var hasCranes = CraneShifter.AreEnough(mode, stay, near);
        var losses = near.ConvertAll(other => LossByWaiting(other, stay.Departure + mode.Option.Berth.Gap));
        foreach (var position in plan.PositionsToTry(mode, stay, choice.Positions, near))
        {
            var visit = new QuayVisit(mode, stay, position, FirstCrane: 0);
            long? estimate = visit.Cost;
            var isVacant = true;
            for (var index = 0; index < near.Count; index++)
            {
                if (TrialPlan.ShareMetres(near[index], visit))
                {
                    isVacant = false;
                    estimate += losses[index];
                }
            }

            if (estimate is null || visit.Cost >= CostOfFree)
                continue;

            if (isVacant && hasCranes && plan.Fits(visit))
            {
                Free = visit;
                CostOfFree = visit.Cost;
            }
            else
            {
                disturbing.Add((visit, estimate.Value));
            }
        }
    }

    /// <summary>Null if it may not give way.</summary>
    private long? LossByWaiting(QuayVisit other, long until) => mayDisplace(other)
        ? other.Mode.CostOf(other.Mode.StayAt(other.Option.FirstStart(until))) - other.Mode.CostOf(other.Stay)
        : null;
}
