using Bap.V1;
using Grpc.Core;

namespace Bap.Cli.Commands;

/// <summary>For commands whose argument may name a run or an instance.</summary>
internal static class RunLookup
{
    /// <summary>Null if no run fits, or if the key is the whole name of a published instance.</summary>
    /// <param name="key">Null for the newest run.</param>
    public static async Task<Run?> TryFindRunAsync(CommandContext context, string? key)
    {
        if (key is null)
            return await context.FindRunAsync(key);
        if (await TryFindInstanceAsync(context, key) is { InForce: not null } instance && instance.Name == key)
            return null;

        try
        {
            return await context.FindRunAsync(key);
        }
        catch (RpcException error) when (error.StatusCode == StatusCode.NotFound)
        {
            return null;
        }
    }

    /// <summary>Without its rows. Null unless exactly one fits.</summary>
    private static async Task<Instance?> TryFindInstanceAsync(CommandContext context, string key)
    {
        try
        {
            return (await context.Server.Operations.GetClockAsync(new() { InstanceId = key })).Instance;
        }
        catch (RpcException error)
            when (error.StatusCode is StatusCode.NotFound or StatusCode.InvalidArgument or StatusCode.Unimplemented)
        {
            return null;
        }
    }
}
