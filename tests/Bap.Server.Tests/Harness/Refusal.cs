using Google.Rpc;

namespace Bap.Server.Tests.Harness;

/// <summary>A failed call, as a client reads it.</summary>
internal sealed record Refusal(
    string Message, IReadOnlyList<BadRequest.Types.FieldViolation> Violations, int Bytes, string? Reason)
{
    public IEnumerable<string> Fields => Violations.Select(violation => violation.Field);

    public static Task<Refusal> Of<T>(StatusCode expected, AsyncUnaryCall<T> call) => Of(expected, call.ResponseAsync);

    public static async Task<Refusal> Of(StatusCode expected, Task call)
    {
        var error = await Assert.ThrowsAsync<RpcException>(() => call);
        Assert.Equal(expected, error.StatusCode);
        var status = error.GetRpcStatus();
        return new Refusal(
            error.Status.Detail, status?.GetDetail<BadRequest>()?.FieldViolations ?? [], status?.CalculateSize() ?? 0,
            status?.GetDetail<ErrorInfo>()?.Reason);
    }
}
