using Bap.Tui.Widgets;
using Bap.V1;

namespace Bap.Tui.Screens.Recording;

/// <summary>Where a ship has berthed. The fields start as it is on record, or else as it was planned.</summary>
internal sealed class PlaceFields
{
    private readonly IList<Berth> berths;
    private readonly FormField berthField;

    public PlaceFields(IList<Berth> berths, Ship ship, Visit? planned)
    {
        this.berths = berths;
        var berthId = ship.ActualStart is null ? planned?.BerthId : ship.ActualBerthId;
        var known = berths.Count == 1 ? berths[0] : berths.FirstOrDefault(berth => berth.Id == berthId);
        var visit = planned?.BerthId == known?.Id ? planned : null;
        var plannedPosition = visit is { HasPosition: true } ? $"{visit.Position:0.##}" : "";
        berthField = new FormField("berth", "Berth", known?.Name ?? "")
        {
            Choices = [.. berths.Select(berth => berth.Name)],
            IfEmpty = "choose one",
            Hint = "Where it lies. If that is not as planned, it is kept, and needs attention.",
        };
        Fields =
        [
            berthField,
            new("position", "Position", ship.HasActualPosition ? $"{ship.ActualPosition:0.##}" : plannedPosition)
            {
                Hint = "The lowest metre that it covers.",
                IsShown = () => Chosen?.Layout == Layout.Continuous,
            },
            new("cranes", "Cranes", ship.HasActualCranes ? $"{ship.ActualCranes}" : "")
            {
                Hint = "How many work it.",
                IfEmpty = visit?.Cranes > 0 ? $"{visit.Cranes}, as planned" : "",
                IsShown = () => Chosen?.Cranes > 0,
            },
        ];
    }

    public FormField[] Fields { get; }

    private Berth? Chosen => berths.FirstOrDefault(berth => berth.Name == berthField.Text);

    public void Read(Form form, RecordEventRequest request)
    {
        berthField.Fault = Chosen is null ? "is required, since the ship has no planned place" : null;
        request.Berth = Chosen?.Name ?? "";
        if (form.Read("position", Parsers.Number, "a number of metres") is { } position)
            request.Position = position;
        if (form.Read("cranes", Parsers.Int, "a whole number") is { } cranes)
            request.Cranes = cranes;
    }
}
