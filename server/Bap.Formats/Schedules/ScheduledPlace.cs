using Bap.Formats.Exporting;
using Bap.Planning.Model;

namespace Bap.Formats.Schedules;

/// <summary>A berth, or a part of a quay.</summary>
internal sealed record ScheduledPlace(Berth Berth, Stretch? Stretch = null, Mark? Mark = null)
{
    /// <summary>Such as <c>Main, B2</c>.</summary>
    public string Name => Mark is null ? Berth.Name : $"{Berth.Name}, {Mark.Name}";

    /// <summary>Such as <c>320-580 m</c>. Empty for a whole berth.</summary>
    public string Metres => Stretch is { } stretch ? $"{stretch} m" : "";

    public static ScheduledPlace? Of(ScheduledCall? call)
    {
        if (call?.Visit is not { } visit)
            return null;
        return visit.Visit.Placement.Position is { } position
            ? new(visit.Berth, visit.Ship.StretchAt(position), PlanFeatures.MarkOf(visit))
            : new(visit.Berth);
    }

    public override string ToString() => Stretch is null ? Name : $"{Name} ({Metres})";
}
