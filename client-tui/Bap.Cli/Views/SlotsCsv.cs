using Bap.Cli.Output;
using Bap.Client.Reports;
using Bap.V1;

namespace Bap.Cli.Views;

/// <summary>The slots for one more ship, a row for each.</summary>
internal static class SlotsCsv
{
    public static void Write(Csv csv, FindSlotsResponse answer)
    {
        var report = new SlotsReport(answer);
        csv.Row(
            "berth_id", "berth", "position", "place", "start", "end", "cranes", "wait_minutes", "late_minutes",
            "extra_cost", "moved");
        foreach (var slot in answer.Slots)
        {
            csv.Row(
                Csv.Text(slot.BerthId),
                Csv.Text(slot.BerthName),
                slot.Assignments[0].HasPosition ? $"{slot.Position:0.##}" : "",
                Csv.Text(slot.Label),
                Csv.Time(slot.Start, report.Clock),
                Csv.Time(slot.End, report.Clock),
                $"{slot.Cranes}",
                Csv.Minutes(slot.Wait),
                Csv.Minutes(slot.Late),
                Csv.Money(slot.ExtraCost),
                Csv.Text(report.BriefMoves(slot)));
        }
    }
}
