using System.Reflection;
using Bap.Planning.Model;
using Bap.Solver.Advice;
using Bap.Solver.Discrete;
using Bap.Solver.Search;
using NodaTime;

namespace Bap.Solver.Tests;

/// <summary>
/// The seam between a search and its engines, tried with an engine that shares no code with the real one.
/// </summary>
public sealed class EngineTests
{
    private const BindingFlags Declared = BindingFlags.DeclaredOnly
        | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;

    private static readonly Instance TwoShips = TestInstances.With(berths: 1, (0, 600), (10, 60));

    private static readonly Instance WithGap =
        TwoShips with { Settings = new Settings { Gap = Duration.FromMinutes(5) } };

    [Fact]
    public void Another_engine_gets_threads_stop_rules_and_progress()
    {
        var search = SearchWith(TwoShips, new() { MoveLimit = 25, Threads = 3 }, new RandomOrderEngine());

        var reason = search.Run(CancellationToken.None);

        var progress = search.Progress!;
        Assert.Equal((StopReason.MoveLimit, Phase.Done), (reason, progress.Phase));
        Assert.Equal(25, progress.Moves.Single().Tried);
        Assert.Equal(600 + 650, search.First!.Cost.Total.ToDouble());
        Assert.Equal((2, 60 + 670), (progress.Best.Version, progress.Best.Cost.Total.ToDouble()));
        Assert.Equal(["2", "1"], progress.Best.ListVisits().Select(visit => visit.ShipId));
        Assert.Equal(600 + 60, progress.LowerBound.ToDouble());
    }

    [Theory]
    [InlineData(10, StopReason.Within)]
    [InlineData(600, StopReason.Optimal)]
    public void Its_bound_ends_a_search(int secondArrival, StopReason reason)
    {
        var instance = TestInstances.With(berths: 1, (0, 600), (secondArrival, 60));

        var search = SearchWith(instance, new() { Within = 0.2, MoveLimit = 1_000 }, new RandomOrderEngine());

        Assert.Equal(reason, search.Run(CancellationToken.None));
    }

    [Fact]
    public void A_task_that_fails_ends_all_threads_and_fails_the_search()
    {
        var search = SearchWith(TwoShips, new() { MoveLimit = 1_000, Threads = 3 }, new RandomOrderEngine(fails: true));

        Assert.Throws<InvalidDataException>(() => search.Run(CancellationToken.None));
    }

    [Fact]
    public void An_engine_is_passed_over_for_an_instance_with_a_rule_that_it_lacks()
    {
        ISearchEngine[] engines = [new RandomOrderEngine(), new DiscreteEngine()];

        Assert.Same(engines[0], EngineFor(TwoShips, new()));
        Assert.Same(engines[1], EngineFor(WithGap, new()));
        Assert.Same(engines[1], EngineFor(TwoShips, new() { ChangeCost = 1 }));
        Assert.Same(engines[1], EngineFor(TwoShips, new() { Method = Method.Genetic }));

        ISearchEngine EngineFor(Instance instance, SearchOptions options) =>
            EngineChoice.For(RuleUsage.Of(instance, options), options.Method, engines);
    }

    [Fact]
    public void A_method_that_cannot_plan_an_instance_says_why_and_which_can()
    {
        var withCranes = TwoShips.WithBerths(berth => berth with { Cranes = 2 });

        Assert.Null(PlanSearch.WhyUnsupported(withCranes, new()));
        Assert.Null(PlanSearch.WhyUnsupported(withCranes, new() { Method = Method.Fcfs }));
        Assert.Equal(
            "the method classic-reheat cannot plan with cranes; use anneal or fcfs",
            PlanSearch.WhyUnsupported(withCranes, new() { Method = Method.ClassicReheat }));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void If_no_engine_fits_the_search_is_refused_and_names_the_rule(bool dayByDay)
    {
        var search = SearchWith(WithGap, new() { DayByDay = dayByDay }, new RandomOrderEngine());

        var refusal = Assert.Throws<NotSupportedException>(() => search.Run(CancellationToken.None));

        Assert.Equal("the method anneal cannot plan with gap between ships", refusal.Message);
        Assert.Null(search.Progress);
    }

    [Fact]
    public void The_search_and_the_advice_refuse_a_rule_that_the_discrete_model_lacks()
    {
        var plan = Solved.From(TwoShips, new() { Method = Method.Fcfs }).Plan;
        var unknown = TwoShips.WithBerths(berth => berth with { WhenClosed = (WhenClosed)99 });
        var delays = new Delays(Trials: 1, Seed: 1, Duration.Zero, Handling: 0);
        Action[] uses =
        [
            () => Solved.From(unknown, new()),
            () => Solved.From(unknown, new() { DayByDay = true }),
            () => _ = new Alternatives(unknown, plan),
            () => DelayReplay.Run(unknown, plan, delays, CancellationToken.None),
        ];

        Assert.All(uses, use => Assert.Contains("unrecognised", Assert.Throws<NotSupportedException>(use).Message));
    }

    [Fact]
    public void The_shared_parts_of_a_search_know_no_type_of_the_discrete_engine()
    {
        var shared = typeof(PlanSearch).Assembly.GetTypes()
            .Where(type => type.Namespace is "Bap.Solver" or "Bap.Solver.Search" or "Bap.Solver.Time")
            .ToList();

        Assert.Contains(typeof(TaskDispatcher), shared);
        Assert.Contains(TypesUsedBy(typeof(DiscreteEngine)), IsDiscrete);
        Assert.All(shared, type => Assert.DoesNotContain(TypesUsedBy(type), IsDiscrete));

        static bool IsDiscrete(Type type) => type.ToString().Contains("Bap.Solver.Discrete", StringComparison.Ordinal);
    }

    private static PlanSearch SearchWith(Instance instance, SearchOptions options, ISearchEngine engine) =>
        new(instance, options, TimeProvider.System, [engine]);

    /// <summary>The types of its fields, parameters, results and local variables.</summary>
    private static List<Type> TypesUsedBy(Type type)
    {
        List<Type> used = [.. type.GetFields(Declared).Select(field => field.FieldType)];
        used.AddRange(type.GetMethods(Declared).Select(method => method.ReturnType));
        foreach (var method in type.GetMethods(Declared).Concat<MethodBase>(type.GetConstructors(Declared)))
        {
            used.AddRange(method.GetParameters().Select(parameter => parameter.ParameterType));
            used.AddRange(method.GetMethodBody()?.LocalVariables.Select(local => local.LocalType) ?? []);
        }

        return used;
    }
}
