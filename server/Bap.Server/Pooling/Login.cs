using System.Net.Sockets;
using System.Security.Authentication;
using NATS.Client.Core;

namespace Bap.Server.Pooling;

/// <summary>How to get in to NATS, and what to say if that fails.</summary>
internal static class Login
{
    public static NatsOpts For(PoolOptions options, string clientName)
    {
        var isSeed = options.Credentials is { } path && !File.ReadAllText(path).Contains("BEGIN NATS USER JWT");
        return new()
        {
            Url = string.Join(',', options.Addresses.Select(address => address.OriginalString)),
            Name = clientName,
            AuthOpts = new()
            {
                Username = options.User,
                Password = options.Password,
                Token = options.Token,
                CredsFile = isSeed ? null : options.Credentials,
                NKeyFile = isSeed ? options.Credentials : null,
            },
            TlsOpts = new() { CaFile = options.Authority, CertFile = options.Tls?.Certificate, KeyFile = options.Tls?.Key },
            ConnectTimeout = TimeSpan.FromSeconds(5),
            PingInterval = TimeSpan.FromSeconds(5),

            // After a restart of NATS, a worker must be back before the server gives it up.
            ReconnectWaitMin = TimeSpan.FromMilliseconds(200),
            ReconnectWaitMax = TimeSpan.FromMilliseconds(500),
            IgnoreAuthErrorAbort = true,
        };
    }

    public static PoolException Explain(PoolOptions options, Exception exception)
    {
        var cause = exception.GetBaseException();
        var reason = cause.Message.TrimEnd('.');
        return cause switch
        {
            NatsServerException { IsAuthError: true } => new(
                $"NATS at {options} refuses the credentials ({reason}). Give them with --nats-creds, BAP_NATS_TOKEN, "
                + "or BAP_NATS_USER and BAP_NATS_PASSWORD", exception),
            AuthenticationException => new(
                $"NATS at {options} is not trusted ({reason}). If it has a certificate of its own, name that with --nats-ca",
                exception),

            // The client gives no cause when none of the addresses takes a connection.
            _ when cause == exception || cause is SocketException or OperationCanceledException or TimeoutException =>
                new($"no NATS answers at {options}", exception) { IsUnreachable = true },
            _ => new($"cannot connect to NATS at {options} ({reason}). Check the address, the credentials and the TLS flags",
                exception),
        };
    }
}
