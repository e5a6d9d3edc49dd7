using Bap.Formats.Exporting;
using Bap.Planning.Advice;
using Bap.Planning.Costs;
using Bap.Planning.Model;
using NodaTime;
using static Bap.Formats.Reports.PdfTable;

namespace Bap.Formats.Reports;

/// <summary>The top of a report: what it plans, how the ships and the berths fare, and then the cost.</summary>
internal static class SummarySection
{
    private const double GapAboveTiles = 10;
    private const double GapAboveTable = 4;
    private const double TileGap = 8;
    private const double TilePadding = 8;

    // From a tile's top. The height is that of a tile whose remark has one line.
    private const double LabelTop = 5;
    private const double FigureTop = 16;
    private const double RemarkTop = 37;
    private const double TileHeight = 52;

    public static void Write(PdfPages pages, PlanDocument document, ReportTimes times)
    {
        pages.Paragraph($"Berth plan: {document.Name}", PdfStyle.Title);
        StandingSection.Write(pages, document.Standing, document.Instance.Settings);
        if (document.Standing.Version is { Note: not "" } version)
            pages.Paragraph(version.Note, PdfStyle.Body);
        pages.Paragraph(string.Join(" · ", Facts(document, times)), PdfStyle.Quiet);
        if (document.Plan.BrokenRules.Count > 0)
        {
            pages.Paragraph(
                "This plan breaks rules, which are listed below. It is costed as its times stand.", PdfStyle.Alarm);
        }

        if (document.Plan.Warnings.Count > 0)
            pages.Paragraph("Not all of this plan could be checked. See the warnings below.", PdfStyle.Alarm);
        if (document.Outdated is { } outdated)
            pages.Paragraph(outdated.Description, PdfStyle.Alarm);

        pages.Y += GapAboveTiles;
        var figures = document.Figures;
        WriteTiles(pages, [.. MainFigures(document, figures, times)]);
        WriteCost(pages, document);
        WriteBerths(pages, document, figures);
    }

    private static IEnumerable<string> Facts(PlanDocument document, ReportTimes times)
    {
        var visits = document.Plan.Visits;
        var settings = document.Instance.Settings;
        if (visits.Count > 0)
            yield return $"{times.Of(visits[0].Start)} to {times.Of(visits.Max(visit => visit.Departure))}";
        yield return settings.PlainUnits ? times.Zone : $"{times.Zone}, durations in hours and minutes";
        if (settings.Gap != Duration.Zero)
            yield return $"a gap of {times.Of(settings.Gap)} between ships";
    }

    private static IEnumerable<FigureTile> MainFigures(PlanDocument document, Figures figures, ReportTimes times)
    {
        var lateness = figures.LateShips == 0
            ? "no served ship is late"
            : $"the worst by {times.Of(document.Plan.Visits.Max(visit => visit.Late))}";
        var waits = figures.WaitingShips == 0
            ? "no ship waits"
            : $"{figures.WaitingShips:N0} waiting, the longest for {times.Of(figures.LongestWait)}";
        yield return new("Mean wait", times.Of(figures.MeanWait), waits);
        yield return new("Late ships", $"{figures.LateShips:N0}", lateness);
        yield return new("Occupancy", $"{figures.OverallOccupancy:0%}", OccupancyBasis(document.Instance));
        if (figures.OverallCraneUse is { } craneUse)
            yield return new("Crane use", $"{craneUse:0%}", "of the available crane time");
        yield return new("Ships served", $"{figures.ServedShips:N0}", LeftOut(figures));
    }

    private static string OccupancyBasis(Instance instance) =>
        instance.Berths.Any(berth => berth.IsContinuous) ? "of all metres and hours" : "of the berths' time";

    private static string LeftOut(Figures figures)
    {
        (int Count, string Why)[] kinds =
        [
            (figures.MissingShips, "missing"),
            (figures.UnservedShips, "unserved"),
            (figures.CancelledShips, "cancelled"),
        ];
        var counts = kinds.Where(kind => kind.Count > 0).Select(kind => $"{kind.Count:N0} {kind.Why}");
        return string.Join(", ", counts.DefaultIfEmpty("none left out"));
    }

    public static void WriteTiles(PdfPages pages, FigureTile[] tiles)
    {
        var width = ((PdfPages.Width + TileGap) / tiles.Length) - TileGap;
        var textWidth = width - (2 * TilePadding);

        // The tiles grow to hold the longest remark.
        var remarks = Array.ConvertAll(tiles, tile => pages.Wrap(tile.Remark, PdfStyle.Body, textWidth));
        var height = TileHeight + ((remarks.Max(lines => lines.Count) - 1) * PdfStyle.Body.LineHeight);
        var top = pages.Y;
        foreach (var (index, tile) in tiles.Index())
        {
            var left = index * (width + TileGap);
            pages.Fill(PdfColours.Band, left, top, width, height);

            var x = left + TilePadding;
            pages.Write(pages.OneLine(tile.Label, PdfStyle.Quiet, textWidth), PdfStyle.Quiet, x, top + LabelTop);
            pages.Write(pages.OneLine(tile.Figure, PdfStyle.Figure, textWidth), PdfStyle.Figure, x, top + FigureTop);
            foreach (var (row, line) in remarks[index].Index())
                pages.Write(line, PdfStyle.Body, x, top + RemarkTop + (row * PdfStyle.Body.LineHeight));
        }

        pages.Y += height;
    }

    private static void WriteCost(PdfPages pages, PlanDocument document)
    {
        pages.Heading("Cost");
        pages.Paragraph(CostMeaning.Of(document.Instance.Settings), PdfStyle.Body);
        pages.Y += GapAboveTable;

        var cost = document.Plan.Cost;
        var weights = document.Instance.Settings.Weights;
        PdfColumn[] columns = [Text("Cost term", 90), Text("For", 500), Number("Weight", 70), Number("Cost", 110)];
        var table = new PdfTable(pages, columns);
        foreach (var term in CostTerm.Weighted.Concat(new PlanFeatures(document).ExtraTerms))
            table.Row(term.Label, term.Basis, $"{term.WeightIn(weights):0.##}", $"{term.AmountIn(cost)}");
        var total = new PdfCell($"{cost.Total}", PdfStyle.Strong);
        table.Row(new PdfCell("Total", PdfStyle.Strong), document.Verdict, "", total);
    }

    /// <summary>With one berth, the tiles have said it all.</summary>
    private static void WriteBerths(PdfPages pages, PlanDocument document, Figures figures)
    {
        if (figures.Occupancy.Count < 2)
            return;

        pages.Heading("Use of the berths");
        var craneUse = figures.CraneUse.ToDictionary(use => use.Berth.Id, use => $"{use.Share:0%}");
        var visits = document.Plan.Visits.ToLookup(visit => visit.Berth.Id);
        PdfColumn[] craneColumns = craneUse.Count > 0 ? [Number("Crane use", 80)] : [];
        var table = new PdfTable(
            pages,
            [Text("Berth", 210), Number("Ships", 60), Number("Late", 60), Number("Occupancy", 80), .. craneColumns]);
        foreach (var (berth, share) in figures.Occupancy)
        {
            var served = visits[berth.Id].Count();
            var late = visits[berth.Id].Count(visit => visit.Late > Duration.Zero);
            PdfCell[] craneCells = craneUse.TryGetValue(berth.Id, out var use) ? [use] : [];
            table.Row([berth.Name, $"{served:N0}", $"{late:N0}", $"{share:0%}", .. craneCells]);
        }
    }

    public sealed record FigureTile(string Label, string Figure, string Remark);
}
