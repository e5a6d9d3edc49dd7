using Bap.Server.Errors;
using Bap.Server.Hosting;
using Bap.Server.Runs;
using Bap.V1;
using Google.Protobuf.WellKnownTypes;
using Grpc.Core;
using Microsoft.Extensions.Hosting;

namespace Bap.Server.Services;

internal sealed class ServerService(ServerOptions options, Activity activity, RunQueue queue, IHostApplicationLifetime lifetime)
    : V1.ServerService.ServerServiceBase
{
    public override Task<V1.Server> GetServer(GetServerRequest request, ServerCallContext context) =>
        Task.FromResult(new V1.Server
        {
            Version = options.Version,
            Build = options.Build,
            ProcessId = Environment.ProcessId,
            Cores = options.Cores,
            OnDemand = options.OnDemand,
        });

    public override async Task<Empty> Shutdown(ShutdownRequest request, ServerCallContext context)
    {
        if (context.GetHttpContext().Connection.LocalIpAddress is not null)
            throw new NotAllowedException("only a client on the server's own socket may shut it down");
        if (request.OnlyIfIdle && !options.OnDemand)
            throw new PreconditionException("only_if_idle", "the server was started by hand, so it does not leave when idle");
        if (request.OnlyIfIdle && activity.Count > 1)
            throw new PreconditionException("only_if_idle", "the server is busy with a run or another call");

        // When the caller has its answer, every best plan is on disk.
        await queue.CloseAsync();
        lifetime.StopApplication();
        return new Empty();
    }
}
