using Bap.V1;

namespace Bap.Client.Text;

/// <summary>What the contract's values are called on screens and on the command line.</summary>
public static class Labels
{
    public static string Of(Method method) => method switch
    {
        Method.Unspecified or Method.Anneal => "anneal",
        Method.Classic => "classic",
        Method.ClassicReheat => "classic-reheat",
        Method.Fcfs => "fcfs",
        _ => LowerCase(method),
    };

    public static string Of(StopReason reason) => reason switch
    {
        StopReason.Unspecified => "",
        StopReason.TimeLimit => "time limit",
        StopReason.MoveLimit => "move limit",
        StopReason.NoProgress => "no progress",
        StopReason.Within => "near enough",
        StopReason.ServerShutdown => "server shutdown",
        _ => LowerCase(reason),
    };

    public static string Of(RunState state) => LowerCase(state);

    public static string Of(Role role) => LowerCase(role);

    public static string Of(Phase phase) => LowerCase(phase);

    public static string Of(MoveKind kind) => LowerCase(kind);

    /// <summary>Who or what made a plan.</summary>
    public static string Of(PlanOrigin origin) => origin switch
    {
        PlanOrigin.RunFirst => "a run's start",
        PlanOrigin.RunBest => "a run",
        PlanOrigin.Imported => "the terminal",
        PlanOrigin.Planner => "a planner",
        PlanOrigin.Baseline => "fcfs",
        _ => LowerCase(origin),
    };

    /// <summary>Who made a plan, and its name if it has one.</summary>
    public static string Maker(Plan plan) => plan.Name is "" ? Of(plan.Origin) : $"{Of(plan.Origin)}: {plan.Name}";

    public static string Of(DifferenceKind kind) => LowerCase(kind);

    public static string Of(ShipStatus status) =>
        LowerCase(status == ShipStatus.Unspecified ? ShipStatus.Expected : status);

    /// <summary>A fault or a warning, after its place in the file.</summary>
    public static string Of(Finding finding)
    {
        string[] parts =
        [
            finding.File,
            finding.Sheet.Length > 0 ? $"sheet {finding.Sheet}" : "",
            finding.Line > 0 ? $"{(finding.Sheet.Length > 0 ? "row" : "line")} {finding.Line}" : "",
            finding.Column.Length > 0 ? $"column {finding.Column}" : "",
            finding.Value.Length > 0 ? $"value \"{finding.Value}\"" : "",
        ];
        var place = string.Join(", ", parts.Where(part => part.Length > 0));
        return place.Length > 0 ? $"{place}: {finding.Message}" : finding.Message;
    }

    /// <summary>Why a run finished, or else where it stands, in a word or two.</summary>
    public static string Status(Run run) => run switch
    {
        { State: not RunState.Finished } => Of(run.State),

        // "optimal" would hide that the proof holds only from some moment on, or for an older revision.
        { StopReason: StopReason.Optimal, Plan: { Now: not null } or { Outdated: not null } } => "completed",
        _ => Of(run.StopReason),
    };

    /// <summary>The same as a phrase, with the time that it took.</summary>
    public static string Outcome(Run run)
    {
        var time = Durations.Brief(run.Elapsed?.ToTimeSpan() ?? TimeSpan.Zero);
        return (run.State, run.StopReason) switch
        {
            (RunState.Queued, _) => Waiting(run.WaitingFor),
            (RunState.Running, _) => $"running for {time}",
            (_, StopReason.Optimal) => $"proven {run.Plan?.Verdict?.Brief ?? "optimal"} in {time}",
            (_, StopReason.Completed) => $"completed in {time}",
            (_, StopReason.TimeLimit or StopReason.MoveLimit) => $"{Status(run)} reached at {time}",
            (_, StopReason.NoProgress) => $"no more progress at {time}",
            _ => $"{Status(run)} at {time}",
        };
    }

    public static string Waiting(string waitingFor) => $"waiting for {(waitingFor is "" ? "free cores" : waitingFor)}";

    /// <summary><c>2 threads</c>, or empty until a worker has chosen their number.</summary>
    public static string Threads(Run run) => run.Options.HasThreads ? Numbers.Count(run.Options.Threads, "thread") : "";

    /// <summary><c>on quay-7</c>, or empty if the run has no worker.</summary>
    public static string OnWorker(string worker) => worker is "" ? "" : $"on {worker}";

    /// <summary><c>3 of 8 cores busy</c>, or empty with no worker.</summary>
    public static string CoreUsage(ListWorkersResponse pool)
    {
        var cores = pool.Workers.Sum(worker => worker.Cores);
        var busy = pool.Workers.Sum(worker => worker.BusyCores);
        return cores > 0 ? $"{busy:N0} of {Numbers.Count(cores, "core")} busy" : "";
    }

    /// <summary>How the queue of a server with workers stands.</summary>
    public static string QueueStatus(ListWorkersResponse pool) => (pool.QueuedCount, pool.WaitingFor) switch
    {
        (0, "") => "no run is waiting",
        (0, var waitingFor) => $"a new run would wait for {waitingFor}",
        (var count, var waitingFor) => $"{Numbers.Count(count, "run")} {Waiting(waitingFor)}",
    };

    private static string LowerCase(Enum value) => value.ToString().ToLowerInvariant();
}
