using Bap.Formats.Reports;
using Bap.Planning.Model;
using Bap.Planning.Performance;
using NodaTime;

namespace Bap.Formats.Performance;

/// <summary>The main figures of a period in sentences, and what the words mean.</summary>
public static class PerformanceSummary
{
    internal static IReadOnlyList<(string Term, string Meaning)> Definitions { get; } =
    [
        ("Calls", "Those with a recorded sailing in the period. Its first and its last day are both included."),
        ("In window", "It came before its weekly window opened, or within the grace. One that came late has no "
            + "promise. With no arrival on record, its estimate counts, or its berthing if that is earlier."),
        ("Kept", "It came in window, and left by the window's close."),
        ("Wait", "From arrival to berthing. The wait in window is over the calls in window, and for an early ship "
            + "it counts from the window's opening."),
        ("Moves an hour", "The moves of the calls that have any given, by their whole time alongside."),
        ("Occupancy", "The time alongside within the period so far, by metres along a quay, with ships that "
            + "stayed on. A berth's is a share of that berth, and any other of the whole terminal."),
        ("Off plan", "The real time minus that of the plan in force 24 hours before it, so + is late. "
            + "The distance is the same without its sign. On plan is within 30 minutes."),
        ("No record", "It was due to sail in the period, and no sailing is on record. It is in no other figure, "
            + "and nor is an omitted call."),
    ];

    public static IEnumerable<string> Of(PerformanceDocument document)
    {
        var total = document.Report.Total;
        var times = document.Times;
        string?[] sentences =
        [
            document.IsWhatIf ? "This is a what-if, and not the terminal's record." : null,
            total.Calls == 0 ? "No sailing is on record in these days." : Windows(total),
            Waiting(total, times),
            Alongside(total, times),
            total.Occupancy is { } share ? Occupancy(share, document) : null,
            OffPlan("berthing", total.Berthing, times),
            OffPlan("sailing", total.Sailing, times),
            Unplanned(total),
            Apart(total),
        ];
        return sentences.OfType<string>();
    }

    internal static string WordsOf(CallOutcome outcome) => outcome switch
    {
        CallOutcome.WindowKept => "kept",
        CallOutcome.WindowMissed => "not kept",
        CallOutcome.OutOfWindow => "came late",
        CallOutcome.NoWindow => "no window",
        CallOutcome.Unrecorded => "no record",
        CallOutcome.Omitted => "omitted",
        _ => "stayed on",
    };

    private static string Windows(CallFigures total)
    {
        var sailed = $"{Wording.Count(total.Calls, "call")} sailed";
        if (total.WithoutWindow == total.Calls)
            return $"{sailed}, with no weekly window.";

        var without = total.WithoutWindow == 0 ? "" : $", and {total.WithoutWindow:N0} had no window";
        var kept = total.InWindow == 0 ? "" : $" Of those in window, {total.WindowsKept:N0} left by its close.";
        return $"{sailed}: {total.InWindow:N0} came in window, {total.OutOfWindow:N0} came late{without}.{kept}";
    }

    private static string? Waiting(CallFigures total, ReportTimes times)
    {
        if (total.MeanWait is not { } mean)
            return null;

        var haveWaited = total.LongestWait > Duration.Zero;
        var text = haveWaited
            ? $"The mean wait was {times.Of(mean)}, and the longest {times.Of(total.LongestWait)}."
            : "No ship waited.";
        if (haveWaited && total.MeanWaitInWindow is { } owed)
            text += $" Ships in window waited {times.Of(owed)} on average once their window was open.";
        if (total.EstimatedArrivals > 0)
            text += $" For {Wording.Count(total.EstimatedArrivals, "call")} an estimate stands for the arrival.";
        return text;
    }

    private static string? Alongside(CallFigures total, ReportTimes times)
    {
        if (total.MeanAlongside is not { } mean)
            return null;

        var sum = times.Of(total.TotalAlongside);
        var text = $"Ships were alongside for {times.Of(mean)} on average, and {sum} in all.";
        return total.Moves is { } moves
            ? $"{text} Those with known moves had {moves:N0}, or {total.MovesPerHour:N1} an hour."
            : text;
    }

    private static string Occupancy(double share, PerformanceDocument document) => document.Party is null
        ? $"The terminal was {share:0%} occupied."
        : $"These calls occupied {share:0%} of the terminal.";

    private static string? OffPlan(string movement, PlanDeviation deviation, ReportTimes times) =>
        deviation.Planned == 0
            ? null
            : $"{deviation.OnPlan:N0} of {Wording.Count(deviation.Planned, movement)} "
                + "fell within 30 minutes of the plan of a "
                + $"day before; the mean distance was {times.Of(deviation.MeanAbsolute)}.";

    private static string? Unplanned(CallFigures total)
    {
        if (total.Berthing.Unplanned + total.Sailing.Unplanned == 0)
            return null;

        var movements = total.Berthing.Planned + total.Sailing.Planned == 0
            ? "These calls"
            : $"{Wording.Count(total.Berthing.Unplanned, "berthing")} and "
                + Wording.Count(total.Sailing.Unplanned, "sailing");
        return $"{movements} were in no plan of a day before.";
    }

    private static string? Apart(CallFigures total)
    {
        List<string> kinds = [];
        if (total.Unrecorded > 0)
            kinds.Add($"{Wording.Count(total.Unrecorded, "call")} with no sailing on record");
        if (total.Omitted > 0)
            kinds.Add(Wording.Count(total.Omitted, "omitted call"));
        return kinds.Count == 0 ? null : $"Counted apart, and in no other figure: {string.Join(", and ", kinds)}.";
    }
}
