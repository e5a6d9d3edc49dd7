using Bap.V1;

namespace Bap.Tui.Screens.Week;

/// <summary>The windows that are offered to a new service, and the one that is selected.</summary>
/// <param name="values">Those of the service's ships.</param>
/// <param name="answer">Has at least one slot.</param>
internal sealed class WeeklyOffer(Ship values, FindWeeklySlotsResponse answer)
{
    public FindWeeklySlotsResponse Answer => answer;

    public int Index { get; private set; }

    private WeeklySlot Slot => answer.Slots[Index];

    public void Step(int step) => Index = Math.Clamp(Index + step, 0, answer.Slots.Count - 1);

    /// <summary>The selected slot as the chart draws it.</summary>
    public WeekWindow Window(StandardWeek week) => new()
    {
        Service = "new",
        Period = Slot.Period,
        BerthId = Slot.BerthId,
        Stretch = IsOnQuay(week) ? new() { FromMetre = Slot.Position, ToMetre = Slot.Position + values.Length } : null,
        Cranes = Slot.Cranes,
    };

    /// <summary>One without a name, which has the selected window and prefers its place.</summary>
    public Service NewService(StandardWeek week)
    {
        var placed = new Ship(values) { PreferredBerthId = Slot.BerthId };
        if (IsOnQuay(week))
            placed.PreferredPosition = Slot.Position;
        return new() { Opens = Slot.Period.Opens, Closes = Slot.Period.Closes, Values = placed };
    }

    private bool IsOnQuay(StandardWeek week) =>
        week.Instance.Berths.Any(berth => berth.Id == Slot.BerthId && berth.Layout == Layout.Continuous);
}
