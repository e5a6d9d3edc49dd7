using Bap.Client.Text;
using Bap.V1;

namespace Bap.Client.Reports;

/// <summary>Where and when one more ship could berth, fit to read out.</summary>
public sealed class SlotsReport(FindSlotsResponse answer)
{
    private const int MostFaultsNamed = 3;

    private readonly InstanceNames names = new(answer.Instance);

    public PortClock Clock => names.Clock;

    /// <summary><c>Extra call, 300 m, 13 m deep, 1,800 moves, arriving Thu 5 Mar 06:00</c></summary>
    public string Question
    {
        get
        {
            var ship = answer.Ship;
            string[] parts =
            [
                ship.Name,
                ship.HasLength ? $"{ship.Length:0.##} m" : "",
                ship.HasDraft ? $"{ship.Draft:0.##} m deep" : "",
                ship.HasMoves ? Numbers.Count(ship.Moves, "move") : "",
                ship is { HasMoves: false, Handling: { } handling } ? $"{Clock.Span(handling)} of work" : "",
                $"arriving {Clock.Moment(ship.Arrival)}",
            ];
            return string.Join(", ", parts.Where(part => part is not ""));
        }
    }

    /// <summary>Which plan was used, in a sentence.</summary>
    public string Basis => answer.Plan switch
    {
        { Origin: PlanOrigin.Baseline } => "There is no plan yet, so the others are taken first come, first served.",
        { Publication.Version: var version } when version == answer.Instance.InForce?.Version =>
            $"In version {version}, the plan in force.",
        { Publication.Version: var version } => $"In version {version}, which is no longer in force.",
        { RunId: not "" and var runId } => $"In the {PlanNoun} of run {runId}.",
        var plan => $"In {plan.Id}, a {PlanNoun} by {Labels.Maker(plan)}.",
    };

    private string PlanNoun => answer.Instance.InForce is null ? "plan" : "draft";

    /// <summary>What makes the answer less sure than it looks, in sentences.</summary>
    /// <param name="mostFaults">How many of the plan's faults to name.</param>
    public IEnumerable<string> Warnings(int mostFaults = MostFaultsNamed)
    {
        if (answer.Ship is { Service: not "", Terms: null or { Service: "" } })
            yield return $"There is no service \"{answer.Ship.Service}\", so the ship has only its own values.";
        if (answer.Attention.Count == 0)
            yield break;

        var faults = answer.Attention.Take(mostFaults).Select(attention => attention.Description).ToList();
        if (answer.Attention.Count > faults.Count)
            faults.Add($"and {answer.Attention.Count - faults.Count:N0} more");
        yield return $"The plan needs attention, so these slots may not hold: {string.Join("; ", faults)}.";
    }

    public IEnumerable<ReportBlock> Blocks()
    {
        yield return new TextBlock(Question, Tone.Strong);
        yield return new TextBlock(Clock.PlainUnits ? Basis : $"{Basis} Times are in {Clock.Zone.Id}.");
        foreach (var warning in Warnings())
            yield return new TextBlock(warning, Tone.Alarm);
        if (answer.Slots.Count == 0)
            yield return new TextBlock(answer.NoSlotReason);

        if (answer.Slots.Where(slot => slot.Moved.Count == 0).ToList() is [_, ..] free)
        {
            yield return new TextBlock("If nobody moves", Tone.Strong);
            yield return TableOf(free);
        }

        foreach (var slot in answer.Slots.Where(slot => slot.Moved.Count > 0))
        {
            var verb = slot.Moved.Count == 1 ? "moves" : "move";
            yield return new TextBlock($"If {Numbers.Count(slot.Moved.Count, "ship")} {verb}", Tone.Strong);
            yield return TableOf([slot]);
            yield return MovesOf(slot);
        }
    }

    public string Departure(Slot slot) => ChangesReport.Departure(slot.Start, slot.End, Clock);

    /// <summary>The slot in a sentence.</summary>
    public string Offer(Slot slot)
    {
        var cranes = slot.Cranes > 0 ? $" with {Numbers.Count(slot.Cranes, "crane")}" : "";
        var late = slot.Late.Seconds > 0 ? $", {Clock.Span(slot.Late)} late" : "";
        return $"Berths {Clock.Moment(slot.Start)} at {slot.Label}{cranes}, and sails {Departure(slot)}{late}.";
    }

    /// <summary><c>ALFA: 2:10 later; BETA: from 0 to 310 m</c></summary>
    public string BriefMoves(Slot slot) =>
        string.Join("; ", slot.Moved.Select(change => $"{change.ShipName}: {Shifts.Of(change, names)}"));

    /// <summary>Who moves for a slot, by how much, from where and to where.</summary>
    public TableBlock MovesOf(Slot slot) => new(
        ["Ship", "Change"],
        [
            .. slot.Moved.SelectMany(change => new string[][]
            {
                [change.ShipName, Shifts.Of(change, names)],
                ["", $"was {ChangesReport.Stay(change.Before, Clock)}"],
                ["", $"now {ChangesReport.Stay(change.After, Clock)}"],
            }),
        ]);

    private TableBlock TableOf(List<Slot> slots)
    {
        List<(ColumnHeading Heading, Func<Slot, string> Text)> columns =
        [
            ("Berths", slot => Clock.Moment(slot.Start)),
            ("Sails", Departure),
            ("Place", slot => slot.Label),
        ];
        if (slots.Exists(slot => slot.Cranes > 0))
            columns.Add((ColumnHeading.Number("Cranes"), slot => slot.Cranes > 0 ? $"{slot.Cranes}" : ""));
        columns.Add((ColumnHeading.Number("Wait"), slot => Clock.Span(slot.Wait)));
        if (slots.Exists(slot => slot.Late.Seconds > 0))
            columns.Add((ColumnHeading.Number("Late"), slot => slot.Late.Seconds > 0 ? Clock.Span(slot.Late) : ""));
        columns.Add((ColumnHeading.Number("Adds cost"), slot => Numbers.Cost(slot.ExtraCost)));
        return new(
            columns.ConvertAll(column => column.Heading),
            [.. slots.Select(slot => columns.Select(column => column.Text(slot)).ToArray())]);
    }
}
