using Bap.Planning.Model;
using Bap.Planning.Timing;
using Bap.Solver.Quay.Model;
using Bap.Solver.Time;
using NodaTime;

namespace Bap.Solver.Advice;

/// <summary>For how many seconds after its planned berthing, and after its sailing, a ship still floats.</summary>
internal readonly record struct PlannedTides(long BerthingMargin, long SailingMargin)
{
    /// <summary>For each visit. Null for a ship that floats at any tide.</summary>
    public static PlannedTides?[] Of(Instance instance, CostedVisit[] visits)
    {
        var channel = Channel.Of(instance);
        var withoutStops = instance with { Settings = instance.Settings with { NoMovements = [] } };
        var calendars = new QuayCalendars(withoutStops, Array.ConvertAll(visits, visit => visit.Start));
        return Array.ConvertAll(visits, TidesOf);

        PlannedTides? TidesOf(CostedVisit visit) => channel?.Restricts(visit.Ship.DeepestDraft ?? 0) == true
            ? new(Margin(visit, Movement.Berthing, visit.Start), Margin(visit, Movement.Sailing, visit.Departure))
            : null;

        long Margin(CostedVisit visit, Movement movement, Instant planned)
        {
            var moment = calendars.Seconds(planned);
            var windows = calendars.WindowsOf(visit.Ship with { ManoeuvreHours = OpeningHours.Always }, movement);
            return (windows?.AllowedUntil(moment) ?? SolverTime.Never) - moment;
        }
    }

    /// <summary>Whether the ship berths or sails on a later tide than planned.</summary>
    public bool AreMissed(in Stay planned, in Stay delayed) =>
        delayed.Start - planned.Start >= BerthingMargin || delayed.Departure - planned.Departure >= SailingMargin;
}
