using Google.Protobuf;
using NATS.Client.JetStream;
using NATS.Client.ObjectStore;

namespace Bap.Server.Pooling;

/// <summary>Carries messages of any size. Those that NATS would refuse go through its object store.</summary>
internal sealed class Parcels(INatsJSContext nats, string bucket)
{
    // Room for the wrapping, and for a message that the parcel is part of.
    private const int Margin = 4 << 10;

    // A transfer that NATS drops halfway would otherwise wait for ever.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private int Room => (nats.Connection.ServerInfo?.MaxPayload ?? (1 << 20)) - Margin;

    public static Parcel In(byte[]? message) => Parcel.Parser.ParseFrom(message ?? []);

    public async Task<Parcel> PackAsync(IMessage message, CancellationToken cancellation)
    {
        if (message.CalculateSize() <= Room)
            return new() { Content = message.ToByteString() };

        var entry = new NATS.Client.ObjectStore.Models.ObjectMetadata
        {
            Name = $"{Guid.NewGuid():n}",
            Options = new() { MaxChunkSize = Math.Min(Room, 256 << 10) },
        };
        var store = await StoreAsync(cancellation);
        await store.PutAsync(entry, new MemoryStream(message.ToByteArray()), cancellationToken: cancellation);
        return new() { ObjectName = entry.Name };
    }

    public async Task<T> OpenAsync<T>(Parcel parcel, CancellationToken cancellation)
        where T : IMessage<T>, new()
    {
        var message = new T();
        if (!parcel.HasObjectName)
        {
            message.MergeFrom(parcel.Content);
            return message;
        }

        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        patience.CancelAfter(Patience);
        message.MergeFrom(await (await StoreAsync(patience.Token)).GetBytesAsync(parcel.ObjectName, patience.Token));
        return message;
    }

    /// <summary>Opens a parcel that nobody will need again.</summary>
    public async Task<T> TakeAsync<T>(Parcel parcel, CancellationToken cancellation)
        where T : IMessage<T>, new()
    {
        var message = await OpenAsync<T>(parcel, cancellation);
        await DiscardAsync(parcel, cancellation);
        return message;
    }

    public async Task DiscardAsync(Parcel parcel, CancellationToken cancellation)
    {
        try
        {
            if (parcel.HasObjectName)
                await (await StoreAsync(cancellation)).DeleteAsync(parcel.ObjectName, cancellation);
        }
        catch (Exception exception) when (Pool.IsTrouble(exception))
        {
            // It expires by itself.
        }
    }

    private ValueTask<INatsObjStore> StoreAsync(CancellationToken cancellation) =>
        new NatsObjContext(nats).GetObjectStoreAsync(bucket, cancellation);
}
