using Bap.Cli.Output;
using Bap.Cli.Views;
using Bap.Client.Calls;
using Bap.Client.Text;
using Bap.V1;

namespace Bap.Cli.Commands;

internal sealed class PlansCommand : ClientCommand
{
    private readonly InstanceArgument instance = new();

    public PlansCommand(Terminal terminal)
        : base(
            "plans",
            "List an instance's plans, newest first: the runs', the planners' and the terminal's own",
            terminal)
    {
        Add(instance);
    }

    protected override async Task<ExitCode> RunAsync(CommandContext context)
    {
        var plans = await context.Server.Plans.ListAllAsync(context.Args.GetRequiredValue(instance));
        context.Print(
            new ListPlansResponse { Plans = { plans } },
            page => WriteTable(page, plans),
            csv => WriteCsv(csv, plans));
        return ExitCode.Done;
    }

    private static void WriteTable(Page page, List<Plan> plans)
    {
        var standing = new StandingColumns(plans);
        PageColumn[] columns =
        [
            new("Id"),
            .. standing.Heading,
            PageColumn.Name("Made by"),
            PageColumn.Number("Revision"),
            PageColumn.Number("Cost"),
            new("Above optimal", Optional: standing.IsShown),
            new("Made", Optional: true),
        ];
        var now = TimeProvider.System.GetUtcNow();
        page.Table(columns, plans.Select(Row));

        StyledText[] Row(Plan plan) =>
        [
            plan.Id,
            .. standing.Cell(plan),
            Labels.Maker(plan),
            plan.Outdated is null ? $"{plan.Revision}" : $"{plan.Revision} (old)",
            Numbers.Cost(plan.Cost.Total),
            Optimality.Of(plan).Brief,
            StyledText.Quiet(Durations.Ago(now - plan.UpdateTime.ToDateTimeOffset())),
        ];
    }

    private static void WriteCsv(Csv csv, List<Plan> plans)
    {
        var standing = new StandingColumns(plans);
        csv.Row(["id", "made_by", "revision", "total", "made", "name", .. standing.CsvHeader]);
        foreach (var plan in plans)
        {
            csv.Row(
            [
                plan.Id,
                Labels.Of(plan.Origin),
                $"{plan.Revision}",
                Csv.Money(plan.Cost.Total),
                Csv.Utc(plan.UpdateTime),
                Csv.Text(plan.Name),
                .. standing.CsvFields(plan),
            ]);
        }
    }
}
