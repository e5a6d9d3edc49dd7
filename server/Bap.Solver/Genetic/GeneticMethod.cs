using Bap.Solver.Annealing;
using Bap.Solver.Control;
using Bap.Solver.Model;

namespace Bap.Solver.Genetic;

/// <summary>
/// A steady-state genetic algorithm with local search, the strongest kind of its family for such problems. A child is
/// bred from two tournament winners, and descends by the annealer's own moves, so that the two methods differ in strategy alone.
/// </summary>
internal sealed class GeneticMethod
{
    private const int DescentMovesPerShip = 100;

    private readonly Budget budget;
    private readonly Scoreboard board;
    private readonly Dice dice;
    private readonly Lane[] lanes;
    private readonly Population population = new();
    private Layout? given;
    private long fruitless;

    public GeneticMethod(SearchOptions options, Budget budget, Scoreboard board, Dice dice)
    {
        (this.budget, this.board, this.dice) = (budget, board, dice);
        given = (options.Resume ?? options.Start) is null ? null : board.Start;
        MoveKind[] kinds = [.. AlignedMoves.Mix(board.Best.Problem).Distinct(), MoveKind.Crossover];
        lanes = [.. Enumerable.Range(0, options.Threads).Select(_ => board.AddLane(budget, kinds))];
    }

    public StopReason Run() => new Relay(lanes, budget, Next).Run();

    private Errand? Next(Lane lane)
    {
        if (budget.IsDefault && fruitless > 100 * Population.Size)
            return null;

        var (own, problem) = (dice.Fork(), board.Best.Problem);
        var parents = population.IsFull ? (population.Tournament(dice), population.Tournament(dice)) : ((Layout, Layout)?)null;
        (var founder, given) = (given, null);
        var moves = (long)DescentMovesPerShip * problem.Ships.Length;
        return new Errand(1 + moves, () =>
        {
            lane.Phase = Phase.Evolving;
            lane.Tally.CountTried(MoveKind.Crossover);
            var born = parents is var (mother, father)
                ? Breeding.Cross(mother, father, own)
                : founder ?? Breeding.Founder(problem, own);
            var child = new Annealer(born, own, lane.Tally).Cool(moves, _ => 0, lane);
            lane.Current = child.Terms;
            return () =>
            {
                if (population.Admit(child))
                {
                    lane.Tally.CountAccepted(
                        MoveKind.Crossover, improving: child.Cost < Math.Min(parents?.Item1.Cost ?? 0, parents?.Item2.Cost ?? 0));
                }

                fruitless = child.Cost < board.Best.Cost ? 0 : fruitless + 1;
                board.Offer(child);
            };
        });
    }
}
