using Bap.Planning.Model;
using Bap.Solver.Discrete;
using Bap.Solver.Quay;
using Bap.Solver.Search;

namespace Bap.Solver;

/// <summary>
/// One search for a cheap plan. The instance must have passed <c>InstanceRules</c> and <c>Pins</c>.
/// Other threads may read <see cref="First"/> and <see cref="Progress"/> at any time, and never hold the search up.
/// </summary>
public sealed class PlanSearch
{
    private readonly Instance instance;
    private readonly SearchOptions options;
    private readonly TimeProvider time;
    private readonly IReadOnlyList<ISearchEngine> engines;
    private readonly DayByDay? dayByDay;
    private volatile Scoreboard? scoreboard;

    /// <param name="time">If it is a <see cref="PausableClock"/>, that can pause the search.</param>
    public PlanSearch(Instance instance, SearchOptions options, TimeProvider time)
        : this(instance, options, time, Engines)
    {
    }

    internal PlanSearch(
        Instance instance, SearchOptions options, TimeProvider time, IReadOnlyList<ISearchEngine> engines)
    {
        this.instance = instance;
        this.options = options;
        this.time = time;
        this.engines = engines;
        dayByDay = options.DayByDay ? new DayByDay(instance, options, time, engines) : null;
    }

    /// <summary>The plan that the search started from, or null until there is one.</summary>
    public CandidatePlan? First => dayByDay?.First ?? scoreboard?.First;

    /// <summary>Null until there is a first plan, and final once <see cref="Run"/> has returned.</summary>
    public SearchProgress? Progress => dayByDay?.Progress ?? scoreboard?.Read();

    /// <summary>All engines, in order of preference.</summary>
    internal static IReadOnlyList<ISearchEngine> Engines { get; } =
        [new DiscreteEngine(), new QuayEngine(new QuayParameters())];

    /// <summary>Why a search with these options cannot plan the instance, or null if it can.</summary>
    public static string? WhyUnsupported(Instance instance, SearchOptions options) =>
        EngineChoice.WhyNone(RuleUsage.Of(instance, options), options.Method, Engines);

    /// <summary>
    /// Searches on this thread and others until a stop rule holds. It makes a first plan even if already stopped.
    /// </summary>
    /// <exception cref="NotSupportedException">See <see cref="WhyUnsupported"/>.</exception>
    public StopReason Run(CancellationToken stop)
    {
        if (dayByDay is not null)
            return dayByDay.Run(stop);

        var started = time.GetTimestamp();
        var engine = EngineChoice.For(RuleUsage.Of(instance, options), options.Method, engines);
        var board = new Scoreboard(() => time.GetElapsedTime(started));
        var budget = new Budget(options, board, time as PausableClock, stop);
        scoreboard = board;

        var reason = engine.Run(instance, options, budget, board);
        board.Close();
        return reason;
    }
}
