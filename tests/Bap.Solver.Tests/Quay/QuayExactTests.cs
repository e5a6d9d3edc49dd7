using Bap.Solver.Quay;
using Bap.Solver.Quay.Bounds;
using Bap.Solver.Quay.Exact;
using Bap.Solver.Quay.Model;
using Bap.Solver.Search;

namespace Bap.Solver.Tests.Quay;

public sealed class QuayExactTests
{
    [Fact]
    public void Branch_and_bound_finds_the_optimum_of_brute_force() => Seeds.ForEach(40, 250, seed =>
    {
        var random = new QuayCase(seed, mostShips: 4);

        var search = Solved(random.First);

        random.Verify(search.Best);
        var cost = random.Compiler.ToTotal(search.Best.Cost);
        if (random.MayWaitForEver)
        {
            Assert.Equal(cost, random.BruteForceUpTo(search.Best) ?? cost);
        }
        else
        {
            Assert.Equal(cost, random.BruteForceUpTo(search.Best));
            Assert.Equal(search.Best.Cost, search.Bound);
        }
    });

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    [InlineData(int.MaxValue)]
    public void An_unfinished_search_has_a_valid_bound(int mostQueued) => Seeds.ForEach(40, 600, seed =>
    {
        var first = new QuayCase(seed, mostShips: 6).First;
        var optimum = Solved(first).Best.Cost;
        var search = new QuayBranchAndBound(first, new long[first.Visits.Length], mostQueued);

        while (!search.IsDone)
        {
            Assert.InRange(search.Bound, 0, optimum);
            search.Advance(moreWork: 1);
        }

        Assert.Equal(optimum, search.Best.Cost);
    });

    [Fact]
    public void The_bounds_end_at_the_optimum_and_never_pass_it() => Seeds.ForEach(100, 1500, seed =>
    {
        var random = new QuayCase(seed, mostShips: 7);
        var whole = Solved(random.First);

        var incumbent = Bounded(random, threadCount: 1 + (seed % 2));

        random.Verify(incumbent.Best);
        Assert.InRange(incumbent.Bound, 0, whole.Best.Cost);
        if (!random.MayWaitForEver)
        {
            Assert.Equal(whole.Best.Cost, incumbent.Best.Cost);
            Assert.True(incumbent.Board.IsOptimal);
        }
    });

    private static QuayBranchAndBound Solved(QuaySolution first)
    {
        var search = new QuayBranchAndBound(first, new long[first.Visits.Length]);
        search.Advance(long.MaxValue);
        return search;
    }

    /// <summary>Runs the bounds alone until they are done. Threads take their tasks together, and commit in turn.</summary>
    private static QuayIncumbent Bounded(QuayCase random, int threadCount)
    {
        var incumbent = new QuayIncumbent(random.Compiler, random.First, new Scoreboard(() => TimeSpan.Zero));
        var bounds = new QuayBounds(incumbent);
        var threads = Enumerable.Range(0, threadCount).Select(_ => TestThreads.Unlimited()).ToList();
        while (!bounds.IsDone)
        {
            var tasks = threads.Select(bounds.NextTask).OfType<ISearchTask>().ToList();
            Assert.NotEmpty(tasks);
            tasks.ForEach(task => task.Execute());
            tasks.ForEach(task => task.Commit());
        }

        return incumbent;
    }
}
