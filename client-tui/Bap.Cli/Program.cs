using System.CommandLine;
using Bap.Cli;
using Bap.Cli.Commands;
using Bap.Cli.Flags;
using Bap.Cli.Output;

// First of all, so that a Ctrl-C during start-up reaches the command that it was meant for.
using var interrupt = new Interrupt();
var terminal = new Terminal();
var line = new Root(terminal, interrupt).Read(args);
try
{
    if (line.CommandResult.Command is not (SearchCommand or WatchCommand or BatchCommand))
        interrupt.Release();

    Usage.Check(line);
    var code = await line.InvokeAsync(new InvocationConfiguration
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
    var failure = Failure.Of(error, line);
    foreach (var message in failure.Messages)
        terminal.Tell($"bap: {message}");
    return (int)failure.Code;
}
