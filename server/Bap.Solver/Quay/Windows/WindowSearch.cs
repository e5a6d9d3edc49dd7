using Bap.Solver.Quay.Beam;
using Bap.Solver.Quay.Guidance;
using Bap.Solver.Quay.Model;
using Bap.Solver.Search;

namespace Bap.Solver.Quay.Windows;

/// <summary>
/// One step of the large-neighbourhood search: prices a window, plans it again by beam search, and merges the result.
/// As a task it does a slice of that work, and is given out again until it is done.
/// </summary>
internal sealed class WindowSearch(
    Window window,
    int width,
    QuayIncumbent incumbent,
    QuayParameters parameters,
    SearchThread thread,
    SplitMix64 random) : ISearchTask
{
    private QuayProblem problem = null!;
    private CumulativeDual? dual;
    private BeamSearch? beam;
    private QuayVisit[] replanned = [];

    public bool IsDone { get; private set; }

    /// <summary>Once it is done: the window's solution with the new visits. Null if the beam found none.</summary>
    public QuaySolution? Result { get; private set; }

    /// <summary>Whether the best solution took all of the new visits.</summary>
    public bool IsMergedWhole { get; private set; }

    public long MaxMoves => parameters.MovesPerSlice;

    public void Execute()
    {
        var sliceEnd = thread.Work + parameters.WorkPerSlice;
        thread.Phase = beam is null ? Phase.Pricing : Phase.Placing;
        while (!IsDone && thread.Work < sliceEnd && thread.MovesLeft > 0)
        {
            if (beam is null)
                Price();
            else if (!beam.IsDone)
                beam.Step(thread);
            else
                Finish();
        }
    }

    public void Commit()
    {
        if (Result is null)
            return;

        var before = incumbent.Best;
        var merged = ClosureMerge.Of(before, Result.VisitsNotIn(window.Source));
        IsMergedWhole = replanned.All(visit => merged.Visits[visit.Ship.Number] == visit);
        if (merged.Cost < before.Cost)
            thread.Tally.Count(MoveKind.Place, improving: merged.VisitsNotIn(before).Count);

        incumbent.Offer(merged);
        incumbent.ShowCurrent(thread, merged);
    }

    /// <summary>Makes one iteration of the dual. After the last, it starts the beam search.</summary>
    private void Price()
    {
        thread.ThrowIfStopped();
        if (dual is null)
        {
            var known = window.ToSubproblem();
            problem = known.Problem;
            dual = new CumulativeDual(known, window.From, UsableShare(), UsableShare());
            thread.Work += parameters.WorkPerShipOfWhole * window.Whole.Visits.Length;
        }

        dual.Iterate(thread);
        if (dual.Iterations < parameters.IterationsFor(width))
            return;

        var beamParameters = new BeamParameters(width, Candidates(), random.Fraction() < parameters.ShareComparingRoom);
        var most = parameters.MostSurcharges;
        var surcharges = new Surcharges(most.OnCost * random.Fraction(), most.OnWaiting * random.Fraction());
        beam = new BeamSearch(problem, dual.ToGuide(surcharges, thread), beamParameters);
        dual = null;
    }

    private double UsableShare() => 1 - (parameters.MostUnusableShare * random.Fraction());

    private int Candidates()
    {
        var fewest = Math.Max(parameters.FewestCandidates, window.MostAlongside());
        return (int)(fewest * Math.Pow(parameters.CandidateRange, random.Fraction()));
    }

    private void Finish()
    {
        if (beam!.Nodes.MinBy(node => node.Cost) is { } cheapest)
        {
            replanned = cheapest.ToSolution(problem).Visits;
            Result = window.With(replanned);
            thread.Work += parameters.WorkPerShipOfWhole * window.Whole.Visits.Length;
        }

        IsDone = true;
    }
}
