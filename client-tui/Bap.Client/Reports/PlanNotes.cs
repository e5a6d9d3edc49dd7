using Bap.Client.Text;
using Bap.V1;
using static Bap.Client.Reports.ColumnHeading;

namespace Bap.Client.Reports;

/// <summary>The notes under a plan or a run. Each is empty where it does not apply.</summary>
public static class PlanNotes
{
    /// <summary>That the plan is older than its instance.</summary>
    public static IEnumerable<ReportBlock> Age(Plan plan) =>
        plan.Outdated is { } outdated ? [new TextBlock(outdated.Description, Tone.Alarm)] : [];

    /// <summary>The same, and the rules that it breaks in the newest revision.</summary>
    public static IEnumerable<ReportBlock> Outdated(Plan plan)
    {
        if (plan.Outdated is not { } outdated)
            return [];

        List<BrokenRule> rules = [.. outdated.BrokenRules, .. outdated.Clashes];
        return rules.Count == 0
            ? Age(plan)
            : [.. Age(plan), RuleTable($"In revision {outdated.NewestRevision}", rules)];
    }

    /// <summary>Such as <c>1 unserved, 2 cancelled</c>. Empty if the plan has every ship.</summary>
    public static string LeftOut(Plan plan)
    {
        var figures = plan.Figures ?? new() { UnservedCount = plan.Unserved.Count };
        (int Count, string Why)[] kinds =
        [
            (figures.MissingCount, "missing"),
            (figures.UnservedCount, "unserved"),
            (figures.CancelledCount, "cancelled"),
        ];
        return string.Join(", ", kinds.Where(kind => kind.Count > 0).Select(kind => $"{kind.Count:N0} {kind.Why}"));
    }

    public static IEnumerable<ReportBlock> BrokenRules(Plan plan)
    {
        if (plan.BrokenRules.Count > 0)
            yield return RuleTable("Broken rules", plan.BrokenRules);

        if (plan.Clashes.Count > 0)
        {
            yield return new TextBlock(
                "Ships that count as berthed clash. "
                    + "Give them their actual times, or a later arrival if they still wait.",
                Tone.Alarm);
            yield return RuleTable("Clashes", plan.Clashes);
        }

        if (plan.Warnings.Count > 0)
        {
            yield return new TextBlock(
                "Deep ships move at times that the tide table lacks. Give a table that covers the whole plan.",
                Tone.Alarm);
            yield return RuleTable("Not checked", plan.Warnings);
        }
    }

    /// <summary>What a re-plan changed.</summary>
    public static IEnumerable<ReportBlock> Changes(Plan plan, InstanceNames names)
    {
        if (plan.Now is null)
            yield break;

        var berthed = plan.Visits.Count(visit => visit.HasBerthed);
        var presumed = plan.Standing == Standing.Unspecified
            ? 0
            : plan.Visits.Count(visit => visit.HasBerthed && !names.IsKnownToHaveBerthed(visit.ShipId));
        var moved = CountOf(ChangeKind.Moved);
        string[] sentences =
        [
            $"As of {names.Clock.Moment(plan.Now)}, {Numbers.Count(berthed, "ship")} had berthed"
                + (presumed == 0 ? "." : $" ({presumed:N0} presumed)."),
            moved == 0 ? "No ship moved." : $"{Numbers.Count(moved, "ship")} moved.",
            Tally(CountOf(ChangeKind.New), "new call"),
            Tally(CountOf(ChangeKind.Omitted), "omitted call"),
            Tally(plan.FrozenShipIds.Count, "frozen ship"),
        ];
        yield return new TextBlock(string.Join(' ', sentences.Where(sentence => sentence is not "")), Tone.Strong);

        if (plan.Changes.Count > 0)
        {
            var rows = plan.Changes.Select(change =>
                new[] { change.ShipName, names.Place(change, change.Before), names.Place(change, change.After) });
            yield return new TableBlock(["Ship", "Was", "Is"], [.. rows]);
        }

        int CountOf(ChangeKind kind) => plan.Changes.Count(change => InstanceNames.KindOf(change) == kind);

        static string Tally(int count, string noun) => count == 0 ? "" : $"{Numbers.Count(count, noun)}.";
    }

    /// <summary>The result of each day of a run that planned day by day.</summary>
    public static IEnumerable<ReportBlock> Days(Run run)
    {
        if (run.Days.Count == 0)
            return [];

        ColumnHeading[] headings =
        [
            "Arrivals of",
            Number("First cost"),
            Number("Final cost"),
            Number("Time"),
            Number("Berthed"),
            Number("Carried over"),
        ];
        var rows = run.Days.Select(day => new[]
        {
            day.Date,
            Numbers.Cost(day.FirstCost.Total),
            Numbers.Cost(day.FinalCost.Total),
            Durations.Brief(day.Elapsed.ToTimeSpan()),
            $"{day.Berthed}",
            $"{day.CarriedOver}",
        });
        return [new TableBlock(headings, [.. rows])];
    }

    private static TableBlock RuleTable(string heading, IEnumerable<BrokenRule> rules) =>
        new([heading], [.. rules.Select(rule => new[] { rule.Description })]);
}
