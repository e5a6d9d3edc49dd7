using System.CommandLine;
using Bap.Cli.Flags;
using Bap.Cli.Output;
using Bap.Cli.Views;
using Bap.Client.Reports;
using Bap.V1;
using Google.Protobuf.WellKnownTypes;
using Option = System.CommandLine.Option;

namespace Bap.Cli.Commands;

internal sealed class FitCommand : ClientCommand
{
    private readonly InstanceArgument instance = new();
    private readonly ShipFlags ship = new();
    private readonly Option<string?> from = Flag.Text("--from", "TIME", "When it arrives. Default: now");

    private readonly Option<string?> until =
        Flag.Text("--until", "TIME", "The latest berthing. Default: as late as it takes");

    private readonly Option<string?> plan =
        Flag.Text("--plan", "RUN|PLAN", "Fit it into this plan. Default: the one in force, or else the newest");

    private readonly WeeklyFit weekly;

    public FitCommand(Terminal terminal)
        : base("fit", "Say when and where one more ship could berth. It stores nothing", terminal)
    {
        Add(instance);
        foreach (var flag in ship.All.Concat(new Option[] { from, until, plan, PlanFlags.Freeze }))
            Add(flag);
        weekly = new(ship, from, until);
        foreach (var flag in weekly.All)
            Add(flag);
        Validators.Add(args => weekly.Check(args, plan, PlanFlags.Freeze));
    }

    protected override async Task<ExitCode> RunAsync(CommandContext context)
    {
        var args = context.Args;
        var key = args.GetRequiredValue(instance);
        var times = await context.TimeReaderAsync(key);
        if (args.GetValue(weekly.Weekly))
            return await weekly.RunAsync(context, key, times);

        var request = new FindSlotsRequest
        {
            InstanceId = key,
            Ship = ship.Read(args),
            PlanId = args.GetValue(plan) ?? "",
            Freeze = args.GetValue(PlanFlags.Freeze)?.ToDuration(),
        };
        if (args.GetValue(from) is { } arrival)
            request.Ship.Arrival = times.Read(from.Name, arrival);
        if (args.GetValue(until) is { } latest)
            request.LatestStart = times.Read(until.Name, latest);

        var answer = await context.Server.Fit.FindSlotsAsync(request);
        var report = new SlotsReport(answer);
        context.Print(answer, page => page.Blocks(report.Blocks()), csv => SlotsCsv.Write(csv, answer));

        // Rows of slots have no room for what the table says above them.
        if (context.Format == Format.Csv)
        {
            foreach (var note in report.Warnings().Prepend(report.Basis).Append(answer.NoSlotReason).Except([""]))
                context.Terminal.Tell(note);
        }

        return ExitCode.Done;
    }
}
