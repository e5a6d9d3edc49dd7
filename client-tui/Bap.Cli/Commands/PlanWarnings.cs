using Bap.Client.Text;
using Bap.V1;

namespace Bap.Cli.Commands;

/// <summary>Says that a plan is a draft, outdated or cannot be followed, for output that does not say so.</summary>
internal static class PlanWarnings
{
    public static void Tell(CommandContext context, Plan? plan)
    {
        if (plan is not null)
            Tell(context, plan, plan.BrokenRules.Count, plan.Clashes.Count);
    }

    public static void Tell(CommandContext context, ComparedPlan compared) =>
        Tell(context, compared.Plan, compared.BrokenRuleCount, compared.ClashCount);

    private static void Tell(CommandContext context, Plan plan, int brokenRules, int clashes)
    {
        StandingNotes.Tell(context, plan);

        List<string> sentences = [];
        if (brokenRules > 0)
            sentences.Add($"This plan has {Numbers.Count(brokenRules, "broken rule")}.");
        if (clashes > 0)
            sentences.Add("In this plan, ships that count as berthed clash.");
        if (plan.Warnings.Count > 0)
            sentences.Add("In this plan, deep ships move at times that the tide table lacks.");
        if (plan.Outdated is { } outdated)
            sentences.Add(outdated.Description);
        if (sentences.Count > 0)
            context.Terminal.Tell($"bap: warning: {string.Join(' ', sentences)} `bap show {plan.Id}` has the details.");
    }
}
