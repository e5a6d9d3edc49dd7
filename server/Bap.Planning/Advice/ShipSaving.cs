using Bap.Planning.Costs;
using Bap.Planning.Model;
using NodaTime;

namespace Bap.Planning.Advice;

/// <summary>How much less a ship costs, waits and is late in one plan than in another.</summary>
public sealed record ShipSaving(Ship Ship, Money Cost, Duration Wait, Duration Late)
{
    /// <summary>For the ships that both serve, but at other costs. The greatest saving comes first.</summary>
    public static List<ShipSaving> Between(Plan before, Plan after, bool isSameInstance) =>
    [
        .. from earlier in before.Visits
           join later in after.Visits
               on VisitChange.KeyOf(earlier.Ship, isSameInstance) equals VisitChange.KeyOf(later.Ship, isSameInstance)
           let saving = new Money(earlier.Cost.Total.Ticks - later.Cost.Total.Ticks)
           where saving.Ticks != 0
           orderby saving.Ticks descending
           select new ShipSaving(later.Ship, saving, earlier.Wait - later.Wait, earlier.Late - later.Late),
    ];
}
