namespace Bap.Server.Access;

/// <summary>The authenticated user of a call.</summary>
/// <param name="Revoked">Is cancelled when their token is.</param>
internal sealed record Caller(string Name, V1.Role Role, CancellationToken Revoked)
{
    private static readonly AsyncLocal<Caller?> CurrentCaller = new();

    /// <summary>Whoever reaches the socket, which only the server's own user can.</summary>
    public static Caller Local { get; } = new(Environment.UserName, V1.Role.Operator, CancellationToken.None);

    /// <summary>The typed time that replaces the server's clock in this call, if one does.</summary>
    public string? Now { get; init; }

    public static Caller Current
    {
        get => CurrentCaller.Value ?? throw new InvalidOperationException("No call is being served.");
        set => CurrentCaller.Value = value;
    }
}
