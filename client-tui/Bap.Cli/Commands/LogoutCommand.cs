using System.CommandLine;
using Bap.Cli.Output;
using Bap.Client;
using Bap.Client.Local;

namespace Bap.Cli.Commands;

internal sealed class LogoutCommand : Command
{
    public LogoutCommand(Terminal terminal)
        : base("logout", "Forget the server and the token, and use the local server again") =>
        SetAction(_ => terminal.Tell(Remote.Forget(BapHome.FromEnvironment()) ? "Logged out." : "You were not logged in."));
}
