using Bap.Server.Access;
using Bap.Server.Errors;
using Bap.Server.Exports;
using Bap.Server.Instances;
using Bap.Server.Operations;
using Bap.Server.Performance;
using Bap.Server.Plans;
using Bap.Server.Runs;
using Bap.Server.Services;
using Bap.Server.Storage;
using Bap.Server.WhatIfs;
using Bap.Server.Workers.Dispatch;
using Bap.Server.Workers.Nats;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Bap.Server.Hosting;

/// <summary>Wires the server's parts together.</summary>
internal static class ServerApplication
{
    public const int LargestMessage = 128 * 1024 * 1024;

    public static WebApplication Build(
        ServerOptions options, Endpoints endpoints, Database database, SearchFactory newSearch)
    {
        // The other builders read settings from the working directory and watch it, which can take seconds.
        var contentRoot = Path.GetFullPath(options.DataDirectory);
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = contentRoot });
        builder.WebHost
            .UseKestrelCore()
            .ConfigureKestrel(endpoints.Configure)
            .UseSockets(sockets => sockets.CreateBoundListenSocket = Endpoints.Bind);
        builder.Logging.ToStandardError(options.LogsEvents);
        builder.Services.AddGrpcReflection();
        builder.Services.AddGrpcHealthChecks().AddCheck("database", () => Probe(database));

        builder.Services
            .AddSingleton(options)
            .AddSingleton(database)
            .AddSingleton(newSearch)
            .AddSingleton(TimeProvider.System)
            .AddSingleton<InstanceStore>()
            .AddSingleton<RunStore>()
            .AddSingleton<PlanStore>()
            .AddSingleton<PublicationStore>()
            .AddSingleton<InstanceLog>()
            .AddSingleton<TerminalClock>()
            .AddSingleton<Situations>()
            .AddSingleton<StatusBuilder>()
            .AddSingleton<Publisher>()
            .AddSingleton<Recorder>()
            .AddSingleton<LogStreams>()
            .AddSingleton<Watchers>()
            .AddSingleton<PlanKeys>()
            .AddSingleton<PlanBases>()
            .AddSingleton<Imports>()
            .AddSingleton<ExportBuilder>()
            .AddSingleton<ScheduleBuilder>()
            .AddSingleton<HistoryStore>()
            .AddSingleton<ReportBuilder>()
            .AddSingleton<PlanLoader>()
            .AddSingleton<KnownBounds>()
            .AddSingleton<PlanAssessor>()
            .AddSingleton<DraftResolver>()
            .AddSingleton<PlannerPlans>()
            .AddSingleton<DraftEditor>()
            .AddSingleton<FitBases>()
            .AddSingleton<ShipFitter>()
            .AddSingleton<Adviser>()
            .AddSingleton<RiskAssessor>()
            .AddSingleton<PlanComparer>()
            .AddSingleton<ChangeLister>()
            .AddSingleton<WhatIfCopier>()
            .AddSingleton<WhatIfAdopter>()
            .AddSingleton<AdoptedPlans>()
            .AddSingleton<RunFactory>()
            .AddSingleton<ActivityTracker>()
            .AddSingleton<RunExecutor>()
            .AddSingleton<RunQueue>()
            .AddSingleton<CoreScheduler>()
            .AddSingleton<WorkerRegistry>()
            .AddSingleton<RunRepository>()
            .AddSingleton<BatchRepository>()
            .AddSingleton<ProgressStreams>()
            .AddSingleton<RunRecovery>()
            .AddSingleton<TokenStore>()
            .AddSingleton<TokenRegistry>()
            .AddSingleton<AuthorizationMiddleware>()
            .AddSingleton<Metrics>()
            .AddRoutingCore()
            .AddGrpc(grpc =>
            {
                grpc.MaxReceiveMessageSize = LargestMessage;
                grpc.MaxSendMessageSize = LargestMessage;
                grpc.Interceptors.Add<ActivityInterceptor>();
                grpc.Interceptors.Add<ErrorInterceptor>();
            });

        if (options.Pool is { } pool)
        {
            builder.Services
                .AddSingleton(_ => new PoolConnection(pool, "bap server"))
                .AddSingleton<RunLeases>()
                .AddSingleton<WorkerMessageHandler>()
                .AddSingleton<Dispatcher>();
        }

        var app = builder.Build();
        app.UseRouting();
        app.Use(app.Services.GetRequiredService<AuthorizationMiddleware>().InvokeAsync);
        app.MapGrpcHealthChecksService();
        app.MapGrpcReflectionService();
        app.MapGrpcService<AdviceService>();
        app.MapGrpcService<ExportService>();
        app.MapGrpcService<FitService>();
        app.MapGrpcService<InstanceService>();
        app.MapGrpcService<OperationsService>();
        app.MapGrpcService<PlanService>();
        app.MapGrpcService<ReportService>();
        app.MapGrpcService<RunService>();
        app.MapGrpcService<ServerService>();
        app.MapGrpcService<TokenService>();
        app.MapGrpcService<WeekService>();
        app.MapGrpcService<WhatIfService>();
        app.MapGrpcService<WorkerService>();
        return app;
    }

    private static HealthCheckResult Probe(Database database)
    {
        try
        {
            database.CheckReadable();
            return HealthCheckResult.Healthy();
        }
        catch (StorageException exception)
        {
            return HealthCheckResult.Unhealthy(exception.Message);
        }
    }
}
