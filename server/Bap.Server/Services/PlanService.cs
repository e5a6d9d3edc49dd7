using Bap.Server.Plans;
using Bap.Server.Storage;
using Bap.V1;
using Grpc.Core;

namespace Bap.Server.Services;

internal sealed class PlanService(
    PlanStore store, PlanKeys keys, PlannerPlans plannerPlans, DraftEditor editor, PlanAssessor assessor)
    : V1.PlanService.PlanServiceBase
{
    public override Task<Plan> GetPlan(GetPlanRequest request, ServerCallContext context) =>
        Task.FromResult(assessor.Assess(keys.Get(request.Id, "id")));

    public override Task<ListPlansResponse> ListPlans(ListPlansRequest request, ServerCallContext context)
    {
        var page = store.List(request.InstanceId, PageRequest.Parse(request.PageSize, request.PageToken));
        return Task.FromResult(
            new ListPlansResponse { Plans = { assessor.AssessListed(page.Items) }, NextPageToken = page.NextToken });
    }

    public override Task<Plan> CreatePlan(CreatePlanRequest request, ServerCallContext context) =>
        Task.FromResult(assessor.Assess(plannerPlans.Create(request)));

    public override Task<EditDraftResponse> EditDraft(EditDraftRequest request, ServerCallContext context)
    {
        var response = editor.Edit(request, context.CancellationToken);
        response.Plan = assessor.Assess(response.Plan);
        return Task.FromResult(response);
    }

    public override Task<FindPlacesResponse> FindPlaces(FindPlacesRequest request, ServerCallContext context) =>
        Task.FromResult(editor.FindPlaces(request));
}
