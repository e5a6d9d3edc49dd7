using Bap.Server.Mapping;
using Bap.Server.WhatIfs;
using Bap.V1;
using Grpc.Core;

namespace Bap.Server.Services;

internal sealed class WhatIfService(WhatIfCopier copier, WhatIfAdopter adopter) : V1.WhatIfService.WhatIfServiceBase
{
    public override Task<Instance> CreateWhatIf(CreateWhatIfRequest request, ServerCallContext context) =>
        Task.FromResult(copier.Create(request).WithHoursText());

    public override Task<AdoptWhatIfResponse> AdoptWhatIf(AdoptWhatIfRequest request, ServerCallContext context) =>
        Task.FromResult(adopter.Adopt(request));
}
