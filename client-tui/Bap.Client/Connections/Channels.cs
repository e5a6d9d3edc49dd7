using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using Bap.Client.Local;
using Grpc.Net.Client;

namespace Bap.Client.Connections;

/// <summary>Opens gRPC channels, to an address or to the local socket.</summary>
internal static class Channels
{
    private const int MaxMessageBytes = 128 << 20;

    public static GrpcChannel To(Remote remote, string? now)
    {
        var handler = new SocketsHttpHandler { UseProxy = !remote.Address.IsLoopback, AllowAutoRedirect = false };
        if (remote.Authority is { } pem)
        {
            var policy = new X509ChainPolicy
            {
                TrustMode = X509ChainTrustMode.CustomRootTrust,
                RevocationMode = X509RevocationMode.NoCheck,
            };
            policy.CustomTrustStore.ImportFromPem(pem);
            handler.SslOptions.CertificateChainPolicy = policy;
        }

        return Open(remote.Address, handler, remote.Token, now);
    }

    public static GrpcChannel To(BapHome home, string? now) => Open(
        new Uri("http://localhost"),
        new() { UseProxy = false, ConnectCallback = (_, cancellation) => ConnectAsync(home, cancellation) },
        token: null,
        now);

    private static GrpcChannel Open(Uri address, SocketsHttpHandler handler, string? token, string? now)
    {
        handler.ConnectTimeout = TimeSpan.FromSeconds(10);
        handler.EnableMultipleHttp2Connections = true;

        // Pings keep firewalls from dropping a quiet stream, and detect a connection that has died silently.
        handler.KeepAlivePingDelay = TimeSpan.FromSeconds(15);
        handler.KeepAlivePingTimeout = TimeSpan.FromSeconds(15);
        handler.KeepAlivePingPolicy = HttpKeepAlivePingPolicy.WithActiveRequests;

        // Given a bare handler, the channel would back off for up to two minutes between attempts to connect.
        var http = new HttpClient(handler) { Timeout = Timeout.InfiniteTimeSpan };
        if (token is not null)
            http.DefaultRequestHeaders.Authorization = new("Bearer", token);
        if (now is not null)
            http.DefaultRequestHeaders.Add("bap-now", now);

        return GrpcChannel.ForAddress(address, new()
        {
            HttpClient = http,
            DisposeHttpClient = true,
            MaxReceiveMessageSize = MaxMessageBytes,
        });
    }

    private static async ValueTask<Stream> ConnectAsync(BapHome home, CancellationToken cancellation)
    {
        using var name = new SocketName(home);
        var socket = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        try
        {
            await socket.ConnectAsync(new UnixDomainSocketEndPoint(name.Value), cancellation);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }
}
