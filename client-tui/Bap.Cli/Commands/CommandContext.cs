using System.CommandLine;
using Bap.Cli.Flags;
using Bap.Cli.Output;
using Bap.Cli.Views;
using Bap.Client.Calls;
using Bap.Client.Connections;
using Bap.Client.Files;
using Bap.Client.Plans;
using Bap.Client.Text;
using Bap.V1;
using Google.Protobuf;
using Grpc.Core;

namespace Bap.Cli.Commands;

/// <summary>What a command works with: its parsed arguments, its server and its terminal.</summary>
internal sealed record CommandContext(ParseResult Args, Connection Server, Terminal Terminal)
{
    private static readonly TimeSpan OutageTimeout = TimeSpan.FromMinutes(1);

    public Format Format => Args.Format();

    /// <summary>Prints a result in the format that the user chose.</summary>
    public void Print(IMessage json, Action<Page> table, Action<Csv> csv)
    {
        if (Format == Format.Json)
            Terminal.Out.WriteLine(Json.Indented(json));
        else if (Format == Format.Csv)
            csv(new Csv(Terminal.Out));
        else
            table(new Page(Terminal.Out, Terminal.Display));
        Terminal.Out.Flush();
    }

    public void Print(Run run, Instance instance) => Print(
        run,
        page => RunReport.Write(page, run, instance),
        csv => PlanCsv.Write(csv, new JoinedPlan(run.Plan ?? new(), instance)));

    /// <summary>Saves a file at the path that a flag gave.</summary>
    public ExitCode Save(Option flag, string path, ExportedFile file)
    {
        try
        {
            OutputFiles.Save(path, file);
        }
        catch (UnusableFileException error)
        {
            throw new BadInputException($"{flag.Name} \"{path}\": {error.Message}");
        }

        foreach (var warning in file.Warnings)
            Terminal.Tell($"bap: warning: {warning}");
        Terminal.Tell($"Wrote {path}.");
        return ExitCode.Done;
    }

    /// <summary>Reads and shows an instance's times, counting from the server's now.</summary>
    public async Task<PortClock> ClockAsync(string instanceId)
    {
        var clock = await GetClockAsync(instanceId);
        return new PortClock(clock.Instance.Settings, clock.Now);
    }

    public async Task<TimeReader> TimeReaderAsync(string instanceId) => new(await ClockAsync(instanceId), Terminal);

    /// <summary>The server's now for an instance, and that instance without its rows.</summary>
    public async Task<Clock> GetClockAsync(string instanceId)
    {
        try
        {
            return await Server.Operations.GetClockAsync(new() { InstanceId = instanceId });
        }
        catch (RpcException error) when (error.StatusCode == StatusCode.Unimplemented)
        {
            // A server of release 0.1.0 has no clock, so this machine's stands in.
            var instance = await Server.Instances.GetInstanceAsync(new() { Id = instanceId });
            var now = NowFlag.ReadLocally(Args, instance.Settings);
            return new() { Now = now, IsReplaced = NowFlag.Read(Args) is not null, Instance = instance };
        }
    }

    /// <param name="id">Null for the newest run.</param>
    public async Task<Run> FindRunAsync(string? id) =>
        await Server.Runs.GetRunAsync(new() { Id = id ?? await NewestRunIdAsync() });

    /// <param name="id">A plan's, a run's or an instance's, or null for the newest run.</param>
    public async Task<Plan> FindPlanAsync(string? id) =>
        await Server.Plans.GetPlanAsync(new() { Id = id ?? await NewestRunIdAsync() });

    public async Task<Instance> InstanceOfAsync(Plan plan) => await Server.Instances.GetInstanceAsync(
        new() { Id = plan.InstanceId, Revision = plan.Revision, HistoryEnd = plan.HistoryEnd });

    public async Task<Instance> InstanceOfAsync(Run run) => await Server.Instances.GetInstanceAsync(
        new() { Id = run.InstanceId, Revision = run.Revision, HistoryEnd = run.Plan?.HistoryEnd });

    /// <summary>The newest revision of a plan's instance, without calls that sailed long ago.</summary>
    public async Task<Instance> NewestRevisionAsync(Plan plan) =>
        await Server.Instances.GetInstanceAsync(new() { Id = plan.InstanceId, WithoutHistory = true });

    /// <summary>The revision as it is given, or fetched again if it lacks old calls that the plan has.</summary>
    public async Task<Instance> WithShipsOfAsync(Plan? plan, Instance revision)
    {
        if (plan is null || revision.HistoryEnd is not { } leftOut || (plan.HistoryEnd is { } end && end >= leftOut))
            return revision;

        return await Server.Instances.GetInstanceAsync(
            new() { Id = revision.Id, Revision = revision.Revision, HistoryEnd = plan.HistoryEnd });
    }

    /// <summary>Sends a write, and sends it again if the link is lost. It must carry a request id.</summary>
    public Task<T> WriteAsync<T>(Func<AsyncUnaryCall<T>> send)
        where T : class
    {
        var write = new RetriedWrite(Server.ReachAsync)
        {
            Reconnecting = () => Terminal.Tell("Lost the server. Trying again..."),
            OutageTimeout = OutageTimeout,
        };
        return write.SendAsync(send);
    }

    /// <exception cref="BadInputException">The caller has no runs.</exception>
    public async Task<string> NewestRunIdAsync()
    {
        var page = await Server.Runs.ListRunsAsync(new() { PageSize = 1, OnlyOwn = true });
        if (page.Runs.Count == 0)
        {
            throw new BadInputException(
                "you have no runs yet. Start one with `bap solve FILE`, or name one of `bap runs`");
        }

        return page.Runs[0].Id;
    }

    /// <summary>Follows a run to its end, with a live line on a terminal.</summary>
    public Task<Run> FollowAsync(
        string runId, ProgressLine status, Action<Progress> show, CancellationToken cancellation)
    {
        var watch = new RunWatch(Server)
        {
            Progressed = show,
            Reconnecting = status.ShowReconnecting,
            OutageTimeout = OutageTimeout,
        };
        return watch.FollowAsync(runId, cancellation);
    }

    /// <summary>Says if a run failed or missed its --within, and gives the exit code for it.</summary>
    public ExitCode ReportOutcome(Run run)
    {
        if (run is { StopReason: StopReason.TimeLimit, Options: { HasWithin: true, TimeLimit: null } })
            Terminal.Tell("bap: --within was not met in the default time. Give --time-limit to search longer.");
        if (run.State != RunState.Failed)
            return ExitCode.Done;

        Terminal.Tell($"bap: run {run.Id} failed: {run.Failure}");
        return ExitCode.Failed;
    }
}
