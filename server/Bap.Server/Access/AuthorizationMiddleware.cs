using System.Net;
using Bap.Server.Errors;
using Bap.Server.Operations;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Grpc.Core;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Logging;

namespace Bap.Server.Access;

/// <summary>Authenticates each call and checks its role, before any of its request is read.</summary>
internal sealed partial class AuthorizationMiddleware(
    TokenRegistry tokens, TimeProvider time, ILogger<AuthorizationMiddleware> logger)
{
    private const string Scheme = "Bearer ";

    // The time for a call to end in good order once its token is revoked.
    private static readonly TimeSpan RevocationGrace = TimeSpan.FromSeconds(1);

    // At most one refusal is logged in this time, or a stranger could fill the disk.
    private static readonly TimeSpan LogInterval = TimeSpan.FromSeconds(1);

    private static readonly ServiceDescriptor[] Services =
    [
        V1.AdviceService.Descriptor,
        V1.ExportService.Descriptor,
        V1.FitService.Descriptor,
        V1.InstanceService.Descriptor,
        V1.OperationsService.Descriptor,
        V1.PlanService.Descriptor,
        V1.ReportService.Descriptor,
        V1.RunService.Descriptor,
        V1.ServerService.Descriptor,
        V1.TokenService.Descriptor,
        V1.WeekService.Descriptor,
        V1.WhatIfService.Descriptor,
        V1.WorkerService.Descriptor,
    ];

    // By path. A method that is not listed needs the planner's role.
    private static readonly Dictionary<string, V1.Role> RequiredRoles = Services
        .SelectMany(service => service.Methods)
        .ToDictionary(PathOf, RequiredRoleFor, StringComparer.OrdinalIgnoreCase);

    private long lastLogged;

    public async Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        // The router ignores letter case and a final slash, so the call is known by the endpoint that it found.
        var method = (context.GetEndpoint() as RouteEndpoint)?.RoutePattern.RawText ?? "";
        var caller = Authenticate(context);
        if (Authorize(caller, $"/{method.TrimStart('/')}") is { } refusal)
        {
            Reject(context, refusal, method);
            return;
        }

        Caller.Current = caller! with { Now = context.Request.Headers[TerminalClock.Header].LastOrDefault() };

        // A call that is still open some time after its token is revoked is aborted.
        using var deadline = new CancellationTokenSource(Timeout.InfiniteTimeSpan, time);
        using var onDeadline = deadline.Token.Register(context.Abort);
        using var onRevoked = caller!.Revoked.Register(() => deadline.CancelAfter(RevocationGrace));
        await next(context);
    }

    private static string PathOf(MethodDescriptor method) => $"/{method.Service.FullName}/{method.Name}";

    private static V1.Role RequiredRoleFor(MethodDescriptor method)
    {
        if (method.Service == V1.TokenService.Descriptor || method.Name is "Shutdown" or "Backup")
            return V1.Role.Operator;

        var isReadOnly = method.GetOptions()?.IdempotencyLevel == MethodOptions.Types.IdempotencyLevel.NoSideEffects;
        return isReadOnly ? V1.Role.Viewer : V1.Role.Planner;
    }

    /// <summary>Null if the caller may use the method.</summary>
    private static RefusalException? Authorize(Caller? caller, string path)
    {
        if (caller is null)
            return new UnknownCallerException("the server wants a valid token");

        var isHealthOrReflection = path.StartsWith("/grpc.", StringComparison.Ordinal);
        var required = isHealthOrReflection ? V1.Role.Viewer : RequiredRoles.GetValueOrDefault(path, V1.Role.Planner);
        if (caller.Role >= required)
            return null;
        if (required == V1.Role.Operator)
            return new NotAllowedException("LOCAL_ONLY", "only the server's own user may do this, on its local socket");
        return new NotAllowedException("READ_ONLY", $"the token {caller.Name} is a viewer's, and can change nothing");
    }

    /// <summary>Null for a call over TCP that has no valid token.</summary>
    private Caller? Authenticate(HttpContext context)
    {
        var isUnixSocket = context.Connection.LocalIpAddress is null;
        if (isUnixSocket)
            return Caller.Local;

        if (context.Request.Headers.Authorization is not [{ } header])
            return null;
        if (!header.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase))
            return null;
        return tokens.Find(header[Scheme.Length..].Trim());
    }

    /// <summary>Sends gRPC's trailers-only response, which has the status in its headers.</summary>
    private void Reject(HttpContext context, RefusalException refusal, string method)
    {
        var headers = context.Response.Headers;
        headers.ContentType = "application/grpc";
        headers.GrpcStatus = $"{(int)refusal.Code}";
        headers.GrpcMessage = Uri.EscapeDataString(refusal.Message);
        headers[MetadataExtensions.StatusDetailsTrailerName] = Convert.ToBase64String(refusal.ToStatus().ToByteArray());

        if (time.GetElapsedTime(Volatile.Read(ref lastLogged)) > LogInterval)
        {
            Volatile.Write(ref lastLogged, time.GetTimestamp());
            LogRefused(method, context.Connection.RemoteIpAddress, refusal.Reason);
        }
    }

    [LoggerMessage(LogLevel.Information, "Refused {Method} from {Address}: {Reason}")]
    private partial void LogRefused(string method, IPAddress? address, string reason);
}
