using System.CommandLine;
using Bap.Cli.Flags;
using Bap.Client.Calls;
using Bap.Client.Connections;
using Bap.Client.Files;
using Bap.Server.Workers;
using Grpc.Core;

namespace Bap.Cli;

/// <summary>What the user is told of an exception, and how the program exits.</summary>
internal sealed record ErrorReport(ExitCode Code, IReadOnlyList<string> Messages)
{
    private ErrorReport(ExitCode code, string message)
        : this(code, message.Split('\n'))
    {
    }

    public static ErrorReport Of(Exception error, ParseResult args) => error switch
    {
        BadInputException badInput => new(ExitCode.BadInput, badInput.Faults),
        NoServerException => new(ExitCode.NoServer, error.Message),
        PoolException pool => new(pool.IsUnreachable ? ExitCode.NoServer : ExitCode.Failed, error.Message),
        RpcException call => Of(call, args),
        UnusableFileException or IOException or UnauthorizedAccessException or TimeoutException =>
            new(ExitCode.Failed, error.Message),
        _ => new(ExitCode.Failed, $"this is a bug in bap: {error.GetType().Name}: {error.Message}"),
    };

    private static ErrorReport Of(RpcException call, ParseResult args)
    {
        if (call.IsLostConnection())
            return new(ExitCode.NoServer, "the server went away before it answered. Try again.");

        var detail = call.Status.Detail;
        switch (call.StatusCode)
        {
            case StatusCode.InvalidArgument or StatusCode.FailedPrecondition when call.Violations().Count > 0:
                var faults = call.Violations()
                    .Select(fault => FieldErrors.Describe(fault.Field, fault.Description, args));
                return new(ExitCode.BadInput, [.. faults]);
            case StatusCode.InvalidArgument or StatusCode.FailedPrecondition:
            case StatusCode.NotFound or StatusCode.OutOfRange or StatusCode.AlreadyExists:
                return new(ExitCode.BadInput, detail);
            case StatusCode.Unimplemented:
                return new(ExitCode.Failed, "the server is of an earlier release, which cannot do this. Upgrade it.");
            case StatusCode.Unauthenticated:
                return new(ExitCode.Failed, $"{detail}. Give one with `bap login URL`, --token or BAP_TOKEN.");
            default:
                return new(ExitCode.Failed, detail is "" ? $"the server answered {call.StatusCode}." : detail);
        }
    }
}
