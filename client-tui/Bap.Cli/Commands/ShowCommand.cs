using Bap.Cli.Output;
using Bap.V1;

namespace Bap.Cli.Commands;

internal sealed class ShowCommand(Terminal terminal) : RunCommand("show", "Print a run with its best plan so far", terminal)
{
    protected override Task<ExitCode> RunAsync(Session session, Run run, Instance instance)
    {
        session.Print(run, instance);
        return Task.FromResult(ExitCode.Done);
    }
}
