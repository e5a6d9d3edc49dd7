using System.CommandLine;
using Bap.Cli.Flags;
using Bap.Cli.Output;
using Bap.Cli.Views;
using Bap.Client.Text;
using Bap.V1;

namespace Bap.Cli.Commands;

internal sealed class LogCommand : ClientCommand
{
    private const int TableLimit = 50;
    private const int LargestPage = 1_000;

    private readonly Interrupt interrupt;
    private readonly InstanceArgument instance = new();
    private readonly Option<bool> all = new("--all") { Description = "List every entry" };

    private readonly Option<int?> limit = Flag.Number<int>(
        "--limit",
        $"List so many entries. Default: {TableLimit} in a table, and otherwise all",
        count => count > 0,
        "give a whole number from 1");

    private readonly Option<LogKind?> kind = Flag.Choice(
        "--kind",
        "List only these entries",
        Enum.GetValues<LogKind>(),
        one => one == LogKind.Unspecified ? "any" : LogViews.NameOf(one));

    private readonly Option<bool> follow = new("--follow")
    {
        Description = "Instead, print each new entry as it is made, until Ctrl-C",
    };

    private readonly Option<long?> after = Flag.Number<long>(
        "--after",
        "With --follow: start after the entry with this sequence. Default: the newest",
        sequence => sequence >= 0,
        "give an entry's sequence, or 0 for the whole log");

    public LogCommand(Terminal terminal, Interrupt interrupt)
        : base("log", "List who published, imported, edited or recorded what, newest first", terminal)
    {
        this.interrupt = interrupt;
        Add(instance);
        foreach (var flag in new Option[] { limit, all, kind, follow, after })
            Add(flag);
        Validators.Add(args =>
        {
            args.RefuseTogether(limit, all, follow);
            if (args.Has(after) && !args.Has(follow))
                args.AddError("--after says where --follow starts: give both");
        });
    }

    protected override async Task<ExitCode> RunAsync(CommandContext context)
    {
        var args = context.Args;
        var found = (await context.GetClockAsync(args.GetRequiredValue(instance))).Instance;
        var wanted = args.GetValue(kind) ?? LogKind.Unspecified;
        if (args.GetValue(follow))
            return await new LogFollower(context, found, wanted).FollowAsync(args.GetValue(after), interrupt.Token);

        interrupt.Release();
        var isCut = context.Format == Format.Table && !args.GetValue(all);
        var most = args.GetValue(limit) ?? (isCut ? TableLimit : int.MaxValue);
        var log = await ListAsync(context, new() { InstanceId = found.Id, Kind = wanted }, most);
        var clock = new PortClock(found.Settings);
        context.Print(
            log,
            page => LogViews.WriteTable(page, log.Entries, clock),
            csv => LogViews.WriteCsv(csv, log.Entries, clock));
        if (context.Format == Format.Table && log.Entries.Count == 0)
            context.Terminal.Tell("The log has no such entry.");
        if (context.Format != Format.Json && log.NextPageToken is not "")
            context.Terminal.Tell("There are older entries, which --all lists.");
        return ExitCode.Done;
    }

    private static async Task<ListLogResponse> ListAsync(CommandContext context, ListLogRequest request, int most)
    {
        var log = new ListLogResponse();
        do
        {
            request.PageSize = Math.Min(most - log.Entries.Count, LargestPage);
            request.PageToken = log.NextPageToken;
            var page = await context.Server.Operations.ListLogAsync(request);
            log.Entries.AddRange(page.Entries);
            log.NextPageToken = page.NextPageToken;
        }
        while (log.NextPageToken is not "" && log.Entries.Count < most);
        return log;
    }
}
