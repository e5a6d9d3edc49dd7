using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;

namespace Bap.Server.Hosting;

/// <summary>Where the server listens. Both addresses are checked before anything is touched.</summary>
internal sealed class Endpoints(ServerOptions options)
{
    private readonly UnixDomainSocketEndPoint socket = SocketAt(options.SocketPath);
    private readonly IPEndPoint? port = options.Listen is { } address ? LoopbackAt(address) : null;
    private ListenOptions? listening;

    /// <summary>Once the server has started, with the port that it got.</summary>
    public Uri? ListenAddress => listening is null ? null : new Uri($"http://{listening.IPEndPoint}");

    /// <summary>Closes the socket file to others before it accepts anyone.</summary>
    public static Socket Bind(EndPoint endpoint)
    {
        var bound = SocketTransportOptions.CreateDefaultBoundListenSocket(endpoint);
        if (endpoint is UnixDomainSocketEndPoint)
            DataFolder.MakePrivate(endpoint.ToString()!);
        return bound;
    }

    public void Configure(KestrelServerOptions kestrel)
    {
        // Without TLS there is no negotiation, so an endpoint speaks HTTP/2 alone.
        kestrel.ConfigureEndpointDefaults(endpoint => endpoint.Protocols = HttpProtocols.Http2);
        kestrel.Listen(socket);
        if (port is not null)
            kestrel.Listen(port, endpoint => listening = endpoint);

        // gRPC has its own limit on messages, and a watcher may read as slowly as it likes.
        kestrel.Limits.MaxRequestBodySize = null;
        kestrel.Limits.MinResponseDataRate = null;
    }

    private static UnixDomainSocketEndPoint SocketAt(string path)
    {
        try
        {
            return new UnixDomainSocketEndPoint(path);
        }
        catch (ArgumentOutOfRangeException exception)
        {
            throw new ServerStartException($"the path {path} is too long for a socket; keep it under 100 bytes", exception);
        }
    }

    private static IPEndPoint LoopbackAt(Uri address)
    {
        if (!address.IsAbsoluteUri || address.Scheme != Uri.UriSchemeHttp || address.PathAndQuery != "/")
            throw Refuse("give an address such as http://127.0.0.1:5000");

        var host = address.Host == "localhost" ? "127.0.0.1" : address.DnsSafeHost;
        return IPAddress.TryParse(host, out var ip) && IPAddress.IsLoopback(ip)
            ? new IPEndPoint(ip, address.Port)
            : throw Refuse("the server does not check who calls, so it is for loopback only; use 127.0.0.1 and an SSH tunnel");

        ServerStartException Refuse(string reason) => new($"cannot listen on {address.OriginalString}: {reason}");
    }
}
