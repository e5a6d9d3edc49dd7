using Bap.Planning.Advice;
using Bap.Planning.Model;
using NodaTime;

namespace Bap.Solver.Tests.Quay;

/// <summary>Whole searches on instances with every rule. <see cref="Solved"/> holds each to the verifier.</summary>
public sealed class QuaySearchTests
{
    [Fact]
    public void A_search_of_many_windows_keeps_the_rules_and_its_move_limit() => Seeds.ForEach(3, 40, seed =>
    {
        var options = new SearchOptions { MoveLimit = 40_000, Threads = 2, Seed = seed };

        var solved = Solved.From(OnAQuay(seed, mostShips: 60), options);

        Assert.InRange(solved.Plan.Cost.Total.ToDouble(), 0, solved.FirstPlan.Cost.Total.ToDouble());
        Assert.True(solved.Moves == 40_000 || solved.Reason == StopReason.Optimal, $"{solved.Moves} moves");
    });

    [Fact]
    public void The_same_seed_threads_and_moves_give_the_same_plan_and_bound() => Seeds.ForEach(2, 10, seed =>
    {
        var instance = OnAQuay(seed, mostShips: 40);
        var options = new SearchOptions { MoveLimit = 60_000, Threads = 3, Seed = 7 };

        var one = Solved.From(instance, options);
        var other = Solved.From(instance, options);

        Assert.Equal(one.Plan.Proposed, other.Plan.Proposed);
        Assert.Equal(one.Progress.LowerBound, other.Progress.LowerBound);
    });

    [Fact]
    public void A_search_that_is_already_stopped_gives_its_first_plan()
    {
        var solved = Solved.From(OnAQuay(seed: 1, mostShips: 40), new SearchOptions { Threads = 2 }, stopped: true);

        Assert.Equal(StopReason.Stopped, solved.Reason);
        Assert.Equal(solved.FirstPlan.Cost, solved.Plan.Cost);
    }

    [Fact]
    public void A_search_goes_on_from_the_plan_of_an_earlier_one() => Seeds.ForEach(10, 200, seed =>
    {
        var instance = OnAQuay(seed, mostShips: 14);
        var earlier = Solved.From(instance, new SearchOptions { MoveLimit = 2_000 }).Plan;
        List<Assignment> visits = [.. earlier.Proposed.Select(Assignment.Of)];

        var resumed = Solved.From(instance, new SearchOptions { MoveLimit = 0, Resume = visits });
        var started = Solved.From(instance, new SearchOptions { MoveLimit = 0, Start = visits, Shuffle = 5 });

        Assert.Equal(earlier.Cost, resumed.FirstPlan.Cost);
        Assert.InRange(started.Plan.Cost.Total.ToDouble(), 0, earlier.Cost.Total.ToDouble());
    });

    [Fact]
    public void A_ship_moves_only_for_more_than_the_cost_of_a_change() => Seeds.ForEach(10, 300, seed =>
    {
        const decimal ChangeCost = 300;
        var instance = OnAQuay(seed, mostShips: 10);
        var earlier = Solved.From(instance, new SearchOptions { Method = Method.Fcfs }).Plan;
        List<Assignment> start = [.. earlier.Proposed.Select(Assignment.Of)];
        var options = new SearchOptions { MoveLimit = 3_000, Start = start, ChangeCost = ChangeCost };

        var plan = Solved.From(instance, options).Plan;

        var saving = earlier.Cost.Total.ToDouble() - plan.Cost.Total.ToDouble();
        var changes = VisitChange.Between(earlier, plan, isSameInstance: true).Count;
        Assert.True(saving >= (double)ChangeCost * changes, $"{changes} changes save {saving}");
    });

    /// <summary>A stop of movements long ago changes no plan, but keeps the discrete engine from taking it.</summary>
    private static Instance OnAQuay(int seed, int mostShips)
    {
        var instance = RandomQuays.Make(seed, mostShips);
        var longAgo = new Interval(TestInstances.Minute(0), TestInstances.Minute(1));
        var settings = instance.Settings;
        return instance with { Settings = settings with { NoMovements = [longAgo, .. settings.NoMovements] } };
    }
}
