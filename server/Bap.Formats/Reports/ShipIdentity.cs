using Bap.Planning.Model;
using static Bap.Formats.Reports.PdfTable;

namespace Bap.Formats.Reports;

/// <summary>The columns with which a report's tables of ships begin.</summary>
internal static class ShipIdentity
{
    public static IReadOnlyList<PdfColumn> Columns { get; } = NarrowedBy(0);

    public static IReadOnlyList<PdfColumn> NarrowedBy(double points) =>
        [Number("No.", 40), Text("Ship", 150 - points), Text("Reference", 76)];

    public static PdfCell[] Cells(Ship ship) =>
    [
        new(ship.Id, PdfStyle.Quiet),
        new(ship.Name, PdfStyle.Body) { Detail = ship.Line },
        new(ship.Reference ?? "", PdfStyle.Body) { Detail = ship.Service },
    ];
}
