using Bap.Client.Plans;
using Bap.Client.Text;
using Bap.Tui.Drawing;
using Bap.V1;

namespace Bap.Tui.Screens.Runs;

/// <summary>What several screens say about a run and its plan.</summary>
internal static class RunText
{
    private const int ShortIdLength = 6;

    /// <summary>Enough of the id for the command line to find the run.</summary>
    public static string ShortId(Run run) => ShortId(run.Id);

    public static string ShortId(string id) => id[..Math.Min(ShortIdLength, id.Length)];

    public static bool IsLive(Run run) => run.State is RunState.Queued or RunState.Running;

    public static string Time(double seconds) => Durations.Brief(TimeSpan.FromSeconds(seconds));

    public static TextSpan Status(Run run) => new(Labels.Status(run), run switch
    {
        { State: RunState.Failed } => Style.Bad,
        { State: RunState.Queued } => Style.Warning,
        { State: RunState.Running } => Style.Accent,
        { StopReason: StopReason.Optimal, Plan.Outdated: null } => Style.Good,
        _ => Style.Text,
    });

    public static TextSpan Verdict(Plan plan) => new(Optimality.Of(plan).Phrase, VerdictColour(plan));

    public static TextSpan Verdict(Progress progress)
    {
        var optimality = Optimality.Of(progress);
        return new(optimality.Phrase, optimality.IsOptimal ? Style.Good : Style.Text);
    }

    public static TextSpan BriefVerdict(Plan? plan) => new(Optimality.Of(plan).Brief, VerdictColour(plan));

    /// <summary>The total as the sum of its terms.</summary>
    public static TextSpan[] CostLine(Cost cost, bool withZeros = true)
    {
        var terms = CostTerms.Of(cost)
            .Where(term => withZeros || term.AmountIn(cost) != 0)
            .Select(term => $"{ShortName(term)} {Numbers.Cost(term.AmountIn(cost))}");
        return ["Cost ", TextSpan.Strong(Numbers.Cost(cost.Total)), $" = {string.Join(" + ", terms)}"];
    }

    // The line has to fit in 80 columns.
    private static string ShortName(CostField term) => term.Name == "lateness" ? "late" : term.Name;

    private static Style VerdictColour(Plan? plan)
    {
        if (plan?.Outdated is not null)
            return Style.Warning;
        return Optimality.Of(plan).IsOptimal ? Style.Good : Style.Text;
    }
}
