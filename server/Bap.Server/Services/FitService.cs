using Bap.Server.Plans;
using Bap.V1;
using Grpc.Core;

namespace Bap.Server.Services;

internal sealed class FitService(ShipFitter fitter) : V1.FitService.FitServiceBase
{
    public override Task<FindSlotsResponse> FindSlots(FindSlotsRequest request, ServerCallContext context) =>
        Task.FromResult(fitter.FindSlots(request));
}
