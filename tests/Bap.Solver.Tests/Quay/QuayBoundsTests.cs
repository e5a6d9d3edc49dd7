using Bap.Solver.Quay;
using Bap.Solver.Quay.Bounds;
using Bap.Solver.Search;

namespace Bap.Solver.Tests.Quay;

public sealed class QuayBoundsTests
{
    // Such short tasks give the duals, also those of single periods, a turn before the exact search has finished.
    private static readonly QuayBoundParameters ShortTasks =
        new() { WorkPerTask = 20_000, EarlyDualWorkPerShip = 0, LateDualRatio = 3, FewestShipsForDual = 2 };

    [Fact]
    public void The_bounds_end_at_the_optimum_and_never_pass_it() => Seeds.ForEach(80, 1200, seed =>
    {
        var random = new QuayCase(seed, mostShips: 7);
        var optimum = QuayExactTests.Solved(random.First).Best.Cost;

        var (incumbent, _) = RunAlone(random, threadCount: 1 + (seed % 2));

        random.Verify(incumbent.Best);
        Assert.InRange(incumbent.Bound, 0, optimum);
        if (!random.MayWaitForEver)
        {
            Assert.Equal(optimum, incumbent.Best.Cost);
            Assert.True(incumbent.Board.IsOptimal);
        }
    });

    [Fact]
    public void The_same_tasks_give_the_same_plan_and_work() => Seeds.ForEach(10, 100, seed =>
    {
        var random = new QuayCase(seed, mostShips: 7);

        var once = RunAlone(random, threadCount: 2);
        var again = RunAlone(random, threadCount: 2);

        Assert.Equal(once.Incumbent.Best.Visits, again.Incumbent.Best.Visits);
        Assert.Equal(once.Work, again.Work);
    });

    /// <summary>
    /// Runs the bounds until they are done. The threads take their tasks together, and commit in turn.
    /// </summary>
    private static (QuayIncumbent Incumbent, long Work) RunAlone(QuayCase random, int threadCount)
    {
        var incumbent = new QuayIncumbent(random.Compiler, random.First, new Scoreboard(() => TimeSpan.Zero));
        var bounds = new QuayBounds(incumbent, ShortTasks);
        var threads = Enumerable.Range(0, threadCount).Select(_ => TestThreads.Unlimited()).ToList();
        while (!bounds.IsDone)
        {
            var tasks = threads.Select(bounds.NextTask).OfType<ISearchTask>().ToList();
            Assert.NotEmpty(tasks);
            tasks.ForEach(task => task.Execute());
            tasks.ForEach(task => task.Commit());
        }

        return (incumbent, threads.Sum(thread => thread.Work));
    }
}
