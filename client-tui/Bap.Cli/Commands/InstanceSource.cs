using System.CommandLine.Completions;
using Bap.Cli.Flags;
using Bap.Client.Files;
using Bap.V1;
using Grpc.Core;

namespace Bap.Cli.Commands;

/// <summary>Finds what an argument names: a file to import, or a stored instance.</summary>
internal static class InstanceSource
{
    public const string Placeholder = "FILE|INSTANCE";

    public const string Help =
        "A workbook or CSV file of ships, a benchmark file, a stored instance's id or name, "
        + "or example, example-quay, example-week or example-terminal";

    /// <summary>Only once the word can be nothing else, since a shell offers files if nothing is suggested.</summary>
    public static IEnumerable<string> Complete(CompletionContext context) =>
        context.WordToComplete.StartsWith($"{Example.Tecon.Keyword}-", StringComparison.Ordinal)
            ? Example.All.Select(example => example.Keyword)
            : [];

    /// <summary>Flags that change a stored instance make a new revision of it.</summary>
    public static async Task<Instance> FindAsync(CommandContext context, string source)
    {
        if (!File.Exists(source))
            return await ReviseAsync(context, await GetStoredAsync(context, source));

        var request = InstanceFlags.Read(context.Args);
        request.Ships = Flag.ReadFile("FILE", source);
        request.ReuseIdentical = true;
        return (await ImportRunner.ImportAsync(context, request, printsReading: false)).Instance;
    }

    /// <summary>The instance as the flags leave it.</summary>
    public static async Task<Instance> ReviseAsync(CommandContext context, Instance stored)
    {
        if (!InstanceFlags.AnyIn(context.Args))
            return stored;

        var request = InstanceFlags.Read(context.Args);
        request.InstanceId = stored.Id;
        return (await ImportRunner.ImportAsync(context, request, printsReading: false)).Instance;
    }

    private static async Task<Instance> GetStoredAsync(CommandContext context, string source)
    {
        try
        {
            return await context.Server.Instances.GetInstanceAsync(new() { Id = source });
        }
        catch (RpcException error) when (error.StatusCode == StatusCode.NotFound)
        {
            if (Example.Find(source) is { } example)
                return await example.StoreAsync(context.Server, context.Terminal.Tell);

            var file = Directory.Exists(source) ? "this is a folder, not a file" : "there is no such file";
            throw new BadInputException(
                $"\"{source}\": {file}, and no instance has that id or name. Check the path, or see `bap instances`");
        }
    }
}
