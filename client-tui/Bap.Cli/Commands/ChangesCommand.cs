using System.CommandLine;
using Bap.Cli.Flags;
using Bap.Cli.Output;
using Bap.Client.Reports;
using Bap.V1;

namespace Bap.Cli.Commands;

internal sealed class ChangesCommand : ClientCommand
{
    private readonly Argument<string> target = new("INSTANCE|PLAN")
    {
        Description = "An instance, a version such as port@2, a run or a plan. Default: your newest run",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<int?> since = Flag.Number<int>(
        "--since",
        "The version to set it beside. Default the one in force for a draft, and else the one before",
        version => version >= 1,
        "give a version's number, from 1");

    private readonly Option<Audience?> audience = AudienceFlag.ForOwners("List only the calls of one party");

    public ChangesCommand(Terminal terminal)
        : base("changes", "List the calls that a plan moves, adds or omits, each with its reason", terminal)
    {
        since.HelpName = "VERSION";
        Add(target);
        Add(since);
        Add(audience);
    }

    protected override async Task<ExitCode> RunAsync(CommandContext context)
    {
        var request = new ListChangesRequest
        {
            PlanId = context.Args.GetValue(target) ?? await context.NewestRunIdAsync(),
            Audience = context.Args.GetValue(audience),
        };
        if (context.Args.GetValue(since) is { } version)
            request.SinceVersion = version;

        var answer = await context.Server.Operations.ListChangesAsync(request);
        context.Print(
            answer,
            page => page.Blocks(ChangesReport.Of(answer, request.Audience)),
            csv => WriteCsv(csv, answer.Changes));
        return ExitCode.Done;
    }

    private static void WriteCsv(Csv csv, IEnumerable<VisitChange> changes)
    {
        csv.Row(
            "ship_id", "ship", "reference", "line", "agent", "change", "reason",
            "place_before", "start_before", "end_before", "place_after", "start_after", "end_after");
        foreach (var change in changes)
        {
            string[] ship = [change.ShipId, change.ShipName, change.Reference, change.Line, change.Agent];
            csv.Row(
            [
                .. ship.Select(Csv.Text),
                ChangesReport.NameOf(change.Kind),
                Csv.Text(change.Reason),
                .. CellsOf(change.Before),
                .. CellsOf(change.After),
            ]);
        }
    }

    private static string[] CellsOf(Place? place) =>
        place is null ? ["", "", ""] : [Csv.Text(place.Label), Csv.Utc(place.Start), Csv.Utc(place.End)];
}
