using Bap.Client.Text;
using Bap.V1;
using static Bap.Client.Reports.Heading;

namespace Bap.Client.Reports;

/// <summary>What only some plans and runs have to tell. Each is empty for the others.</summary>
public static class PlanNotes
{
    public static IEnumerable<Block> BrokenRules(Plan plan)
    {
        if (plan.BrokenRules.Count > 0)
            yield return new Grid(["Broken rules"], [.. plan.BrokenRules.Select(rule => new[] { rule.Description })]);
        if (plan.Clashes.Count > 0)
        {
            yield return new Prose(
                "Ships that count as berthed clash. Give them their actual times, or a later arrival if they still wait.",
                Tone.Alarm);
            yield return new Grid(["Clashes"], [.. plan.Clashes.Select(rule => new[] { rule.Description })]);
        }
    }

    public static IEnumerable<Block> Changes(Run run, Plan plan, Names names)
    {
        if (run.Replan is null)
            yield break;

        var moved = plan.Changes.Count(change => change is { Before: not null, After: not null });
        yield return new Prose(
            $"As of {names.Clock.Moment(plan.Now)}, "
            + $"{Numbers.Count(plan.Visits.Count(visit => visit.HasBerthed), "ship")} had berthed. "
            + (moved == 0 ? "No ship moved." : $"{Numbers.Count(moved, "ship")} moved."), Tone.Strong);
        if (plan.Changes.Count > 0)
        {
            yield return new Grid(["Ship", "Was", "Is"],
                [.. plan.Changes.Select(one => new[] { one.ShipName, names.Place(one.Before), names.Place(one.After) })]);
        }
    }

    public static IEnumerable<Block> Days(Run run) => run.Days.Count == 0 ? [] :
    [
        new Grid(
            ["Arrivals of", Number("First cost"), Number("Final cost"), Number("Time"), Number("Berthed"),
                Number("Carried over")],
            [
                .. run.Days.Select(day => new[]
                {
                    day.Date, Numbers.Cost(day.FirstCost.Total), Numbers.Cost(day.FinalCost.Total),
                    Durations.Brief(day.Elapsed.ToTimeSpan()),
                    $"{day.Berthed}", $"{day.CarriedOver}",
                }),
            ]),
    ];
}
