using Grpc.Core;

namespace Bap.Server.Errors;

/// <summary>What is wrong with one field.</summary>
/// <param name="Field">Its path in the protos' names, such as <c>ships[3].handling</c>.</param>
/// <param name="Description">Reads well without the path.</param>
internal sealed record Violation(string Field, string Description);

/// <summary>A call that the server will not serve, for a reason that the caller is told.</summary>
internal abstract class RefusalException(StatusCode code, string message, IReadOnlyList<Violation> violations)
    : Exception(message)
{
    protected RefusalException(StatusCode code, IReadOnlyList<Violation> violations)
        : this(code, violations[0].Description, violations)
    {
    }

    public StatusCode Code => code;

    public IReadOnlyList<Violation> Violations => violations;
}

/// <summary>The request is wrong, whatever is stored.</summary>
internal sealed class InvalidRequestException(IReadOnlyList<Violation> violations)
    : RefusalException(StatusCode.InvalidArgument, violations)
{
    public InvalidRequestException(string field, string description)
        : this([new Violation(field, description)])
    {
    }

    public static void ThrowIfAny(IReadOnlyList<Violation> violations)
    {
        if (violations.Count > 0)
            throw new InvalidRequestException(violations);
    }
}

/// <summary>The request is sound, but something else has to be done first.</summary>
internal sealed class PreconditionException(IReadOnlyList<Violation> violations)
    : RefusalException(StatusCode.FailedPrecondition, violations)
{
    public PreconditionException(string field, string description)
        : this([new Violation(field, description)])
    {
    }
}

/// <summary>Someone else changed the same thing first.</summary>
internal sealed class ConflictException(IEnumerable<string> descriptions)
    : RefusalException(StatusCode.Aborted, [.. descriptions.Select(description => new Violation("etag", description))]);

internal sealed class NotFoundException(string message) : RefusalException(StatusCode.NotFound, message, []);

internal sealed class NotAllowedException(string message) : RefusalException(StatusCode.PermissionDenied, message, []);

internal sealed class ShuttingDownException() : RefusalException(StatusCode.Unavailable, "the server is shutting down", []);
