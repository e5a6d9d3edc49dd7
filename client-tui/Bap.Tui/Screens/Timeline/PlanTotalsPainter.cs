using Bap.Client.Reports;
using Bap.Client.Text;
using Bap.Tui.Drawing;
using Bap.Tui.Screens.Runs;
using Bap.Tui.State;
using Bap.Tui.Widgets;
using Bap.V1;

namespace Bap.Tui.Screens.Timeline;

/// <summary>Draws the section that says who made the plan, what is proven of it, its cost and its figures.</summary>
internal static class PlanTotalsPainter
{
    // What the title's row needs beside the title and the verdict, for corners and spaces.
    private const int BorderColumns = 8;

    /// <param name="titleRow">The row of the box at which the section begins.</param>
    /// <param name="lineCount">With only one line, the figures are left out.</param>
    /// <param name="feed">The run that made the plan, if one did.</param>
    public static void Paint(Canvas box, int titleRow, int lineCount, DisplayedPlan displayed, RunFeed? feed)
    {
        var title = TitleOf(displayed, feed);
        var verdict = VerdictOf(displayed.Plan, feed);
        var fits = Glyphs.Width(title) + Glyphs.Width(verdict.Text) + BorderColumns <= box.Width;
        if (!fits && Optimality.Of(displayed.Plan).HasBound && displayed.Plan.Warnings.Count == 0)
            verdict = RunText.BriefVerdict(displayed.Plan);

        // The title gives way to the verdict, from its last part on.
        while (Glyphs.Width(title) + Glyphs.Width(verdict.Text) + BorderColumns > box.Width && title.Contains(" · "))
            title = title[..title.LastIndexOf(" · ", StringComparison.Ordinal)];

        var lines = box.Section(titleRow, title, lineCount);
        var cost = RunText.CostLine(displayed.Plan.Cost);
        if (Canvas.Measure(cost) > lines.Width)
            cost = RunText.CostLine(displayed.Plan.Cost, withZeros: false);
        var costEnd = lines.Write(0, 0, cost);
        lines.Write(costEnd + 1, 0, displayed.Instance.Settings.Currency);
        var figuresEnd = lines.Write(0, 1, FiguresLine(displayed));
        if (displayed.Plan.Figures is { HasOverallCraneUse: true } figures)
        {
            var craneUse = $"   cranes {Numbers.Share(figures.OverallCraneUse, 1)} used";
            if (figuresEnd + craneUse.Length <= lines.Width)
                lines.Write(figuresEnd, 1, craneUse);
        }

        box.Inside(titleRow, 1).WriteRight(0, " ", verdict, " ");
    }

    private static string TitleOf(DisplayedPlan displayed, RunFeed? feed)
    {
        if (feed is null)
            return displayed.Title;

        var kind = displayed.Plan.Now switch
        {
            _ when !feed.HasEnded => "Best plan so far",
            { } now => $"Re-plan from {displayed.Clock.Moment(now)}",
            null => "Plan",
        };
        return TextFormat.Join(kind, $"run {RunText.ShortId(feed.Run)}", Labels.Of(feed.Run.Options.Method));
    }

    private static TextSpan VerdictOf(Plan plan, RunFeed? feed)
    {
        if (feed is { HasEnded: false, Latest: { } latest } && HasNewerBound(latest, plan))
            return RunText.Verdict(latest);
        if (plan.BrokenRules.Count > 0)
            return new($"? {Numbers.Count(plan.BrokenRules.Count, "broken rule")}", Style.Bad);
        if (plan.Warnings.Count > 0)
            return new("! outside the tide table", Style.Warning);
        if (feed is not null || Optimality.Of(plan).HasBound)
            return RunText.Verdict(plan);
        return plan.Outdated is null
            ? new("breaks no rule", Style.Good)
            : new($"broke no rule in revision {plan.Revision}", Style.Warning);
    }

    // The bound of a run that goes on rises more often than its plan is fetched.
    private static bool HasNewerBound(Progress latest, Plan plan) =>
        latest.BestVersion == plan.Version && plan.Outdated is null && latest.LowerBound > plan.Verdict?.LowerBound;

    private static TextSpan[] FiguresLine(DisplayedPlan displayed)
    {
        var figures = displayed.Plan.Figures ?? new() { ServedCount = displayed.Visits.Count, MeanWait = new() };
        var leftOut = PlanNotes.LeftOut(displayed.Plan);
        var occupancy = Numbers.Share(figures.OverallOccupancy, 1);
        return
        [
            $"{Numbers.Count(figures.ServedCount, "ship")}   ",
            new($"{figures.LateCount:N0} late   ", figures.LateCount > 0 ? Style.Bad : Style.Text),
            leftOut is "" ? "0 unserved   " : new TextSpan($"{leftOut}   ", Style.Bad),
            $"mean wait {displayed.Clock.Span(figures.MeanWait)}   berths {occupancy} occupied",
        ];
    }
}
