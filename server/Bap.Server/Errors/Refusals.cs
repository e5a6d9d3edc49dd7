using Grpc.Core;

namespace Bap.Server.Errors;

/// <summary>What is wrong with one field.</summary>
/// <param name="Field">Its path in the protos' names, such as <c>ships[3].handling</c>.</param>
/// <param name="Description">Reads well without the path.</param>
internal sealed record Violation(string Field, string Description);

/// <summary>A call that the server will not serve, for a reason that the caller is told.</summary>
/// <param name="reason">For programs, which should not read the message.</param>
internal abstract class RefusalException(
    StatusCode code, string reason, string message, IReadOnlyList<Violation> violations)
    : Exception(message)
{
    protected RefusalException(StatusCode code, string reason, IReadOnlyList<Violation> violations)
        : this(code, reason, violations[0].Description, violations)
    {
    }

    public StatusCode Code => code;

    public string Reason => reason;

    public IReadOnlyList<Violation> Violations => violations;
}

/// <summary>The request is wrong, whatever is stored.</summary>
internal sealed class InvalidRequestException(IReadOnlyList<Violation> violations)
    : RefusalException(StatusCode.InvalidArgument, "BAD_FIELDS", violations)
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
    : RefusalException(StatusCode.FailedPrecondition, "NOT_POSSIBLE_NOW", violations)
{
    public PreconditionException(string field, string description)
        : this([new Violation(field, description)])
    {
    }
}

/// <summary>Someone else changed the same thing first.</summary>
internal sealed class ConflictException(IEnumerable<string> descriptions, string field = "etag")
    : RefusalException(
        StatusCode.Aborted,
        "CHANGED_BY_ANOTHER",
        [.. descriptions.Select(description => new Violation(field, description))]);

internal sealed class NotFoundException(string message)
    : RefusalException(StatusCode.NotFound, "NOT_FOUND", message, []);

internal sealed class ExistsException(string field, string description)
    : RefusalException(StatusCode.AlreadyExists, "NAME_IN_USE", [new Violation(field, description)]);

internal sealed class UnknownCallerException(string message)
    : RefusalException(StatusCode.Unauthenticated, "BAD_TOKEN", message, []);

internal sealed class NotAllowedException(string reason, string message)
    : RefusalException(StatusCode.PermissionDenied, reason, message, []);

internal sealed class LimitException(string reason, string message)
    : RefusalException(StatusCode.ResourceExhausted, reason, message, []);

/// <summary>The disk or the database has failed. Nothing was stored.</summary>
internal sealed class StorageException(StatusCode code, string reason, string message)
    : RefusalException(code, reason, message, []);

internal sealed class ShuttingDownException()
    : RefusalException(StatusCode.Unavailable, "SHUTTING_DOWN", "the server is shutting down", []);

internal sealed class BugException()
    : RefusalException(StatusCode.Internal, "BUG", "the server failed unexpectedly; its log has the details", []);
