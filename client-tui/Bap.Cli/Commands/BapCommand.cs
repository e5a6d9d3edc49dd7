using System.CommandLine;
using System.CommandLine.Help;
using Bap.Cli.Flags;
using Bap.Cli.Output;
using Bap.Tui;

namespace Bap.Cli.Commands;

/// <summary><c>bap</c> itself: it holds the commands, and opens the console if none is given.</summary>
internal sealed class BapCommand : RootCommand
{
    private static readonly Option<bool> Ascii = new("--ascii") { Description = "Draw the console in ASCII alone" };

    public BapCommand(Terminal terminal, Interrupt interrupt)
        : base("Plans which ship takes which berth, and when. With no command, opens the console.")
    {
        Terminal = terminal;
        foreach (var flag in CommonFlags.All)
        {
            flag.Recursive = true;
            Add(flag);
        }

        Add(new SolveCommand(terminal, interrupt));
        Add(new ImportCommand(terminal));
        Add(new ExportCommand(terminal));
        Add(new CheckCommand(terminal));
        Add(new MoveCommand(terminal));
        Add(new PlacesCommand(terminal));
        Add(new ExplainCommand(terminal));
        Add(new AdviseCommand(terminal));
        Add(new CompareCommand(terminal));
        Add(new RiskCommand(terminal));
        Add(new ReplanCommand(terminal, interrupt));
        Add(new PublishCommand(terminal));
        Add(new StatusCommand(terminal));
        Add(new RecordCommand(terminal));
        Add(new CloseCommand(terminal));
        Add(new LogCommand(terminal, interrupt));
        Add(new ChangesCommand(terminal));
        Add(new FitCommand(terminal));
        Add(new WhatIfCommand(terminal));
        Add(new AdoptCommand(terminal));
        Add(new ServicesCommand(terminal));
        Add(new WeekCommand(terminal));
        Add(new ReportCommand(terminal));
        Add(new InstancesCommand(terminal));
        Add(new RunsCommand(terminal));
        Add(new PlansCommand(terminal));
        Add(new ShowCommand(terminal));
        Add(new WatchCommand(terminal, interrupt));
        Add(new StopCommand(terminal));
        Add(new BatchCommand(terminal, interrupt));
        Add(new ServeCommand(terminal));
        Add(new WorkerCommand());
        Add(new WorkersCommand(terminal));
        Add(new ShutdownCommand(terminal));
        Add(new BackupCommand(terminal));
        Add(new TokenCommand(terminal));
        Add(new LoginCommand(terminal));
        Add(new LogoutCommand(terminal));
        Add(new CompletionCommand(terminal));
        Add(Ascii);
        SetAction(args => terminal.IsInteractive ? OpenConsole(args, terminal) : new HelpAction().Invoke(args));
    }

    public Terminal Terminal { get; }

    /// <summary>Parses a command line, in which a leading @ does not name a response file.</summary>
    public ParseResult Read(string[] arguments) =>
        Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });

    private static int OpenConsole(ParseResult args, Terminal terminal)
    {
        if (terminal.IsDumb)
        {
            throw new BadInputException(
                "TERM is dumb, so the console cannot draw here. `bap --help` lists the commands, which can");
        }

        using var connection = args.Connection();
        var isAscii = args.GetValue(Ascii) || !terminal.Display.Unicode;
        ConsoleApp.Run(connection, new ConsoleOptions(args.Home(), isAscii, terminal.Display.Colour));
        return (int)ExitCode.Done;
    }
}
