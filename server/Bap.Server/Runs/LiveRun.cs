using Bap.Planning;
using Bap.Server.Mapping;
using Bap.Server.Storage;
using Bap.Solver;

namespace Bap.Server.Runs;

/// <summary>A run from its creation to its end: what the sampler writes and what calls read. Safe on any thread.</summary>
internal sealed class LiveRun
{
    private readonly Lock gate = new();
    private readonly V1.Run run;
    private readonly VerifiedPlans plans;
    private readonly Resumption? resumption;
    private readonly TimeProvider time;
    private readonly TaskCompletionSource<V1.StopReason?> stopAsked = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource<Checkpoint> ended = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private (Candidate First, Candidate Best)? candidates;
    private long? started;
    private int sequence;

    /// <param name="saved">A new run, or one as an earlier server left it.</param>
    public LiveRun(Checkpoint saved, RunOrder order, TimeProvider time)
    {
        resumption = saved.Best is null ? null : new(saved.Run, saved.Best);
        run = new V1.Run(saved.Run) { State = V1.RunState.Queued };
        plans = new(saved, order, time);
        (Instance, Options, History) =
            (order.Instance, resumption?.Remaining(order.Options) ?? order.Options, new(saved.History));
        (this.time, Clock, sequence) = (time, new(time), resumption?.LastSequence ?? 0);
    }

    public string Id => run.Id;

    public string InstanceId => run.InstanceId;

    public V1.RunState State => Ended.IsCompleted ? ended.Task.Result.Run.State : run.State;

    public Instance Instance { get; }

    /// <summary>With what is left of the limits.</summary>
    public SearchOptions Options { get; }

    public History History { get; }

    /// <summary>The search's own time, which stands still while it waits for shorter runs.</summary>
    public Brake Clock { get; }

    public bool HasStarted => started is not null;

    /// <summary>On this server.</summary>
    public TimeSpan Searched => started is { } start ? Clock.GetElapsedTime(start) : TimeSpan.Zero;

    public double MovesPerSecond => State == V1.RunState.Running ? History.RecentMovesPerSecond : 0;

    /// <summary>Completes with the reason that was given first, or with none if the run is only to be saved.</summary>
    public Task<V1.StopReason?> StopAsked => stopAsked.Task;

    /// <summary>Completes when this server has done with the run.</summary>
    public Task Ended => ended.Task;

    /// <summary>What a watcher is sent while there is no new sample.</summary>
    public V1.Progress Heartbeat
    {
        get
        {
            lock (gate)
                return run.State == V1.RunState.Queued ? new V1.Progress(run.Progress) { Phase = V1.Phase.Queued } : run.Progress;
        }
    }

    public void Start()
    {
        lock (gate)
        {
            (started, run.State) = (Clock.GetTimestamp(), V1.RunState.Running);
            run.StartTime ??= time.GetUtcNow().ToMessage();
            run.Days.Clear();
            if (resumption is null)
                run.Progress = new V1.Progress { Phase = V1.Phase.Starting, Elapsed = run.Elapsed };
        }
    }

    public void Hold(bool isHeld)
    {
        if (Clock.IsHeld == isHeld)
            return;
        lock (gate)
            (Clock.IsHeld, run.State) = (isHeld, isHeld ? V1.RunState.Queued : V1.RunState.Running);
    }

    /// <summary>Adds a sample. Its plan is verified only when someone wants it, since most are soon beaten.</summary>
    public void Record(Candidate first, SearchProgress progress)
    {
        lock (gate)
        {
            candidates = (first, progress.Best);
            var sample = progress.ToMessage(++sequence);
            run.Progress = resumption?.Extend(sample) ?? sample;
            (run.Elapsed, run.LowerBound) = (run.Progress.Elapsed, run.Progress.LowerBound);
            run.Days.AddRange(progress.Days.Skip(run.Days.Count).Select(AdviceMapping.ToMessage));
            History.Add(run.Progress);
        }
    }

    public void Stop(V1.StopReason reason) => stopAsked.TrySetResult(reason);

    public void Suspend() => stopAsked.TrySetResult(null);

    /// <summary>The run as it stands, with its best plan so far.</summary>
    public Checkpoint Snapshot()
    {
        if (ended.Task.IsCompleted)
            return ended.Task.Result with { Run = ended.Task.Result.Run.Clone() };

        lock (gate)
        {
            VerifyCandidates();
            var copy = run.Clone();
            copy.Plan = plans.Best?.Summary();
            copy.FirstPlanId = plans.First?.Id ?? "";
            copy.FirstCost = plans.First?.Cost;
            return new Checkpoint(copy, plans.First, plans.Best, History.After(0));
        }
    }

    /// <summary>The run as it will be once it has ended. Nobody sees that before <see cref="End"/>.</summary>
    /// <param name="reason">Null if it has not ended, and is to go on in the next server.</param>
    /// <param name="failure">What went wrong outside its plans, if anything.</param>
    public Checkpoint Conclude(V1.StopReason? reason, string? failure)
    {
        lock (gate)
        {
            var result = Snapshot();
            failure = plans.Failure ?? failure;
            if (reason is null && failure is null)
                return result;

            result.Run.State = failure is null ? V1.RunState.Finished : V1.RunState.Failed;
            result.Run.StopReason = failure is null ? reason!.Value : V1.StopReason.Unspecified;
            result.Run.Failure = failure ?? "";
            result.Run.Progress.Phase = V1.Phase.Done;
            result.Run.EndTime = time.GetUtcNow().ToMessage();
            return result;
        }
    }

    public void End(Checkpoint result) => ended.SetResult(result);

    private void VerifyCandidates()
    {
        if (candidates is var (first, best))
            plans.Update(first, best);
        if (plans.Failure is not null)
            Stop(V1.StopReason.Unspecified);
    }
}
