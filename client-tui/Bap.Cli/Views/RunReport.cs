using Bap.Cli.Output;
using Bap.Client.Plans;
using Bap.Client.Reports;
using Bap.Client.Text;
using Bap.V1;
using Google.Protobuf.WellKnownTypes;

namespace Bap.Cli.Views;

/// <summary>A run or a plan for people to read. The cost comes last, where it is still on the screen.</summary>
internal static class RunReport
{
    public static void Write(Page page, Run run, Instance instance)
    {
        WriteHeading(page, run, instance);
        if (run.Plan is null)
            return;

        var plan = new JoinedPlan(run.Plan, instance);
        WriteShips(page, plan, plan.Plan.HistoryEnd is null ? null : plan.Plan.Now);
        WriteMoveCounts(page, run);
        WriteNotes(page, [.. PlanNotes.Days(run), .. NotesOf(plan)]);
        page.Blank();
        CostTable.Write(page, plan);
    }

    /// <summary>The same for a plan on its own.</summary>
    /// <param name="now">To draw on the chart.</param>
    public static void Write(Page page, JoinedPlan plan, Timestamp? now = null)
    {
        WriteHeading(page, plan.Plan, plan.Instance);
        WriteShips(page, plan, now);
        WriteNotes(page, NotesOf(plan));
        page.Blank();
        CostTable.Write(page, plan);
    }

    /// <summary>Some of a plan's calls. The chart and the costs are left out, since they are those of all.</summary>
    public static void WriteCalls(Page page, JoinedPlan plan, string party)
    {
        WriteHeading(page, plan.Plan, plan.Instance);
        page.Blank();
        page.Line($"{Numbers.Count(plan.Visits.Count + plan.Unserved.Count, "call")} of {party}");
        if (plan.Visits.Count > 0)
            VisitTable.Write(page, plan, hasDayCosts: false);
        WriteLateShips(page, plan);
        WriteUnservedShips(page, plan);
        WriteNotes(page, [.. PlanNotes.Age(plan.Plan)]);
    }

    private static void WriteHeading(Page page, Run run, Instance instance)
    {
        page.Facts(
            StyledText.Strong(run.InstanceName),
            Labels.Of(run.Options.Method),
            run.State == RunState.Failed ? StyledText.Alarm(Labels.Outcome(run)) : Labels.Outcome(run),
            StyledText.Quiet($"run {run.Id}"));
        string[] details =
        [
            InstanceViews.Size(instance),
            InstanceViews.Times(instance),
            run.Revision > 1 ? $"revision {run.Revision}" : "",
            $"seed {run.Options.Seed}",
            Labels.Threads(run),
            Labels.OnWorker(run.Worker),
        ];
        page.Facts(details.Select(StyledText.Quiet));
        WriteStanding(page, run.Plan, instance, run.Replan);
        if (run.Failure.Length > 0)
            page.Line(StyledText.Alarm(run.Failure));
    }

    private static void WriteHeading(Page page, Plan plan, Instance instance)
    {
        page.Facts(StyledText.Strong(instance.Name), $"a plan by {Labels.Maker(plan)}", StyledText.Quiet(plan.Id));
        string[] details = [InstanceViews.Size(instance), InstanceViews.Times(instance), $"revision {plan.Revision}"];
        page.Facts(details.Select(StyledText.Quiet));
        WriteStanding(page, plan, instance, replan: null);
    }

    private static void WriteStanding(Page page, Plan? plan, Instance instance, Replan? replan)
    {
        if (plan is null or { Standing: Standing.Unspecified })
            return;

        var clock = new PortClock(instance.Settings);
        var other = plan.Standing == Standing.InForce || instance.WhatIf is not null ? null : instance.InForce;
        page.Facts(
            StyledText.Strong(StandingText.Brief(plan)),
            plan.Publication is { } publication ? StandingText.Credit(publication, clock) : "",
            other is null ? "" : $"version {other.Version} is in force",
            replan?.Freeze is { Seconds: > 0 } freeze ? $"freeze {clock.Span(freeze)}" : "",
            replan is { ChangeCost: > 0 } ? $"a change counts {Numbers.Cost(replan.ChangeCost)}" : "");
    }

    private static void WriteShips(Page page, JoinedPlan plan, Timestamp? now)
    {
        if (plan.Visits.Count > 0)
        {
            page.Blank();
            VisitTable.Write(page, plan);
            page.Blank();
            TimelineChart.Write(page, plan, now);
        }

        WriteLateShips(page, plan);
        WriteUnservedShips(page, plan);
    }

    private static void WriteLateShips(Page page, JoinedPlan plan)
    {
        var lateVisits = plan.Visits.Where(visit => visit.IsLate).ToList();
        if (lateVisits.Count == 0)
            return;

        PageColumn[] columns =
        [
            PageColumn.Name("Late ship"),
            new("Deadline"),
            new("Leaves", Optional: true),
            PageColumn.Number("Late"),
            PageColumn.Number("Penalty"),
        ];
        page.Blank();
        page.Table(columns, lateVisits.Select(Row));

        StyledText[] Row(JoinedVisit late) =>
        [
            late.Ship.Name,
            plan.Clock.Moment(late.Visit.End - late.Visit.Late),
            plan.Clock.Moment(late.Visit.End),
            StyledText.Alarm(plan.Clock.Span(late.Visit.Late)),
            Numbers.Cost(late.Visit.Cost.Lateness),
        ];
    }

    // Not a table, so that a long reason may run on to the next line.
    private static void WriteUnservedShips(Page page, JoinedPlan plan)
    {
        if (plan.Unserved.Count == 0)
            return;

        page.Blank();
        page.Line(StyledText.Quiet("Unserved"));
        foreach (var (ship, reason) in plan.Unserved)
            page.Line(StyledText.Alarm(ship.Name), $": {reason}");
    }

    private static void WriteMoveCounts(Page page, Run run)
    {
        var moves = run.Progress?.Moves.Where(move => move.Tried > 0).ToList() ?? [];
        if (moves.Count == 0)
            return;

        page.Blank();
        page.Table(
            [new("Move"), PageColumn.Number("Tried"), PageColumn.Number("Accepted"), PageColumn.Number("Improving")],
            moves.Select(move => new StyledText[]
            {
                Labels.Of(move.Kind), $"{move.Tried:N0}", $"{move.Accepted:N0}", $"{move.Improving:N0}",
            }));
    }

    private static List<ReportBlock> NotesOf(JoinedPlan plan) =>
    [
        .. PlanNotes.Changes(plan.Plan, new InstanceNames(plan.Instance)),
        .. PlanNotes.BrokenRules(plan.Plan),
        .. PlanNotes.Outdated(plan.Plan),
    ];

    private static void WriteNotes(Page page, List<ReportBlock> notes)
    {
        if (notes.Count > 0)
            page.Blank();
        page.Blocks(notes);
    }
}
