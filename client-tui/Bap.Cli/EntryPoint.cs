using System.CommandLine;
using Bap.Cli.Commands;
using Bap.Cli.Flags;
using Bap.Cli.Output;

namespace Bap.Cli;

/// <summary>Runs one command line, and gives its exit code.</summary>
public static class EntryPoint
{
    // Many flags are static, and adding one to a command changes it.
    private static readonly Lock SharedFlags = new();

    /// <summary>
    /// Runs as the program does between pipes, but leaves this process's streams and signals alone, so that several
    /// calls can run side by side. Relative paths still start at this process's working folder.
    /// </summary>
    public static async Task<int> RunAsync(
        string[] arguments,
        IReadOnlyDictionary<string, string> environment,
        TextReader input,
        TextWriter output,
        TextWriter error)
    {
        using var interrupt = new Interrupt();
        return await RunAsync(arguments, new Terminal(environment.GetValueOrDefault, input, output, error), interrupt);
    }

    internal static async Task<int> RunAsync(string[] arguments, Terminal terminal, Interrupt interrupt)
    {
        var args = Parse(arguments, terminal, interrupt);
        try
        {
            // Only these commands have something to do after Ctrl-C.
            if (args.CommandResult.Command is not (SearchCommand or WatchCommand or LogCommand or BatchCommand))
                interrupt.Release();

            UsageErrors.Check(args);
            var code = await args.InvokeAsync(new InvocationConfiguration
            {
                Output = terminal.Out,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            });
            terminal.Out.Flush();
            return code;
        }
        catch (Exception error)
        {
            var report = ErrorReport.Of(error, args);
            foreach (var message in report.Messages)
                terminal.Tell($"bap: {message}");
            return (int)report.Code;
        }
    }

    internal static ParseResult Parse(string[] arguments, Terminal terminal, Interrupt interrupt)
    {
        lock (SharedFlags)
            return new BapCommand(terminal, interrupt).Read(arguments);
    }
}
