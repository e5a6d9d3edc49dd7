using Bap.Solver.Control;
using Bap.Solver.Model;

namespace Bap.Solver.Annealing;

/// <summary>
/// Anneals on every thread, in cycles that each start from the best plan so far. The cycles grow, so a good plan comes
/// early and the last, longest cycle still gets most of the budget.
/// </summary>
internal sealed class AnnealMethod(Problem problem, SearchOptions options, Budget budget, Scoreboard board)
{
    private const int MovesPerStep = 512;
    private const int Growth = 8;
    private const int CalibrationSample = 2_000;

    private readonly long ships = problem.Ships.Length;
    private readonly Annealer[] annealers = new Annealer[options.Threads];

    private long MovesMade => annealers.Sum(annealer => annealer.Chain.Tally.Tried);

    public StopReason Run()
    {
        var temperatures = Calibrate();
        var (length, longest) = (200 * ships, Math.Max(2_000, 20 * ships * ships * ships));
        var fruitless = 0L;
        for (var cycle = 0; budget.Exhausted(MovesMade) is null; cycle++)
        {
            var (start, made) = (board.Best, MovesMade);
            var pace = budget.PaceFor(length, made, mayStretchTo: Math.Min(longest, (Growth + 1) * length));

            // Once longer cycles stop paying, hotter ones take turns: a small instance can have walls that the sample missed.
            var range = length < longest ? temperatures : temperatures with { Hot = temperatures.Hot * Math.Pow(4, cycle % 4) };
            board.Phase = cycle == 0 ? Phase.Cooling : Phase.Reheating;
            Crew.Run(annealers.Length, thread => Cool(thread, start, range, pace));

            fruitless = board.Best.Cost < start.Cost ? 0 : fruitless + ((MovesMade - made) / annealers.Length);
            if (budget.IsDefault && fruitless > Patience)
                return StopReason.NoProgress;
            length = Math.Min(longest, Growth * length);
        }

        return budget.Exhausted(MovesMade)!.Value;
    }

    /// <summary>How many moves a thread may make in vain before a run with no limit of its own gives up early.</summary>
    private long Patience => 1_000_000 + (3_000 * ships * ships);

    private Temperatures Calibrate()
    {
        board.Phase = Phase.Calibrating;
        var seeds = new Dice(options.Seed);
        var forks = annealers.Select(_ => seeds.Fork()).ToArray();
        var start = board.Best;

        // Each thread allocates its own state, so that no two of them write to one cache line.
        Crew.Run(annealers.Length, thread => annealers[thread] = new Annealer(problem, start, forks[thread].Fork()));

        // The first plan is too far from a good one to tell what moves cost there, so descend first.
        var descent = budget.PaceFor(100 * ships, movesMade: 0, mayStretchTo: 0);
        Crew.Run(annealers.Length, thread => Cool(thread, start, temperatures: null, descent));
        return Temperatures.Calibrate(annealers[0].SampleRises(CalibrationSample));
    }

    private void Cool(int thread, Layout start, Temperatures? temperatures, Pace pace)
    {
        var annealer = annealers[thread];
        var reporter = new Reporter(board, thread, annealer.Chain, annealer.Kinds);
        var (moves, temperature) = (pace.MovesFor(thread), 0.0);
        annealer.Chain.Restart(start);
        for (long made = 0; made < moves && pace.Share(made, moves) is < 1 and var share; made += MovesPerStep)
        {
            temperature = temperatures?.At(share) ?? 0;
            annealer.Walk((int)Math.Min(MovesPerStep, moves - made), temperature);
            reporter.ReportIfDue(temperature);
        }

        reporter.Report(temperature);
    }
}
