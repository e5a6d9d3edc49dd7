using System.CommandLine;
using Bap.Cli.Flags;
using Bap.Cli.Output;
using Bap.Client.Plans;
using Bap.Client.Reports;
using Bap.Client.Text;
using Bap.V1;

namespace Bap.Cli.Commands;

internal sealed class CompareCommand : ClientCommand
{
    private readonly Argument<string[]> targets = new("RUN|PLAN")
    {
        Description = "Runs or plans of any instances, or INSTANCE or INSTANCE@2 for a version. "
            + "Default: your newest run, and your run of that instance before it",
        Arity = ArgumentArity.ZeroOrMore,
    };

    public CompareCommand(Terminal terminal)
        : base("compare", "Set plans side by side, with first come, first served and the terminal's own", terminal)
    {
        Add(targets);
    }

    protected override async Task<ExitCode> RunAsync(CommandContext context)
    {
        var ids = context.Args.GetValue(targets) is [_, ..] given ? given : await NewestRunsAsync(context);
        var answer = await context.Server.Advice.ComparePlansAsync(new() { PlanIds = { ids } });
        var names = new InstanceNames(await context.InstanceOfAsync(answer.Plans[0].Plan));
        context.Print(
            answer,
            page => page.Blocks(ComparisonReport.Of(answer, ids.Length, names)),
            csv => WriteCsv(csv, answer));
        foreach (var compared in answer.Plans.Take(ids.Length))
        {
            if (context.Format == Format.Csv)
                PlanWarnings.Tell(context, compared);
            else if (context.Format == Format.Json)
                StandingNotes.Tell(context, compared.Plan);
        }

        return ExitCode.Done;
    }

    /// <summary>The caller's newest run, after their last one of the same instance that has a plan.</summary>
    private static async Task<string[]> NewestRunsAsync(CommandContext context)
    {
        var newest = await context.FindRunAsync(id: null);
        var page = await context.Server.Runs.ListRunsAsync(new() { InstanceId = newest.InstanceId, OnlyOwn = true });
        var before = page.Runs.FirstOrDefault(run => run.Id != newest.Id && run.Plan is not null);
        return before is null ? [newest.Id] : [before.Id, newest.Id];
    }

    private static void WriteCsv(Csv csv, ComparePlansResponse answer)
    {
        var occupancies = answer.Plans.SelectMany(compared => compared.Occupancy).ToList();
        var berths = occupancies.Select(occupancy => occupancy.BerthName).Distinct().ToList();
        var withCranes = berths.FindAll(berth => occupancies.Exists(one => one.BerthName == berth && one.HasCraneUse));
        var hasQuay = occupancies.Exists(occupancy => occupancy.Continuous);
        var extraTerms = CostTerms.Extra(answer.Plans.Select(compared => compared.Plan.Cost));
        csv.Row(
        [
            "plan_id", "instance", "revision", "made_by", "total",
            .. CostTerms.Basic.Select(term => term.Column),
            "lower_bound", "served", "late", "broken_rules", "mean_wait_minutes", "longest_wait_minutes",
            "share_on_arrival", "elapsed_seconds", "moves", "ships_that_differ",
            .. berths.Select(berth => Csv.Text($"occupancy@{berth}")),
            .. extraTerms.Select(term => term.Column),
            .. IfQuay("metre_occupancy"),
            .. withCranes.Select(berth => Csv.Text($"crane_use@{berth}")),
        ]);
        foreach (var compared in answer.Plans)
        {
            var plan = compared.Plan;
            var run = compared.Run;
            csv.Row(
            [
                plan.Id,
                Csv.Text(compared.InstanceName),
                $"{plan.Revision}",
                run is null ? Labels.Of(plan.Origin) : Labels.Of(run.Options.Method),
                Csv.Money(plan.Cost.Total),
                .. CostTerms.Basic.Select(term => Csv.Money(term.AmountIn(plan.Cost))),
                Csv.Money(run?.LowerBound),
                $"{compared.ServedCount}",
                $"{compared.LateCount}",
                $"{compared.BrokenRuleCount}",
                Csv.Minutes(compared.MeanWait),
                Csv.Minutes(compared.LongestWait),
                Csv.Share(compared.ShareOnArrival),
                $"{run?.Elapsed.ToTimeSpan().TotalSeconds:0.000}",
                $"{run?.Progress.Moves.Sum(count => count.Tried)}",
                $"{compared.Changes.Count}",
                .. berths.Select(berth => Csv.Share(ComparisonReport.BerthOf(compared, berth)?.Share)),
                .. extraTerms.Select(term => Csv.Money(term.AmountIn(plan.Cost))),
                .. IfQuay(Csv.Share(ComparisonReport.MetreOccupancy(compared))),
                .. withCranes.Select(berth => Csv.Share(ComparisonReport.CraneUse(compared, berth))),
            ]);
        }

        string[] IfQuay(string field) => hasQuay ? [field] : [];
    }
}
