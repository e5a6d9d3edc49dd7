using Bap.Planning;
using Bap.Server.Mapping;
using Bap.Server.Storage;
using Bap.Solver;

namespace Bap.Server.Runs;

/// <summary>A run from its creation to its end: what the sampler writes and what calls read. Safe on any thread.</summary>
internal sealed class LiveRun(V1.Run created, RunOrder order, TimeProvider time)
{
    private readonly Lock gate = new();
    private readonly V1.Run run = created.Clone();
    private readonly VerifiedPlans plans = new(created, order.Instance, order.Replanned, time);
    private readonly TaskCompletionSource<V1.StopReason> stopAsked = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource<Checkpoint> ended = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private (Candidate First, Candidate Best)? candidates;

    public string Id => created.Id;

    public string InstanceId => created.InstanceId;

    public Instance Instance => order.Instance;

    public SearchOptions Options => order.Options;

    public History History { get; } = new();

    /// <summary>Completes with the reason that was given first.</summary>
    public Task<V1.StopReason> StopAsked => stopAsked.Task;

    public Task Ended => ended.Task;

    /// <summary>The newest sample or, before there is one, only the phase.</summary>
    public V1.Progress Progress
    {
        get
        {
            lock (gate)
                return run.Progress;
        }
    }

    public void Start()
    {
        lock (gate)
        {
            run.State = V1.RunState.Running;
            run.StartTime = time.GetUtcNow().ToMessage();
            run.Progress = new V1.Progress { Phase = V1.Phase.Starting, Elapsed = run.Elapsed };
        }
    }

    /// <summary>Adds a sample. Its plan is verified only when someone wants it, since most are soon beaten.</summary>
    public void Record(Candidate first, SearchProgress progress)
    {
        lock (gate)
        {
            candidates = (first, progress.Best);
            run.Progress = progress.ToMessage(run.Progress.Sequence + 1);
            run.Elapsed = run.Progress.Elapsed;
            run.LowerBound = run.Progress.LowerBound;
            run.Days.AddRange(progress.Days.Skip(run.Days.Count).Select(AdviceMapping.ToMessage));
            History.Add(run.Progress);
        }
    }

    public void Stop(V1.StopReason reason) => stopAsked.TrySetResult(reason);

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
    /// <param name="failure">What went wrong outside its plans, if anything.</param>
    public Checkpoint Conclude(V1.StopReason reason, string? failure)
    {
        lock (gate)
        {
            var result = Snapshot();
            failure = plans.Failure ?? failure;
            result.Run.State = failure is null ? V1.RunState.Finished : V1.RunState.Failed;
            result.Run.StopReason = failure is null ? reason : V1.StopReason.Unspecified;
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
