namespace Bap.Server.Pooling;

internal static class Releases
{
    /// <summary>
    /// A minor release may add a rule or a cost. A worker that does not know it would prove bounds that do not hold.
    /// </summary>
    public static bool Fit(string one, string other) => Series(one) == Series(other);

    public static string Series(string version) => string.Join('.', version.Split('.').Take(2));
}
