using System.CommandLine;
using Bap.Cli.Flags;
using Bap.Cli.Output;

namespace Bap.Cli.Commands;

/// <summary>A command that works through a server, which answers by the time that the command runs.</summary>
internal abstract class ClientCommand : Command
{
    /// <param name="isForOperator">Whether only the local socket may do it.</param>
    protected ClientCommand(string name, string description, Terminal terminal, bool isForOperator = false)
        : base(name, description) => SetAction(async (line, cancellation) =>
        {
            using var connection = line.Connection(isForOperator);
            await connection.ReachAsync(cancellation);
            return (int)await RunAsync(new Session(line, connection, terminal));
        });

    protected abstract Task<ExitCode> RunAsync(Session session);
}
