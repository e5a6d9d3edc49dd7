using Bap.Formats.Exporting;
using Bap.Planning.Model;
using static Bap.Formats.Reports.PdfTable;

namespace Bap.Formats.Reports;

/// <summary>The sections of a report that say what the plan was made from, and how.</summary>
internal sealed class InputSections(PdfPages pages, PlanDocument document, ReportTimes times)
{
    // A benchmark has a handling time for every berth. More than this many are given only as a range.
    private const int MostHandlingsListed = 6;
    private const double GapBetweenTables = 8;

    private readonly Instance instance = document.Instance;
    private readonly QuayNotes quayNotes = new(document.Instance, times);
    private readonly Dictionary<string, string> berthNames =
        document.Instance.Berths.ToDictionary(berth => berth.Id, berth => berth.Name);

    private readonly HashSet<string> knownBerthed =
        [.. (document.Recorded ?? document.Instance).Ships.Where(ship => ship.HasBerthed).Select(ship => ship.Id)];

    public void WriteShips()
    {
        PdfColumn[] columns =
        [
            .. ShipIdentity.Columns,
            Moment("Arrives"),
            Number("Handling", 50),
            Moment("Deadline"),
            Number("Length", 42),
            Number("Draft", 36),
            Number("Cost/min", 52),
            Text("Notes", 140),
        ];
        var table = Section(pages, "Ships", instance.Ships.Count, "There are no ships.", columns);
        foreach (var ship in instance.Ships.OrderBy(ship => ship.Arrival))
            table.Row(ShipRow(ship));
    }

    public void WriteBerths()
    {
        PdfColumn[] columns =
        [
            Text("Berth", 110),
            Number("Ships", 40),
            Number("Length", 46),
            Number("Depth", 42),
            Text("Opening hours", 240),
            Text("When closed", 72),
            Text("Closures and limits", 220),
        ];
        var table = Section(pages, "Berths", instance.Berths.Count, "There are no berths.", columns);
        var visitCounts = document.Plan.Visits.CountBy(visit => visit.Berth.Id).ToDictionary();
        foreach (var berth in instance.Berths)
            table.Row(BerthRow(berth, visitCounts.GetValueOrDefault(berth.Id)));
    }

    public void WriteQuays()
    {
        var rows = instance.Berths.SelectMany(quayNotes.Of, (berth, note) => (berth.Name, note)).ToList();
        if (rows.Count == 0)
            return;

        pages.Heading("Quays and cranes");
        var table = new PdfTable(pages, Text("Berth", 110), Text("What", 86), Text("Value", 574));
        foreach (var (name, (label, value)) in rows)
            table.Row(name, label, value);
    }

    public void WriteMovements()
    {
        var rows = quayNotes.OfMovements().ToList();
        if (rows.Count == 0)
            return;

        pages.Heading("When ships may move");
        var table = new PdfTable(pages, Text("Setting", 110), Text("Value", 660));
        foreach (var (label, value) in rows)
            table.Row(label, value);
    }

    public void WriteMethod()
    {
        PdfColumn[] columns = [Text("Option", 150), Text("Value", 300)];
        var options = Section(
            pages, "Method and options", document.Origin.Count, "It is not known how this plan was made.", columns);
        foreach (var (label, value) in document.Origin)
            options.Row(label, value);

        pages.Y += GapBetweenTables;
        var moves = new PdfTable(
            pages, Text("Move", 150), Number("Tried", 100), Number("Accepted", 100), Number("Improving", 100));
        foreach (var move in document.Moves)
            moves.Row(move.Kind, $"{move.Tried:N0}", $"{move.Accepted:N0}", $"{move.Improving:N0}");
    }

    private PdfCell[] ShipRow(Ship ship) =>
    [
        .. ShipIdentity.Cells(ship),
        times.Of(ship.Arrival),
        times.Of(ship.Handling),
        times.Of(ship.Deadline),
        $"{ship.Length:0.##}",
        $"{ship.Draft:0.##}",
        $"{ship.CostPerMinute:N2}",
        string.Join("; ", [.. StatusNotes(ship), .. HandlingNotes(ship), .. quayNotes.Of(ship)]),
    ];

    private IEnumerable<string> StatusNotes(Ship ship)
    {
        if (ship.Status != ShipStatus.Expected)
            yield return InstanceTables.Word(ship.Status);
        if (ship.Agent is { } agent)
            yield return $"agent {agent}";
        if (ship.HasBerthed)
            yield return knownBerthed.Contains(ship.Id) ? "has berthed" : "is presumed to have berthed";
        if (ship.PinnedBerthId is { } berthId)
        {
            var time = ship.PinnedStart is null ? "" : $" at {times.Of(ship.PinnedStart)}";
            var metres = ship.PinnedPosition is { } position ? $" ({position:0.##} m)" : "";
            yield return $"pinned to {ship.PinnedMark ?? berthNames[berthId]}{metres}{time}";
        }
    }

    /// <summary>The ship's own handling times at some berths. A null time bars it from that berth.</summary>
    private IEnumerable<string> HandlingNotes(Ship ship)
    {
        if (ship.BerthHandlings.Count > MostHandlingsListed)
        {
            var handlings = ship.BerthHandlings.Values;
            yield return handlings.Min() is null
                ? $"barred from {ship.BerthHandlings.Count} berths"
                : $"{times.Of(handlings.Min())} to {times.Of(handlings.Max())} by berth";
            yield break;
        }

        foreach (var (berthId, handling) in ship.BerthHandlings)
        {
            var berth = berthNames[berthId];
            yield return handling is null ? $"not at {berth}" : $"{times.Of(handling)} at {berth}";
        }
    }

    private PdfCell[] BerthRow(Berth berth, int visitCount) =>
    [
        berth.Name,
        $"{visitCount:N0}",
        $"{berth.Length:0.##}",
        berth.DepthStretches.Count > 0 ? "varies" : $"{berth.Depth:0.##}",
        berth.Hours.IsAlwaysOpen ? "always open" : HoursText.Format(berth.Hours),
        berth.Hours.IsAlwaysOpen ? "" : InstanceTables.Word(berth.WhenClosed),
        string.Join("; ", LimitsAndClosures(berth)),
    ];

    private IEnumerable<string> LimitsAndClosures(Berth berth)
    {
        if (berth.From is not null)
            yield return $"from {times.Of(berth.From)}";
        if (berth.Until is not null)
            yield return $"until {times.Of(berth.Until)}";
        foreach (var closure in berth.Closures)
            yield return $"closed {times.Of(closure)}";
        foreach (var closure in berth.StretchClosures)
            yield return $"{closure.Stretch} m closed {times.Of(closure.Period)}";
    }
}
