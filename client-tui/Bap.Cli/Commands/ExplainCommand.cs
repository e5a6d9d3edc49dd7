using System.CommandLine;
using Bap.Cli.Flags;
using Bap.Cli.Output;
using Bap.Client.Reports;
using Bap.V1;

namespace Bap.Cli.Commands;

internal sealed class ExplainCommand : PlanCommand
{
    private static readonly string[] Columns =
        ["ship_id", "ship", "berth", "total", "share", "wait_minutes", "next_best_berth", "extra_cost", "causes"];

    private static readonly string[] QuayColumns =
    [
        "sailing_wait_minutes", "sailing_causes", "next_best_position",
        "more_cranes", "more_cranes_end", "more_cranes_extra_cost",
    ];

    private readonly Option<string?> ship =
        Flag.Text("--ship", "SHIP", "Say all about this ship: its id, reference or name, or a part of the name");

    public ExplainCommand(Terminal terminal)
        : base("explain", "Say what each ship costs, why it waits, and what another place or crane changes", terminal)
    {
        Add(ship);
    }

    protected override async Task RunAsync(CommandContext context, Plan plan, Instance instance)
    {
        var wanted = context.Args.GetValue(ship);
        var request = new ExplainPlanRequest { PlanId = plan.Id };
        if (wanted is not null)
            request.ShipIds.AddRange(FindShipIds(wanted, plan, instance));

        var answer = await context.Server.Advice.ExplainPlanAsync(request);
        var names = new InstanceNames(instance);
        context.Print(answer, WriteTable, csv => WriteCsv(csv, answer, names));

        void WriteTable(Page page) => page.Blocks(
            wanted is null ? ExplanationReport.Overview(answer, names) : ExplanationReport.InFull(answer, names));
    }

    /// <summary>The plan's ships with that id, or else that reference or name, or else that part of a name.</summary>
    private static IEnumerable<string> FindShipIds(string wanted, Plan plan, Instance instance)
    {
        HashSet<string> idsInPlan =
        [
            .. plan.Visits.Select(visit => visit.ShipId),
            .. plan.Unserved.Select(unserved => unserved.ShipId),
        ];
        var ships = instance.Ships.Where(ship => idsInPlan.Contains(ship.Id)).ToList();

        var found = RowLookup.Ships(ships, wanted);
        if (found.Count == 0)
            throw new BadInputException($"--ship \"{wanted}\": the plan has no such ship. `bap explain` lists them");
        return found.Select(ship => ship.Id);
    }

    private static void WriteCsv(Csv csv, ExplainPlanResponse answer, InstanceNames names)
    {
        var hasQuayRules = names.HasQuayRules;
        csv.Row(hasQuayRules ? Columns.Concat(QuayColumns) : Columns);
        foreach (var explanation in answer.Explanations)
        {
            var fields = Fields(explanation, names);
            csv.Row(hasQuayRules ? fields.Concat(QuayFields(explanation, names)) : fields);
        }
    }

    private static string[] Fields(Explanation explanation, InstanceNames names)
    {
        var visit = explanation.Visit;
        var nextBest = explanation.NextBest;
        return
        [
            Csv.Text(visit.ShipId),
            Csv.Text(names.Ship(visit.ShipId)),
            Csv.Text(names.Berth(visit.BerthId)),
            Csv.Money(visit.Cost.Total),
            Csv.Share(explanation.CostShare),
            Csv.Minutes(visit.Wait),
            nextBest is null ? "" : Csv.Text(names.Berth(nextBest.BerthId)),
            Csv.Money(nextBest?.ExtraCost),
            Phrases(explanation.Causes),
        ];
    }

    private static string[] QuayFields(Explanation explanation, InstanceNames names)
    {
        var moreCranes = explanation.MoreCranes;
        return
        [
            Csv.Minutes(ExplanationReport.SailingWait(explanation.Visit)),
            Phrases(explanation.SailingCauses),
            explanation.NextBest?.Visit is { HasPosition: true } there ? $"{there.Position:0.##}" : "",
            $"{moreCranes?.Visit.Cranes}",
            moreCranes is null ? "" : names.Clock.Exact(moreCranes.Visit.End),
            Csv.Money(moreCranes?.ExtraCost),
        ];
    }

    private static string Phrases(IEnumerable<WaitCause> causes) =>
        Csv.Text(string.Join("; ", causes.Select(cause => cause.Description)));
}
