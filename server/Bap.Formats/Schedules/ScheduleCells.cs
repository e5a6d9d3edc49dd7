using Bap.Formats.Reports;
using Bap.Planning.Model;
using static Bap.Formats.Reports.PdfTable;

namespace Bap.Formats.Schedules;

/// <summary>The cells that several schedules print alike.</summary>
internal static class ScheduleCells
{
    public static PdfCell Ship(Ship ship)
    {
        string?[] keys = [ship.Reference, ship.Imo is null ? null : $"IMO {ship.Imo}"];
        return new(ship.Name, PdfStyle.Strong) { Detail = string.Join(" · ", keys.OfType<string>()) };
    }

    public static PdfCell Place(ScheduledCall call) =>
        ScheduledPlace.Of(call) is { } place ? new PdfCell(place.Name, PdfStyle.Body) { Detail = place.Metres } : "";

    public static PdfCell Status(string status, ScheduledCall call) =>
        call.IsUnderReview ? new PdfCell(ScheduledCall.UnderReview, PdfStyle.Alarm) { Detail = status } : status;
}
