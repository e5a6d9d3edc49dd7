using Bap.Cli.Output;
using Bap.Client.Plans;
using Bap.Client.Reports;
using Bap.Client.Text;
using Bap.V1;

namespace Bap.Cli.Views;

/// <summary>A plan's cost term by term, and then its total with what is proven of it.</summary>
internal static class CostTable
{
    public static void Write(Page page, JoinedPlan plan)
    {
        var cost = plan.Plan.Cost;
        List<StyledText[]> rows = [];
        foreach (var term in CostTerms.Basic.Concat(CostTerms.Extra(plan.Instance)))
            rows.Add([term.Label, Numbers.Cost(term.AmountIn(cost)), RemarkOn(term, plan)]);

        var currency = plan.Instance.Settings.Currency;
        var label = currency is "" ? "Total" : $"Total, {currency}";
        rows.Add([StyledText.Strong(label), StyledText.Strong(Numbers.Cost(cost.Total)), Verdict(plan.Plan)]);
        page.Table([new(""), PageColumn.Number(""), new("", Overflows: true)], rows);
    }

    private static StyledText RemarkOn(CostField term, JoinedPlan plan) => term.Name switch
    {
        "service" => ServedShips(plan),
        "lateness" => LateShips(plan),
        _ => "",
    };

    private static StyledText ServedShips(JoinedPlan plan)
    {
        var served = $"{Numbers.Count(plan.Visits.Count, "ship")} served";
        var leftOut = PlanNotes.LeftOut(plan.Plan);
        return leftOut is "" ? StyledText.Quiet(served) : StyledText.Alarm($"{served}, {leftOut}");
    }

    private static StyledText LateShips(JoinedPlan plan)
    {
        var count = plan.Visits.Count(visit => visit.IsLate);
        return StyledText.Quiet(count > 0 ? $"{Numbers.Count(count, "ship")} late" : "no ship late");
    }

    private static StyledText Verdict(Plan plan)
    {
        var optimality = Optimality.Of(plan);
        if (optimality.BreaksRules)
            return StyledText.Alarm(optimality.Phrase);

        if (plan.Clashes.Count > 0)
        {
            const string clash = "berthed ships clash";
            return StyledText.Alarm(optimality.HasBound ? $"{optimality.Phrase}, but {clash}" : clash);
        }

        // A run's plan never breaks a rule, so that is said only of a person's.
        var isFromRun = plan.RunId is not "";
        if (plan.Outdated is not null)
            return isFromRun || optimality.HasBound ? optimality.Phrase : $"broke no rule in revision {plan.Revision}";
        if (isFromRun)
            return optimality.IsOptimal ? StyledText.Good(optimality.Phrase) : optimality.Phrase;
        return StyledText.Good(optimality.HasBound ? $"breaks no rule, and is {optimality.Phrase}" : "breaks no rule");
    }
}
