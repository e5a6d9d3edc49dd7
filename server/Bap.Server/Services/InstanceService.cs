using Bap.Server.Instances;
using Bap.Server.Mapping;
using Bap.Server.Operations;
using Bap.Server.Plans;
using Bap.Server.Runs;
using Bap.Server.Storage;
using Bap.V1;
using Google.Protobuf.WellKnownTypes;
using Grpc.Core;

namespace Bap.Server.Services;

internal sealed class InstanceService(
    InstanceStore store, Imports imports, RunRepository runs, PlanAssessor assessor, TerminalClock clock)
    : V1.InstanceService.InstanceServiceBase
{
    public override Task<Instance> CreateInstance(CreateInstanceRequest request, ServerCallContext context) =>
        Reply(store.Create(Edits.Create(request.Instance), request.RequestId, request: request));

    public override Task<Instance> GetInstance(GetInstanceRequest request, ServerCallContext context)
    {
        var historyEnd = request.WithoutHistory ? clock.HistoryEnd(store.GetSummary(request.Id, "id")) : null;
        return Reply(store.Get(request.Id, request.Revision, "id", historyEnd ?? request.HistoryEnd));
    }

    public override Task<ListInstancesResponse> ListInstances(ListInstancesRequest request, ServerCallContext context)
    {
        var page = store.List(PageRequest.Parse(request.PageSize, request.PageToken));
        return Task.FromResult(
            new ListInstancesResponse { Instances = { page.Items }, NextPageToken = page.NextToken });
    }

    public override Task<Instance> EditInstance(EditInstanceRequest request, ServerCallContext context)
    {
        var revised = store.Revise(
            request.Id, "id", request.Etag, request.RequestId,
            (newest, used) => Edits.Apply(request.Changes, newest, used), request: request);
        var historyEnd = request.WithoutHistory ? clock.HistoryEnd(revised) : null;
        return Reply(historyEnd is null ? revised : store.Get(revised.Id, revised.Revision, "id", historyEnd));
    }

    public override async Task<Empty> DeleteInstance(DeleteInstanceRequest request, ServerCallContext context)
    {
        // Deleted first: a refusal then stops no run, and no new run can start in between.
        await runs.StopAllAsync(store.Delete(request.Id, request.Etag, request.Force));
        return new Empty();
    }

    public override Task<ImportInstanceResponse> ImportInstance(
        ImportInstanceRequest request, ServerCallContext context)
    {
        var response = imports.Import(request);
        response.Instance = response.Instance?.WithHoursText();
        response.TerminalPlan = response.TerminalPlan is { } plan ? assessor.Assess(plan) : null;
        return Task.FromResult(response);
    }

    public override Task<Ship> ReadShip(ReadShipRequest request, ServerCallContext context)
    {
        var stored = store.GetWithShip(request.InstanceId, request.Revision, "instance_id", request.Id);
        return Task.FromResult(TypedRows.Read(request, stored, clock.Now(stored.Settings)));
    }

    public override Task<Berth> ReadBerth(ReadBerthRequest request, ServerCallContext context)
    {
        var stored = store.GetWithShip(request.InstanceId, request.Revision, "instance_id", shipId: "");
        return Task.FromResult(TypedRows.Read(request, stored, clock.Now(stored.Settings)));
    }

    public override Task<Service> ReadService(ReadServiceRequest request, ServerCallContext context)
    {
        var stored = store.GetWithShip(request.InstanceId, request.Revision, "instance_id", shipId: "");
        return Task.FromResult(TypedRows.Read(request, stored));
    }

    public override Task<ServiceTable> GetServiceTable(GetServiceTableRequest request, ServerCallContext context)
    {
        var stored = store.GetWithShip(request.InstanceId, request.Revision, "instance_id", shipId: "");
        return Task.FromResult(RowDescriptions.ServiceTableOf(stored));
    }

    public override Task<RowDescription> DescribeRow(DescribeRowRequest request, ServerCallContext context)
    {
        var stored = store.GetWithShip(request.InstanceId, request.Revision, "instance_id", shipId: "");
        return Task.FromResult(RowDescriptions.Describe(request, stored));
    }

    public override Task<ListColumnsResponse> ListColumns(ListColumnsRequest request, ServerCallContext context) =>
        Task.FromResult(RowDescriptions.ListColumns());

    public override Task<ClosedHours> GetClosedHours(GetClosedHoursRequest request, ServerCallContext context)
    {
        var stored = store.GetWithShip(request.Id, request.Revision, "id", shipId: "");
        return Task.FromResult(ClosedPeriods.Within(request.Period, stored));
    }

    public override Task<ShipMovementWindows> GetMovementWindows(
        GetMovementWindowsRequest request, ServerCallContext context)
    {
        var stored = store.GetWithShip(request.Id, request.Revision, "id", request.ShipId);
        return Task.FromResult(ShipMovements.Within(request.Period, request.ShipId, stored));
    }

    private static Task<Instance> Reply(Instance instance) => Task.FromResult(instance.WithHoursText());
}
