using Bap.Planning.Operations;
using Bap.Planning.Validation;
using Bap.Server.Errors;
using Bap.Server.Mapping;
using Bap.Server.Plans;
using Bap.Solver;
using NodaTime;

namespace Bap.Server.Runs;

/// <summary>Checks a request for a re-plan, and fills in what it leaves to the instance.</summary>
internal static class ReplanRequests
{
    public static void Check(V1.Replan replan, SearchOptions options, List<Violation> violations)
    {
        var read = new FieldReader(violations, "replan.");
        var changeCost = read.Number("change_cost", replan.ChangeCost) ?? 0;
        if (ValueRules.Moment(read.Moment("now", replan.Now)) is { } badMoment)
            read.Refuse("now", badMoment);
        if (ValueRules.Time(read.Time("freeze", replan.Freeze)) is { } badFreeze)
            read.Refuse("freeze", badFreeze);

        if (ValueRules.Factor(changeCost) is { } badCost)
            read.Refuse("change_cost", badCost);
        else if (changeCost > 0 && options.Method == Method.Fcfs)
            read.Refuse("change_cost", "needs a method that searches");
        else if (changeCost > 0 && replan.FreeChanges)
            read.Refuse("change_cost", "must be 0 with free_changes");

        if (options.DayByDay)
            violations.Add(new("options.day_by_day", "a re-plan cannot go day by day"));
    }

    /// <summary>As the run states it. A freeze of 0 is left out.</summary>
    public static V1.Replan Complete(V1.Replan asked, PlanBasis basis, Instant now, SearchOptions options)
    {
        var freeze = asked.Freeze ?? basis.Stored.Settings.Freeze;
        var leavesCostOpen = asked is { ChangeCost: 0, FreeChanges: false } && options.Method != Method.Fcfs;
        return new(asked)
        {
            PlanId = basis.Plan!.Id,
            Now = now.ToMessage(),
            ChangeCost = leavesCostOpen ? ChangeCostOf(basis.Stored) : asked.ChangeCost,
            Freeze = freeze?.Seconds > 0 ? freeze : null,
        };
    }

    /// <summary>Whether a run could have been made by this request.</summary>
    public static bool Matches(V1.Replan? asked, V1.Replan? made)
    {
        if (asked is null || made is null)
            return asked is null && made is null;

        return (asked.Now is null || asked.Now.Equals(made.Now))
            && (asked.ChangeCost == 0 || asked.ChangeCost == made.ChangeCost)
            && (asked.Freeze is null || asked.Freeze.Seconds == (made.Freeze?.Seconds ?? 0))
            && asked.FreeChanges == made.FreeChanges;
    }

    private static double ChangeCostOf(V1.Instance stored)
    {
        if (stored is { InForce: null, Settings.ChangeThreshold: null })
            return 0;

        var instance = stored.ToDomain();
        return (double)ChangeCost.Of(instance, instance.Settings.ChangeThreshold ?? ChangeCost.DefaultThreshold);
    }
}
