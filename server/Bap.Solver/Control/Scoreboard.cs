using Bap.Planning.Costs;
using Bap.Solver.Model;

namespace Bap.Solver.Control;

/// <param name="Temperature">In the problem's unit of cost.</param>
internal sealed record ThreadState(double Temperature, Terms Current, MoveCount[] Moves);

/// <summary>What the threads of a search share with each other and with whoever watches it.</summary>
internal sealed class Scoreboard
{
    private readonly Lock gate = new();
    private readonly Translation translation;
    private readonly Func<TimeSpan> clock;
    private readonly Dictionary<int, ThreadState> threads = [];
    private volatile Leader leader;
    private (TimeSpan Elapsed, Money LowerBound)? final;

    public Scoreboard(Translation translation, Layout first, Func<TimeSpan> clock)
    {
        (this.translation, this.clock) = (translation, clock);
        leader = new Leader(first, Thread: -1, ToCandidate(first, version: 1), clock());
        First = leader.Candidate;
    }

    public Candidate First { get; }

    public Layout Best => leader.Layout;

    public TimeSpan ImprovedAt => leader.ImprovedAt;

    public TimeSpan Elapsed => clock();

    public Phase Phase { get; set; }

    /// <summary>Of two plans that cost the same the lower thread's wins, so that the order in which they come does not matter.</summary>
    public bool WouldTake(long cost, int thread) => leader is var best && (cost, thread).CompareTo((best.Layout.Cost, best.Thread)) < 0;

    public void Offer(Layout layout, int thread)
    {
        lock (gate)
        {
            if (WouldTake(layout.Cost, thread))
                leader = new Leader(layout, thread, ToCandidate(layout, leader.Candidate.Version + 1), layout.Cost < Best.Cost ? Elapsed : ImprovedAt);
        }
    }

    public void Post(int thread, ThreadState state)
    {
        lock (gate)
            threads[thread] = state;
    }

    public void Close(StopReason reason)
    {
        lock (gate)
            (Phase, final) = (Phase.Done, (Elapsed, reason == StopReason.Optimal ? leader.Candidate.Cost.Total : default));
    }

    public SearchProgress Read()
    {
        lock (gate)
        {
            var cheapest = threads.Values.MinBy(state => state.Current.Total);
            var moves = threads.Values.SelectMany(state => state.Moves).GroupBy(count => count.Kind, (kind, counts) =>
                new MoveCount(kind, counts.Sum(count => count.Tried), counts.Sum(count => count.Accepted), counts.Sum(count => count.Improving)));
            return new SearchProgress(
                final?.Elapsed ?? Elapsed,
                Phase,
                (cheapest?.Temperature ?? 0) / translation.Problem.UnitsPerCurrency,
                translation.ToCost(cheapest?.Current ?? Best.Terms),
                leader.Candidate,
                final?.LowerBound ?? default,
                [.. moves]);
        }
    }

    private Candidate ToCandidate(Layout layout, int version) => new(version, translation.ToCost(layout.Terms), () => translation.ToVisits(layout));

    private sealed record Leader(Layout Layout, int Thread, Candidate Candidate, TimeSpan ImprovedAt);
}
