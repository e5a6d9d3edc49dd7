using Bap.Server.Access;
using Bap.Server.Mapping;
using Bap.Server.Operations;
using Bap.Server.Storage;
using Bap.V1;
using Grpc.Core;
using Microsoft.Extensions.Hosting;

namespace Bap.Server.Services;

internal sealed class OperationsService(
    InstanceStore instances,
    InstanceLog log,
    TerminalClock clock,
    Publisher publisher,
    StatusBuilder status,
    ChangeLister changes,
    Recorder recorder,
    LogStreams streams,
    IHostApplicationLifetime lifetime) : V1.OperationsService.OperationsServiceBase
{
    public override Task<Clock> GetClock(GetClockRequest request, ServerCallContext context)
    {
        var instance = instances.GetSummary(request.InstanceId, "instance_id");
        var now = clock.Now(instance.Settings).ToMessage();
        return Task.FromResult(new Clock { Now = now, IsReplaced = TerminalClock.IsReplaced, Instance = instance });
    }

    public override Task<Publication> PublishPlan(PublishPlanRequest request, ServerCallContext context) =>
        Task.FromResult(publisher.Publish(request));

    public override Task<TerminalStatus> GetStatus(GetStatusRequest request, ServerCallContext context) =>
        Task.FromResult(status.Build(request));

    public override Task<ListChangesResponse> ListChanges(ListChangesRequest request, ServerCallContext context) =>
        Task.FromResult(changes.List(request));

    public override Task<RecordEventResponse> RecordEvent(RecordEventRequest request, ServerCallContext context) =>
        Task.FromResult(recorder.Record(request));

    public override Task<RecordClosureResponse> RecordClosure(
        RecordClosureRequest request, ServerCallContext context) =>
        Task.FromResult(recorder.Record(request));

    public override Task<ListLogResponse> ListLog(ListLogRequest request, ServerCallContext context)
    {
        var page = log.List(request.InstanceId, request.Kind, PageRequest.Parse(request.PageSize, request.PageToken));
        return Task.FromResult(new ListLogResponse { Entries = { page.Items }, NextPageToken = page.NextToken });
    }

    public override async Task WatchInstance(
        WatchInstanceRequest request,
        IServerStreamWriter<WatchInstanceResponse> responseStream,
        ServerCallContext context)
    {
        using var end = CancellationTokenSource.CreateLinkedTokenSource(
            context.CancellationToken, Caller.Current.Revoked, lifetime.ApplicationStopping);
        await foreach (var message in streams.WatchAsync(request, end.Token))
            await responseStream.WriteAsync(message, context.CancellationToken);
    }
}
