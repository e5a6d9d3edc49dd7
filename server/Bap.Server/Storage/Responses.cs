using Google.Protobuf;

namespace Bap.Server.Storage;

/// <summary>Remembers the response to each <c>request_id</c>, so that a retry gets it again.</summary>
internal static class Responses
{
    /// <summary>Does the work and stores its response in the same transaction, unless this is a retry.</summary>
    public static T Once<T>(this Sql sql, string instanceId, string requestId, IMessage request, Func<T> work)
        where T : IMessage<T>, new()
    {
        if (requestId is "")
            return work();

        var digest = RequestLog.Digest(request);
        var earlier = sql.Query(
            $"SELECT digest, message FROM responses WHERE instance_id = {instanceId} AND request_id = {requestId}",
            row => (Digest: row.GetString(0), Message: (byte[])row[1]));
        if (earlier is [var first])
        {
            RequestLog.CheckIsRetry(digest, first.Digest);
            return new MessageParser<T>(() => new()).ParseFrom(first.Message);
        }

        var response = work();
        sql.Execute(
            $"""
            INSERT INTO responses (instance_id, request_id, digest, message)
            VALUES ({instanceId}, {requestId}, {digest}, {response.ToByteArray()})
            """);
        return response;
    }
}
