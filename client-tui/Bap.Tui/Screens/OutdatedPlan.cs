using Bap.Client.Text;
using Bap.Tui.Screens.Runs;

namespace Bap.Tui.Screens;

internal static class OutdatedPlan
{
    /// <summary>A warning that the plan on the screen is behind a version, an edit or a run, if it is.</summary>
    public static string? Warning(ConsoleContext context)
    {
        var workspace = context.Workspace;
        if (workspace.ShownPlan is not { } displayed || workspace.Editor is not { } editor)
            return null;

        if (displayed.IsAsThingsStand)
            return workspace.WhatIf is null ? null : "what-if";
        if (PlanStanding.IsBehind(displayed, workspace.InForce))
            return $"behind v{workspace.InForce!.Version} by {workspace.InForce.Author}";
        if (displayed.Plan.Publication is not null)
            return "v shows the plan in force";

        var revision = editor.Instance.Revision;
        if (displayed.Plan.Revision < revision)
        {
            var brokenCount = displayed.CheckedRevision == revision ? displayed.Plan.Outdated.BrokenRules.Count : 0;
            return brokenCount > 0
                ? $"edited since: now breaks {Numbers.Count(brokenCount, "rule")} (i)"
                : "edited since this plan: s solves again";
        }

        if (workspace.OwnPlan is null && workspace.Plans!.NewerRun is { } newer)
            return $"run {RunText.ShortId(newer)} is newer: see 5";
        return null;
    }
}
