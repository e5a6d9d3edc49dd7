using Bap.Client.Text;
using Bap.V1;

namespace Bap.Client.Reports;

/// <summary>Where and when one more ship could berth, fit to read out.</summary>
public static class SlotsReport
{
    public static IEnumerable<ReportBlock> Of(FindSlotsResponse answer)
    {
        var clock = new PortClock(answer.Instance.Settings);
        var rows = answer.Slots.Select(slot => new[] { clock.Moment(slot.Start), clock.Moment(slot.End), slot.Label });
        yield return new TableBlock(["Berths", "Sails", "Place"], [.. rows]);
    }
}
