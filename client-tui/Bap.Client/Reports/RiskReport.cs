using Bap.Client.Text;
using Bap.V1;
using static Bap.Client.Reports.ColumnHeading;

namespace Bap.Client.Reports;

/// <summary>How a plan fares when it is replayed with random delays.</summary>
public static class RiskReport
{
    /// <summary>Where the delays came from, the spread of the cost, and the ship whose delays hurt most.</summary>
    public static IEnumerable<ReportBlock> Summary(AssessRiskResponse answer, InstanceNames names) =>
    [
        Assumptions(answer, names.Clock),
        .. Sources(answer, names.Clock),
        CostSpread(answer),
        MostHarmfulShip(answer, names),
    ];

    /// <summary>Those that are most likely to be late come first.</summary>
    public static TableBlock Ships(AssessRiskResponse answer, InstanceNames names)
    {
        var ships = answer.Ships.OrderByDescending(ship => ship.ChanceLate).ThenByDescending(ship => ship.Harm);
        var hasTides = HasTides(answer);

        // Five columns fit a terminal of 80 only with shorter headings.
        ColumnHeading[] headings = hasTides
            ? ["Ship", Number("Misses window"), Number("Mean late"), Number("Delays add"), Number("Misses tide")]
            : ["Ship", Number("Misses its window"), Number("Late on average"), Number("Its delays add")];
        return new TableBlock(headings, [.. ships.Select(Row)]);

        string[] Row(ShipRisk ship)
        {
            List<string> cells =
            [
                names.Ship(ship.ShipId),
                Numbers.Share(ship.ChanceLate, 1),
                names.Clock.Span(ship.MeanLate),
                Numbers.Cost(ship.Harm),
            ];
            if (hasTides)
                cells.Add(ship.HasChanceMissedTide ? Numbers.Share(ship.ChanceMissedTide, 1) : "");
            return [.. cells];
        }
    }

    /// <summary>Whether any ship has a tide to miss.</summary>
    public static bool HasTides(AssessRiskResponse answer) => answer.Ships.Any(ship => ship.HasChanceMissedTide);

    private static bool UsesRecord(AssessRiskResponse answer) =>
        answer.Services.Any(service => service.ArrivalCalls > 0 || service.HandlingCalls > 0);

    private static TextBlock Assumptions(AssessRiskResponse answer, PortClock clock)
    {
        var delays = answer.Delays;
        var subject = answer.AsThingsStand
            ? $" of version {answer.Plan.Publication.Version} as things stand on {clock.Moment(answer.Plan.Now)},"
            : "";
        var means = UsesRecord(answer)
            ? "Delays are drawn from the terminal's own record of what happened."
            : $"On average ships come {clock.Span(delays.ArrivalDelay)} late, "
                + $"and take {delays.HandlingDelay:0.#%} longer.";
        var replays = $"{Numbers.Count(delays.Trials, "replay")}{subject} with seed {delays.Seed}.";
        return new TextBlock($"{replays} {means}", Tone.Quiet);
    }

    private static IEnumerable<ReportBlock> Sources(AssessRiskResponse answer, PortClock clock)
    {
        if (!UsesRecord(answer))
            return [];

        var rows = answer.Services.Select(service => new[]
        {
            service.Service is "" ? "No service" : service.Service,
            clock.Span(service.MeanArrivalDelay),
            SourceText(service.ArrivalSource, service.ArrivalCalls),
            Numbers.Share(service.MeanHandlingDelay, 1),
            SourceText(service.HandlingSource, service.HandlingCalls),
        });
        return [new TableBlock(["Service", Number("Mean delay"), "From", Number("Overrun"), "From"], [.. rows])];
    }

    private static string SourceText(DelaySource source, int calls) => source switch
    {
        DelaySource.ServiceRecord => $"its {calls:N0} calls",
        DelaySource.TerminalRecord => $"all {calls:N0} calls",
        DelaySource.Given => "as given",
        _ => "the default",
    };

    private static TableBlock CostSpread(AssessRiskResponse answer)
    {
        List<ColumnHeading> headings = ["", Number("Planned"), Number("Mean")];
        List<string> row = ["Cost", Numbers.Cost(answer.Plan.Cost.Total), Numbers.Cost(answer.MeanCost)];
        foreach (var percentile in answer.Percentiles.Where(percentile => percentile.Percent is > 0 and < 100))
        {
            headings.Add(Number($"{percentile.Percent}% up to"));
            row.Add(Numbers.Cost(percentile.Cost));
        }

        return new TableBlock(headings, [row.ToArray()]);
    }

    private static TextBlock MostHarmfulShip(AssessRiskResponse answer, InstanceNames names)
    {
        if (answer.Ships.MaxBy(ship => ship.Harm) is not { Harm: > 0 } worst)
            return new TextBlock("No ship's delays add to the cost.");

        var text = $"The delays of {names.Ship(worst.ShipId)} hurt most: "
            + $"alone, they add {Numbers.Cost(worst.Harm)} on average.";
        return new TextBlock(text, Tone.Strong);
    }
}
