using Bap.Client.Text;
using Bap.V1;
using Google.Protobuf.WellKnownTypes;
using static Bap.Client.Reports.ColumnHeading;

namespace Bap.Client.Reports;

/// <summary>What a plan for another layout of berths gains against the first of a comparison, and for whom.</summary>
internal static class SavingsReport
{
    private const int MostWinnersListed = 8;
    private const int MostLosersListed = 3;

    /// <summary>Whether one has a quay that the other lacks.</summary>
    public static bool HasOtherLayout(ComparedPlan first, ComparedPlan other) =>
        !QuaysOf(first).ToHashSet().SetEquals(QuaysOf(other));

    public static string Summary(ComparedPlan first, ComparedPlan other, PortClock clock)
    {
        var saving = first.Plan.Cost.Total - other.Plan.Cost.Total;
        var amount = $"{Numbers.Cost(Math.Abs(saving))} ({Numbers.Share(Math.Abs(saving), first.Plan.Cost.Total)})";
        var cost = saving switch
        {
            > 0 => $"{amount} less than",
            < 0 => $"{amount} more than",
            _ => "the same as",
        };

        // A plan that lacks ships looks cheap.
        var served = other.ServedCount == first.ServedCount
            ? ""
            : $" It serves {Numbers.Count(other.ServedCount, "ship")} instead of {first.ServedCount:N0}.";
        return $"{Name(other)} costs {cost} {Name(first)}.{served} "
            + $"Mean wait: {clock.Span(other.MeanWait)} against {clock.Span(first.MeanWait)}. "
            + $"Late ships: {other.LateCount:N0} against {first.LateCount:N0}.";
    }

    /// <summary>The ships that gain and lose most.</summary>
    public static IEnumerable<ReportBlock> Ships(ComparedPlan other, PortClock clock)
    {
        var label = ComparisonReport.Label(other);
        var winners = other.Savings.Where(saving => saving.Cost > 0).ToList();
        if (winners.Count > 0)
        {
            var ships = Heading(winners, $"gain in {label}", MostWinnersListed);
            ColumnHeading[] headings = [ships, Number("Saves"), Number("Waits less"), Number("Less late")];
            yield return new TableBlock(headings, [.. winners.Take(MostWinnersListed).Select(Row)]);
        }

        var losers = other.Savings.Where(saving => saving.Cost < 0).Reverse().Select(Negated).ToList();
        if (losers.Count > 0)
        {
            var ships = Heading(losers, $"lose in {label}", MostLosersListed);
            ColumnHeading[] headings = [ships, Number("Adds"), Number("Waits more"), Number("More late")];
            yield return new TableBlock(headings, [.. losers.Take(MostLosersListed).Select(Row)]);
        }

        string[] Row(ShipSaving saving) =>
            [saving.ShipName, Numbers.Cost(saving.Cost), Span(saving.Wait), Span(saving.Late)];

        string Span(Duration time) => time.Seconds == 0 ? "" : clock.Span(time);
    }

    private static IEnumerable<string> QuaysOf(ComparedPlan compared) =>
        compared.Occupancy.Where(berth => berth.Continuous).Select(berth => berth.BerthName);

    private static string Heading(List<ShipSaving> ships, string verb, int mostListed) =>
        ships.Count > mostListed ? $"Ships that {verb} ({mostListed} of {ships.Count:N0})" : $"Ships that {verb}";

    private static ShipSaving Negated(ShipSaving saving) =>
        new(saving) { Cost = -saving.Cost, Wait = -saving.Wait, Late = -saving.Late };

    private static string Name(ComparedPlan compared) =>
        $"{compared.InstanceName} ({ComparisonReport.Label(compared)})";
}
