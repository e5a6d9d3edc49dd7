using Google.Protobuf.WellKnownTypes;

namespace Bap.Server.Tests.Harness;

/// <summary>For tests that run a terminal, with the solver and a clock of their own.</summary>
public abstract class TerminalTest : HostedTest
{
    protected override bool UsesSolver => true;

    /// <summary>What replaces the server's clock in the calls below.</summary>
    protected Timestamp Now { get; set; } = At(-1);

    protected CallOptions Call => new(new() { { "bap-now", $"{Now.ToDateTime():O}" } }, cancellationToken: Cancel);

    /// <summary>One berth. Alba is planned from hour 0 to 4, Brisa from 4 to 8 and Coral from 8 to 12.</summary>
    protected static Instance OneBerth() => new()
    {
        Name = "port",
        Ships = { NewShip("Alba", 0), NewShip("Brisa", 4), NewShip("Coral", 8) },
        Berths = { new Berth { Name = "North" } },
    };

    protected static Visit VisitOf(Plan plan, string shipId) => plan.Visits.Single(visit => visit.ShipId == shipId);

    protected async Task<Run> SolveAsync(string instance = "port") => await ResultAsync(
        await Runs.CreateRunAsync(new() { InstanceId = instance, Options = new() { MoveLimit = 20_000 } }, Call));

    protected async Task<Run> ReplanAsync(Replan? replan = null)
    {
        var request = new CreateRunRequest
        {
            InstanceId = "port",
            Options = new() { MoveLimit = 20_000 },
            Replan = replan ?? new(),
        };
        var run = await ResultAsync(await Runs.CreateRunAsync(request, Call));
        Assert.Equal("", run.Failure);
        return run;
    }

    /// <summary>Makes the instance under the name "port", solves it, and publishes that as version 1.</summary>
    protected async Task<Plan> StartTerminalAsync(Instance? instance = null)
    {
        await Instances.CreateInstanceAsync(new() { Instance = new(instance ?? OneBerth()) { Name = "port" } }, Call);
        var run = await SolveAsync();
        await PublishAsync(run.Id);
        return run.Plan;
    }

    protected async Task<Publication> PublishAsync(string planId, bool force = false) =>
        await Operations.PublishPlanAsync(new() { PlanId = planId, Force = force }, Call);

    protected async Task<TerminalStatus> StatusAsync() =>
        await Operations.GetStatusAsync(new() { InstanceId = "port", IncludePlan = true }, Call);

    protected Task<RecordEventResponse> RecordAsync(string ship, EventKind kind, Timestamp? time = null) =>
        RecordAsync(new() { Ship = ship, Kind = kind, Time = time });

    protected async Task<RecordEventResponse> RecordAsync(RecordEventRequest request) =>
        await Operations.RecordEventAsync(new(request) { InstanceId = "port" }, Call);

    protected async Task<RecordClosureResponse> CloseAsync(RecordClosureRequest request) =>
        await Operations.RecordClosureAsync(new(request) { InstanceId = "port" }, Call);

    protected async Task<Instance> ChangeAsync(params Change[] changes) =>
        await Instances.EditInstanceAsync(new() { Id = "port", Changes = { changes } }, Call);

    /// <summary>Oldest first.</summary>
    protected async Task<List<LogEntry>> LogAsync() =>
        [.. (await Operations.ListLogAsync(new() { InstanceId = "port" }, Call)).Entries.Reverse()];
}
