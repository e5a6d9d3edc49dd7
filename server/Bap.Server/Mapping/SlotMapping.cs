using Bap.Planning.Model;
using Bap.Solver.Advice;

namespace Bap.Server.Mapping;

internal static class SlotMapping
{
    /// <param name="before">The plan without the ship.</param>
    public static V1.Slot ToMessage(this BerthingSlot slot, Plan before)
    {
        var own = slot.Visit.Visit;
        var place = slot.Visit.ToPlace();
        var changed = slot.Plan.Proposed.Except(before.Proposed).Where(visit => visit.ShipId != own.ShipId);
        return new()
        {
            BerthId = place.BerthId,
            Position = place.Position,
            Start = place.Start,
            End = place.End,
            Moved = { slot.Moved.Select(AdviceMapping.ToMessage) },
            BerthName = place.BerthName,
            Label = place.Label,
            Cranes = place.Cranes,
            Wait = slot.Visit.Wait.ToMessage(),
            Late = slot.Visit.Late.ToMessage(),
            ExtraCost = slot.ExtraCost.ToDouble(),
            Assignments =
            {
                changed.Prepend(own with { ShipId = "" }).Select(visit => Assignment.Of(visit).ToMessage()),
            },
        };
    }
}
