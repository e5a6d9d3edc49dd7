using System.CommandLine;
using Bap.Cli.Output;
using Bap.Client.Calls;
using Bap.Client.Text;
using Bap.V1;

namespace Bap.Cli.Commands;

internal sealed class PlansCommand : ClientCommand
{
    private readonly Argument<string> instance = new("INSTANCE") { Description = "An instance's id or name" };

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
        PageColumn[] columns =
        [
            new("Id"),
            PageColumn.Name("Made by"),
            PageColumn.Number("Revision"),
            PageColumn.Number("Cost"),
            new("Above optimal"),
            new("Made", Optional: true),
        ];
        var now = TimeProvider.System.GetUtcNow();
        page.Table(columns, plans.Select(plan => new StyledText[]
        {
            plan.Id,
            Labels.Maker(plan),
            plan.Outdated is null ? $"{plan.Revision}" : $"{plan.Revision} (old)",
            Numbers.Cost(plan.Cost.Total),
            Optimality.Of(plan).Brief,
            StyledText.Quiet(Durations.Ago(now - plan.UpdateTime.ToDateTimeOffset())),
        }));
    }

    private static void WriteCsv(Csv csv, List<Plan> plans)
    {
        csv.Row("id", "made_by", "revision", "total", "made", "name");
        foreach (var plan in plans)
        {
            csv.Row(
                plan.Id,
                Labels.Of(plan.Origin),
                $"{plan.Revision}",
                Csv.Money(plan.Cost.Total),
                Csv.Utc(plan.UpdateTime),
                Csv.Text(plan.Name));
        }
    }
}
