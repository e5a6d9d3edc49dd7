using System.CommandLine;
using Bap.Cli.Flags;
using Bap.Cli.Output;
using Bap.Client.Reports;
using Bap.V1;
using Timestamp = Google.Protobuf.WellKnownTypes.Timestamp;

namespace Bap.Cli.Commands;

internal sealed class PlacesCommand : ClientCommand
{
    private readonly Argument<string> target = PlanCommand.Target();
    private readonly Option<string?> ship = Flag.Text("--ship", "SHIP", $"The ship: {RowLookup.ShipHelp}").AsRequired();

    private readonly Option<int?> cranes = Flag.Number<int>(
        "--cranes",
        "With the number of cranes nearest to this, or 0 for every number. Default: as in the plan",
        count => count >= 0,
        "give a whole number, such as 3");

    private readonly Option<string?> from = Flag.Text("--from", "TIME", "The first start to try. Default: its arrival");
    private readonly Option<string?> until = Flag.Text("--until", "TIME", "The last one. Default: a week later");

    public PlacesCommand(Terminal terminal)
        : base("places", "List where a ship may go while the other ships of a plan stay", terminal)
    {
        Add(target);
        Add(ship);
        Add(cranes);
        Add(from);
        Add(until);
    }

    protected override async Task<ExitCode> RunAsync(CommandContext context)
    {
        var args = context.Args;
        var plan = await context.FindPlanAsync(args.GetValue(target));
        var instance = await context.NewestRevisionAsync(plan);
        var times = await context.TimeReaderAsync(instance.Id);
        var names = new InstanceNames(instance);
        var shipId = RowLookup.OneShip(instance, ship.Name, args.GetValue(ship)!).Id;
        var answer = await context.Server.Plans.FindPlacesAsync(new()
        {
            InstanceId = instance.Id,
            Revision = instance.Revision,
            Draft = new() { PlanId = plan.Id },
            ShipId = shipId,
            Cranes = args.GetValue(cranes) ?? plan.Visits.FirstOrDefault(visit => visit.ShipId == shipId)?.Cranes ?? 0,
            EarliestStart = ReadTime(from),
            LatestStart = ReadTime(until),
        });
        context.Print(answer, page => WriteTable(page, answer, names, shipId), csv => WriteCsv(csv, answer, names));
        return ExitCode.Done;

        Timestamp? ReadTime(Option<string?> flag) =>
            args.GetValue(flag) is { } text ? times.Read(flag.Name, text) : null;
    }

    private static void WriteTable(Page page, FindPlacesResponse answer, InstanceNames names, string shipId)
    {
        var areas = answer.Areas;
        if (areas.Count == 0)
        {
            page.Line($"There is no place for {names.Ship(shipId)} in that period.");
            return;
        }

        List<(PageColumn Column, Func<FreeArea, string> Text)> columns =
        [
            (PageColumn.Name("Berth"), area => names.Berth(area.BerthId)),
            (new("May berth from"), area => names.Clock.Moment(FirstWholeMinute(area))),
            (new("Until"), area => names.Clock.Moment(area.LatestStart)),
        ];
        if (areas.Any(area => area.HasLowestPosition))
            columns.Add((new("Position"), PositionsOf));
        if (areas.Any(area => area.Cranes > 0))
            columns.Add((PageColumn.Number("Cranes"), area => area.Cranes > 0 ? $"{area.Cranes}" : ""));

        page.Line(StyledText.Strong(names.Ship(shipId)));
        page.Table(
            columns.ConvertAll(column => column.Column),
            areas.Select(area => columns.Select(column => (StyledText)column.Text(area)).ToArray()));
    }

    /// <summary>The table has no seconds, and cutting them off would name a start that is too early.</summary>
    private static Timestamp FirstWholeMinute(FreeArea area)
    {
        var seconds = (long)Math.Ceiling((double)area.EarliestStart.Seconds / TimeSpan.SecondsPerMinute)
            * TimeSpan.SecondsPerMinute;
        return new() { Seconds = Math.Min(seconds, area.LatestStart.Seconds) };
    }

    private static string PositionsOf(FreeArea area) => area switch
    {
        { HasLowestPosition: false } => "",
        _ when area.LowestPosition == area.HighestPosition => $"{area.LowestPosition:0.##} m",
        _ => $"{area.LowestPosition:0.##} to {area.HighestPosition:0.##} m",
    };

    private static void WriteCsv(Csv csv, FindPlacesResponse answer, InstanceNames names)
    {
        csv.Row("berth_id", "berth", "earliest_start", "latest_start", "lowest_position", "highest_position", "cranes");
        foreach (var area in answer.Areas)
        {
            csv.Row(
                Csv.Text(area.BerthId),
                Csv.Text(names.Berth(area.BerthId)),
                names.Clock.Exact(area.EarliestStart),
                names.Clock.Exact(area.LatestStart),
                area.HasLowestPosition ? $"{area.LowestPosition:0.##}" : "",
                area.HasHighestPosition ? $"{area.HighestPosition:0.##}" : "",
                $"{area.Cranes}");
        }
    }
}
