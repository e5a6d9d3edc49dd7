using System.CommandLine;
using System.CommandLine.Help;
using Bap.Cli.Flags;
using Bap.Cli.Output;

namespace Bap.Cli.Commands;

internal sealed class Root : RootCommand
{
    public Root(Terminal terminal, Interrupt interrupt)
        : base("Plans which ship takes which berth, and when. Try: bap solve ships.csv --berths 3")
    {
        foreach (var flag in CommonFlags.All)
        {
            flag.Recursive = true;
            Add(flag);
        }

        Add(new SolveCommand(terminal, interrupt));
        Add(new ImportCommand(terminal));
        Add(new InstancesCommand(terminal));
        Add(new RunsCommand(terminal));
        Add(new ShowCommand(terminal));
        Add(new WatchCommand(terminal, interrupt));
        Add(new StopCommand(terminal));
        Add(new ServeCommand(terminal));
        Add(new ShutdownCommand(terminal));
        SetAction(line => new HelpAction().Invoke(line));
    }

    /// <summary>Parses a command line, in which a leading @ is just a letter of a name.</summary>
    public ParseResult Read(string[] arguments) => Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
}
