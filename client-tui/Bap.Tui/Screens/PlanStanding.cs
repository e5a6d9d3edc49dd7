using Bap.Tui.Drawing;
using Bap.Tui.State;
using Bap.V1;

namespace Bap.Tui.Screens;

/// <summary>
/// Says whether people act on a plan. It goes by the version in force, since the plan may have been fetched before that
/// was published.
/// </summary>
internal static class PlanStanding
{
    /// <summary>For the header. Null if there is no plan to show.</summary>
    public static TextSpan? OfShown(Workspace workspace)
    {
        if (workspace.ShownPlan is not { } shown)
            return workspace.Plans?.ShownRun is null ? default(TextSpan?) : new TextSpan("draft", Style.OnAccent);

        if (VersionOf(shown.Plan, workspace.InForce) is not { } version)
            return new TextSpan("draft", Style.OnAccent);

        // Nobody acts on a what-if's plan, and so it is not said to be in force.
        if (workspace.WhatIf is not null)
            return default(TextSpan?);
        return version == workspace.InForce?.Version
            ? new TextSpan($"v{version} in force", Style.Good)
            : new TextSpan($"old v{version}", Style.OnWarning);
    }

    /// <summary>For a list.</summary>
    public static TextSpan Of(Plan plan, Publication? inForce) => VersionOf(plan, inForce) switch
    {
        null when plan.BaseVersion < inForce?.Version => new TextSpan("behind", Style.Warning),
        null => "draft",
        _ when plan.Standing == Standing.WhatIf => "copy",
        var version when version == inForce?.Version => new TextSpan($"v{version} in force", Style.Good),
        var version => TextSpan.Dim($"old v{version}"),
    };

    /// <summary>Null for a draft.</summary>
    public static int? VersionOf(Plan plan, Publication? inForce) =>
        plan.Publication?.Version ?? (plan.Id == inForce?.PlanId ? inForce.Version : null);

    /// <summary>Whether it is a draft that was begun before the version in force was published.</summary>
    public static bool IsBehind(DisplayedPlan shown, Publication? inForce)
    {
        var baseVersion = shown.Unsaved is { Message.HasBaseVersion: true } unsaved
            ? unsaved.Message.BaseVersion
            : shown.Plan.BaseVersion;
        return VersionOf(shown.Plan, inForce) is null && baseVersion < inForce?.Version;
    }
}
