using Bap.Server.Errors;
using Bap.Server.Exports;
using Bap.Server.Instances;
using Bap.Server.Plans;
using Bap.Server.Runs;
using Bap.Server.Services;
using Bap.Server.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Bap.Server.Hosting;

/// <summary>Wires the server's parts together.</summary>
internal static class Application
{
    private const int LargestMessage = 128 * 1024 * 1024;

    public static WebApplication Build(ServerOptions options, Endpoints endpoints, Database database, SearchFactory newSearch)
    {
        // The other builders read settings from the working directory and watch it, which can take seconds.
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = Path.GetFullPath(options.DataDirectory) });
        builder.WebHost
            .UseKestrelCore()
            .ConfigureKestrel(endpoints.Configure)
            .UseSockets(sockets => sockets.CreateBoundListenSocket = Endpoints.Bind);
        LogToStandardError(builder.Logging);

        builder.Services
            .AddSingleton(options)
            .AddSingleton(database)
            .AddSingleton(newSearch)
            .AddSingleton(TimeProvider.System)
            .AddSingleton<InstanceStore>()
            .AddSingleton<RunStore>()
            .AddSingleton<PlanStore>()
            .AddSingleton<Imports>()
            .AddSingleton<ExportDesk>()
            .AddSingleton<PlanDesk>()
            .AddSingleton<Drafts>()
            .AddSingleton<OwnPlans>()
            .AddSingleton<Adviser>()
            .AddSingleton<Comparisons>()
            .AddSingleton<RunOrders>()
            .AddSingleton<Activity>()
            .AddSingleton<Sampler>()
            .AddSingleton<RunQueue>()
            .AddSingleton<RunDesk>()
            .AddSingleton<Watches>()
            .AddRoutingCore()
            .AddGrpc(grpc =>
            {
                grpc.MaxReceiveMessageSize = grpc.MaxSendMessageSize = LargestMessage;
                grpc.Interceptors.Add<ActivityInterceptor>();
                grpc.Interceptors.Add<ErrorInterceptor>();
            });

        var app = builder.Build();
        app.MapGrpcService<AdviceService>();
        app.MapGrpcService<ExportService>();
        app.MapGrpcService<InstanceService>();
        app.MapGrpcService<PlanService>();
        app.MapGrpcService<RunService>();
        app.MapGrpcService<ServerService>();
        return app;
    }

    private static void LogToStandardError(ILoggingBuilder logging) => logging
        .SetMinimumLevel(LogLevel.Warning)
        .AddFilter("Microsoft.Extensions.Hosting", LogLevel.None) // A failed start is thrown, and needs no stack trace beside it.
        .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace)
        .AddSimpleConsole(format => format.TimestampFormat = "yyyy-MM-dd HH:mm:ss ");
}
