using System.Security.Cryptography;
using Bap.Server.Errors;
using Google.Protobuf;

namespace Bap.Server.Storage;

/// <summary>Remembers which revision a <c>request_id</c> made, and for which request.</summary>
/// <param name="scope">The id of the instance that the request changes, or empty if it makes one.</param>
/// <param name="request">Null to compare nothing but the id.</param>
internal sealed class RequestLog(Sql sql, string scope, string requestId, IMessage? request)
{
    // The request's digest is a second row, under a scope that no instance has as its id. Release 0.1.0 wrote none.
    private readonly string digestScope = $"digest/{scope}/{requestId}";

    // Taken before the work, which may fill in the ids of the request's ships.
    private readonly string? digest = requestId is "" || request is null ? null : Digest(request);

    /// <summary>Null if the id is new.</summary>
    /// <exception cref="InvalidRequestException">The id was used for another request.</exception>
    public (string InstanceId, int Revision)? Find()
    {
        var earlier = sql.Query(
            $"SELECT instance_id, revision FROM instance_requests WHERE scope = {scope} AND request_id = {requestId}",
            row => (row.GetString(0), row.GetInt32(1)));
        if (earlier.Count == 0)
            return null;

        var digests = sql.Texts($"SELECT request_id FROM instance_requests WHERE scope = {digestScope}");
        if (digest is not null && digests is [var first])
            CheckIsRetry(digest, first);
        return earlier[0];
    }

    public static void CheckIsRetry(string digest, string firstDigest)
    {
        if (digest != firstDigest)
        {
            throw new InvalidRequestException(
                "request_id", "request_id was used for another request; send a new one, unless this is a retry");
        }
    }

    public void Add(V1.Instance made)
    {
        if (requestId is "")
            return;

        Insert(scope, requestId, made);
        if (digest is not null)
            Insert(digestScope, digest, made);
    }

    public static string Digest(IMessage message)
    {
        using var bytes = new MemoryStream();

        // A retry may send the entries of a map in another order.
        using (var output = new CodedOutputStream(bytes, leaveOpen: true) { Deterministic = true })
        {
            output.WriteString(message.Descriptor.FullName);
            message.WriteTo(output);
        }

        bytes.Position = 0;
        return Convert.ToHexString(SHA256.HashData(bytes));
    }

    private void Insert(string rowScope, string key, V1.Instance made) => sql.Execute(
        $"""
        INSERT INTO instance_requests (scope, request_id, instance_id, revision)
        VALUES ({rowScope}, {key}, {made.Id}, {made.Revision})
        """);
}
