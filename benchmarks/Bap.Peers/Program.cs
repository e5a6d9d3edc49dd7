using System.CommandLine;
using Bap.Peers;

var root = new RootCommand("Run nothing else on the machine meanwhile.")
{
    PeerComparison.Command(),
    QuayComparison.Command(),
    PeerProcess.Command(),
    PeerProcess.QuayCommand(),
};
return root.Parse(args).Invoke();
