using System.Text.Json;
using Bap.Formats;
using Bap.Planning.Model;
using Bap.Server.Mapping;
using Bap.Solver;

namespace Bap.Server.Exports;

/// <summary>Says how a plan was made, in enough detail to make it again.</summary>
internal static class PlanProvenance
{
    public static IEnumerable<(string Label, string Value)> Of(V1.Plan plan, V1.Run? run)
    {
        (string, string) instance = ("Instance", $"{plan.InstanceId}, revision {plan.Revision}");
        if (run is null)
        {
            var method = plan.Origin == V1.PlanOrigin.Imported ? "the terminal's own plan" : "a planner's own plan";
            return [("Method", method), instance];
        }

        var options = run.Options.ToDomain();
        IEnumerable<(string Label, string Value)> facts =
        [
            ("Method", JsonNamingPolicy.KebabCaseLower.ConvertName($"{options.Method}")),
            ("Run", plan.Origin == V1.PlanOrigin.RunFirst ? $"{run.Id}, which started from this plan" : run.Id),
            instance,
            ("Outcome", Outcome(plan, run)),
            ("Search time", Seconds(run.Elapsed.ToTimeSpan())),
            ("Cost of the first plan", $"{run.FirstCost?.Total:N2}"),
            ("Lower bound", plan.Verdict.LowerBound > 0 ? $"{plan.Verdict.LowerBound:N2}" : ""),
            ("Started from", run.Replan?.PlanId ?? run.StartPlanId),
            ("Cost of moving a ship", run.Replan?.ChangeCost > 0 ? $"{run.Replan.ChangeCost:N2}" : ""),
            ("Shuffled", options.Shuffle > 0 ? $"by {options.Shuffle:N0} moves" : ""),
            ("Day by day", options.DayByDay ? "yes" : ""),
            ("Seed", $"{options.Seed}"),
            ("Threads", $"{options.Threads}"),
            ("Time limit", Seconds(options.TimeLimit)),
            ("Limit on moves", $"{options.MoveLimit:N0}"),
            ("Stall limit", Seconds(options.StallLimit)),
            ("Within", $"{options.Within:0.####%}"),
            .. CoolingSchedule(options),
        ];
        return facts.Where(fact => fact.Value is not "");
    }

    public static IEnumerable<(string Label, string Value)> HistoryOf(V1.Plan plan, Settings settings) =>
        plan.HistoryEnd is { } end
            ? [("Left out", $"the calls that had sailed by {settings.Text(end.ToDomain())}")]
            : [];

    public static IEnumerable<MoveStatistics> MovesOf(V1.Run? run) =>
        from move in run?.Progress.Moves ?? []
        where move.Tried > 0
        select new MoveStatistics(Words(move.Kind), move.Tried, move.Accepted, move.Improving);

    private static string Outcome(V1.Plan plan, V1.Run run) => run switch
    {
        { State: not V1.RunState.Finished } => Words(run.State),
        { StopReason: not V1.StopReason.Optimal } => Words(run.StopReason),
        _ when plan.Origin == V1.PlanOrigin.RunFirst => $"its best plan is {run.Plan.Verdict.Description}",
        _ => plan.Verdict.Description,
    };

    private static IEnumerable<(string, string)> CoolingSchedule(SearchOptions options)
    {
        var classic = options.Classic;
        if (options.Method is Method.Classic or Method.ClassicReheat)
        {
            yield return ("Temperature", $"from {classic.StartTemperature} down to {classic.EndTemperature}");
            yield return ("Cooling", $"by {classic.Cooling} every {classic.MovesPerStep:N0} moves");
        }

        if (options.Method is Method.ClassicReheat)
        {
            var reheating = $"from {classic.ReheatTemperature}, with {classic.ReheatMovesPerStep:N0} moves a step";
            yield return ("Reheating", reheating);
        }
    }

    private static string Seconds(TimeSpan? time) => $"{time?.TotalSeconds:0.### s}";

    private static string Words(Enum value) =>
        JsonNamingPolicy.KebabCaseLower.ConvertName($"{value}").Replace('-', ' ');
}
