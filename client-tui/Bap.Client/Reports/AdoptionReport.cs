using Bap.Client.Text;
using Bap.V1;

namespace Bap.Client.Reports;

/// <summary>What adopting a what-if did to its original, or would do.</summary>
public static class AdoptionReport
{
    public static IEnumerable<ReportBlock> Of(AdoptWhatIfResponse answer)
    {
        yield return new TextBlock(Summary(answer), Tone.Strong);

        if (answer.Edits.Count > 0)
        {
            // What was not taken comes first, so that a long list hides none of it.
            var rows = answer.Edits
                .OrderBy(edit => edit.Outcome == EditOutcome.Applied)
                .Select(edit => new[] { NameOf(edit.Outcome), edit.Subject, edit.Description });
            yield return new TableBlock(["Outcome", "Of", "Edit"], [.. rows]);
        }

        if (HasClashes(answer))
            yield return new TextBlock("Where edits clash, the original's value stays unless forced.", Tone.Alarm);
        if (answer.Plan is { } plan)
        {
            yield return new TextBlock(answer.ValidateOnly
                ? "Its newest plan would come over as a draft."
                : $"Its newest plan is draft {plan.Id} of {answer.Instance.Name}.");
        }

        if (answer.PlanNote is not "")
            yield return new TextBlock(answer.PlanNote, answer.Plan is null ? Tone.Plain : Tone.Alarm);
    }

    /// <summary>Whether <c>force</c> would take more of the edits.</summary>
    public static bool HasClashes(AdoptWhatIfResponse answer) =>
        answer.Edits.Any(edit => edit.Outcome == EditOutcome.Clash);

    /// <summary><c>port takes 3 edits from port-what-if, and leaves 1.</c></summary>
    public static string Summary(AdoptWhatIfResponse answer)
    {
        if (answer.Edits.Count == 0)
            return $"{answer.WhatIf.Name} has no edit that {answer.Instance.Name} lacks.";

        var taken = answer.Edits.Count(edit => edit.Outcome is EditOutcome.Applied or EditOutcome.Forced);
        var left = answer.Edits.Count - taken;
        var (take, leave) = answer.ValidateOnly ? ("would take", "leave") : ("took", "left");
        var rest = left == 0 ? "" : $", and {leave} {left:N0}";
        return $"{answer.Instance.Name} {take} {Numbers.Count(taken, "edit")} from {answer.WhatIf.Name}{rest}.";
    }

    public static string NameOf(EditOutcome outcome) => outcome switch
    {
        EditOutcome.Applied => "taken",
        EditOutcome.Clash => "clash",
        EditOutcome.Forced => "forced",
        _ => "left out",
    };
}
