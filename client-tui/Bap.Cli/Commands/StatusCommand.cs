using System.CommandLine;
using Bap.Cli.Flags;
using Bap.Cli.Output;
using Bap.Cli.Views;
using Google.Protobuf.WellKnownTypes;

namespace Bap.Cli.Commands;

internal sealed class StatusCommand : ClientCommand
{
    private static readonly TimeSpan DefaultNext = TimeSpan.FromDays(1);

    private readonly InstanceArgument instance = new();

    private readonly Option<TimeSpan?> next = Flag.Duration(
        "--next",
        "How far ahead to list the movements. Default 24h",
        time => time > TimeSpan.Zero && Flag.IsWholeSeconds(time),
        "give a time above zero with its unit, such as 12h or 3d");

    public StatusCommand(Terminal terminal)
        : base("status", "Say what is in force, who is alongside, what moves next and what needs attention", terminal)
    {
        Add(instance);
        Add(next);
    }

    protected override async Task<ExitCode> RunAsync(CommandContext context)
    {
        var ahead = (context.Args.GetValue(next) ?? DefaultNext).ToDuration();
        var status = await context.Server.Operations.GetStatusAsync(
            new() { InstanceId = context.Args.GetRequiredValue(instance), Next = ahead });
        context.Print(
            status, page => new StatusTable(page, status).Write(ahead), csv => StatusCsv.Write(csv, status));
        return ExitCode.Done;
    }
}
