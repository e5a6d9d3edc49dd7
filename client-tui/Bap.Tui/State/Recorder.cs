using Bap.Client.Calls;
using Bap.Client.Text;
using Bap.Tui.Widgets;
using Bap.V1;
using Google.Protobuf;
using Google.Protobuf.Collections;

namespace Bap.Tui.State;

/// <summary>Sends what one form records, in turn with the editor's edits, and says what came of it.</summary>
internal sealed class Recorder(ServerSession session, Editor editor)
{
    private const int MostAttentionNamed = 3;

    private IMessage? lastRequest;
    private string lastRequestId = "";

    /// <summary>Gives the notice.</summary>
    public async Task<string> RecordAsync(RecordEventRequest request)
    {
        request.InstanceId = editor.Instance.Id;
        request.RequestId = IdOf(request.Clone());
        var response = new RecordEventResponse();
        await editor.RecordAsync(async () =>
        {
            response = await session.CallAsync(server => server.Operations.RecordEventAsync(request));
            NoteOwn(response.Entry);
            return response.Entry is { } entry
                ? new Edit(Describe(entry), [new() { PutShip = response.Before }], [new() { PutShip = response.Ship }])
                : null;
        });
        return Notice(response.Entry, response.Attention);
    }

    /// <summary>Gives the notice.</summary>
    public async Task<string> RecordAsync(RecordClosureRequest request)
    {
        request.InstanceId = editor.Instance.Id;
        request.RequestId = IdOf(request.Clone());
        var response = new RecordClosureResponse();
        await editor.RecordAsync(async () =>
        {
            response = await session.CallAsync(server => server.Operations.RecordClosureAsync(request));
            NoteOwn(response.Entry);
            return response.Entry is { } entry ? await EditOfClosureAsync(entry) : null;
        });
        return Notice(response.Entry, response.Attention);
    }

    private static string Describe(LogEntry entry) =>
        TextFormat.ToSentence(SafeText.Of(entry.Description)).TrimEnd('.');

    private static string Notice(LogEntry? entry, RepeatedField<Attention> attention)
    {
        if (entry is null)
            return "Nothing has changed: that is how it stood.";

        var done = $"{Describe(entry)}.\nu undoes it.";
        if (attention.Count == 0)
            return done;

        var named = attention.Take(MostAttentionNamed).Select(one => SafeText.Of(one.Description).TrimEnd('.'));
        var rest = attention.Count > MostAttentionNamed ? $"; and {attention.Count - MostAttentionNamed:N0} more" : "";
        return $"{done} Needs attention: {string.Join("; ", named)}{rest}.";
    }

    private void NoteOwn(LogEntry? entry)
    {
        if (entry is not null)
            editor.NoteOwnRevision(entry.Revision);
    }

    /// <summary>A request that is sent again, as after a lost link, keeps its id and so counts once.</summary>
    private string IdOf(IMessage request)
    {
        if (!request.Equals(lastRequest))
        {
            lastRequest = request;
            lastRequestId = RetriedWrite.NewRequestId();
        }

        return lastRequestId;
    }

    private async Task<Edit> EditOfClosureAsync(LogEntry entry)
    {
        var known = editor.Instance;
        var before = known.Revision == entry.Revision - 1 ? known : await FetchAsync(entry.Revision - 1);
        var rows = (await FetchAsync(entry.Revision)).ClosedRowsSince(before);
        return new Edit(Describe(entry), [.. rows.Select(before.RowOf)], rows);
    }

    private Task<Instance> FetchAsync(int revision)
    {
        var request = new GetInstanceRequest { Id = editor.Instance.Id, Revision = revision, WithoutHistory = true };
        return session.CallAsync(server => server.Instances.GetInstanceAsync(request));
    }
}
