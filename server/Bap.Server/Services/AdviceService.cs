using Bap.Server.Plans;
using Bap.V1;
using Grpc.Core;

namespace Bap.Server.Services;

internal sealed class AdviceService(Adviser adviser, PlanComparer comparer, RiskAssessor risks)
    : V1.AdviceService.AdviceServiceBase
{
    public override Task<ExplainPlanResponse> ExplainPlan(ExplainPlanRequest request, ServerCallContext context) =>
        Task.FromResult(adviser.Explain(request, context.CancellationToken));

    public override Task<AdviseWindowsResponse> AdviseWindows(
        AdviseWindowsRequest request, ServerCallContext context) =>
        Task.FromResult(adviser.Advise(request));

    public override Task<ApplyWindowAdviceResponse> ApplyWindowAdvice(
        ApplyWindowAdviceRequest request, ServerCallContext context) =>
        Task.FromResult(adviser.Apply(request));

    public override Task<ComparePlansResponse> ComparePlans(ComparePlansRequest request, ServerCallContext context) =>
        Task.FromResult(comparer.Compare(request));

    public override Task<AssessRiskResponse> AssessRisk(AssessRiskRequest request, ServerCallContext context) =>
        Task.FromResult(risks.Assess(request, context.CancellationToken));
}
