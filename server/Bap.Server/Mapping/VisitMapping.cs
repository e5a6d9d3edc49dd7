using Bap.Contracts;
using Bap.Planning.Model;
using Bap.Planning.Validation;
using Bap.Solver.Advice;
using NodaTime;

namespace Bap.Server.Mapping;

/// <summary>
/// The only code that copies the fields of a visit or a placement to or from the protos. What a caller sends must pass
/// <see cref="Check"/> first.
/// </summary>
internal static class VisitMapping
{
    public static V1.Visit ToMessage(this Visit visit)
    {
        var message = new V1.Visit
        {
            ShipId = visit.ShipId,
            BerthId = visit.BerthId,
            Start = visit.Start.ToMessage(),
            WorkEnd = visit.WorkEnd == visit.Departure ? null : visit.WorkEnd.ToMessage(),
            End = visit.Departure.ToMessage(),
            Cranes = visit.Placement.Cranes,
            FirstCrane = visit.Placement.FirstCrane,
        };
        if (visit.Placement.Position is { } position)
            message.Position = (double)position;
        return message;
    }

    public static Visit ToDomain(this V1.Visit visit) =>
        new(visit.ShipId, PlacementOf(visit), (visit.WorkEnd ?? visit.End).ToDomain(), visit.End.ToDomain());

    public static V1.Visit ToMessage(this CostedVisit costed)
    {
        var message = costed.Visit.ToMessage();
        message.HasBerthed = costed.Ship.HasBerthedAs(costed.Visit.Placement, costed.Berth);
        message.Wait = costed.Wait.ToMessage();
        message.Late = costed.Late.ToMessage();
        message.Cost = costed.Cost.ToMessage();
        return message;
    }

    public static V1.Assignment ToMessage(this Assignment assignment)
    {
        if (assignment.Placement is not { } placement)
            return new() { ShipId = assignment.ShipId, BerthId = assignment.BerthId };
        if (assignment.Visit is { } visit)
            return visit.ToMessage().ToAssignment();

        // A placement without a departure is mapped as a visit of no length, whose end is then left out.
        var message = new Visit(assignment.ShipId, placement, placement.Start, placement.Start).ToMessage();
        message.End = null;
        return message.ToAssignment();
    }

    public static Assignment ToDomain(this V1.Assignment assignment)
    {
        var visit = assignment.ToVisit();
        if (visit.Start is null)
            return new(visit.ShipId, visit.BerthId);
        return visit.End is null ? Assignment.Of(visit.ShipId, PlacementOf(visit)) : Assignment.Of(visit.ToDomain());
    }

    /// <summary>Notes every fault in an assignment that a caller sent.</summary>
    public static void Check(
        this V1.Assignment assignment, FieldReader read, HashSet<string> shipIds, HashSet<string> berthIds)
    {
        var start = read.Moment("start", assignment.Start);
        var end = read.Moment("end", assignment.End);
        if (!shipIds.Contains(assignment.ShipId))
            read.Refuse("ship_id", $"\"{assignment.ShipId}\" is no ship of this instance");
        if (!berthIds.Contains(assignment.BerthId))
            read.Refuse("berth_id", $"\"{assignment.BerthId}\" is no berth of this instance");
        if (ValueRules.Moment(start) is { } fault)
            read.Refuse("start", fault);
        if (end is not null && !(end > start && end - start <= Limits.LongestDuration))
            read.Refuse("end", "must be after the start, by a year at most");
        if (read.Moment("work_end", assignment.WorkEnd) is { } workEnd && !(start < workEnd && workEnd <= end))
            read.Refuse("work_end", "must be after the start, and not after the end");
        CheckPlace(assignment, read);
    }

    /// <summary>A place is the protos' placement, with the berth's name added.</summary>
    public static V1.Place ToPlace(this Placement placement, string berthName)
    {
        var place = new V1.Place
        {
            BerthId = placement.BerthId,
            BerthName = berthName,
            Start = placement.Start.ToMessage(),
            Cranes = placement.Cranes,
            FirstCrane = placement.FirstCrane,
        };
        if (placement.Position is { } position)
            place.Position = (double)position;
        return place;
    }

    public static V1.Place ToPlace(this CostedVisit costed) => new(costed.Visit.Placement.ToPlace(costed.Berth.Name))
    {
        End = costed.Departure.ToMessage(),
        Label = costed.Place(),
    };

    public static Placement ToDomain(this V1.Place place) => new(place.BerthId, place.Start.ToDomain())
    {
        Position = place.HasPosition ? (decimal)place.Position : null,
        Cranes = place.Cranes,
        FirstCrane = place.FirstCrane,
    };

    /// <summary>As much of a place as a report prints.</summary>
    public static (string BerthName, Instant Start) ToPrinted(this V1.Place place)
    {
        var position = place.HasPosition ? $", from {place.Position:0.##} m" : "";
        var cranes = place.Cranes switch
        {
            0 => "",
            1 => $", crane {place.FirstCrane}",
            _ => $", cranes {place.FirstCrane}-{place.ToDomain().LastCrane}",
        };
        return (place.BerthName + position + cranes, place.Start.ToDomain());
    }

    public static V1.Alternative ToMessage(this Alternative alternative, bool withAssignments) => new()
    {
        BerthId = alternative.Berth.Id,
        Start = alternative.Start.ToMessage(),
        ExtraCost = alternative.ExtraCost.ToDouble(),
        Visit = alternative.Changes is [var own, ..] ? own.ToMessage() : null,
        DelayedCount = alternative.DelayedShips,
        AdvancedCount = alternative.AdvancedShips,
        ShiftedCount = alternative.ShiftedShips,
        Assignments = { withAssignments ? alternative.Changes.Select(visit => Assignment.Of(visit).ToMessage()) : [] },
    };

    private static Placement PlacementOf(V1.Visit visit) => new(visit.BerthId, visit.Start.ToDomain())
    {
        Position = visit.HasPosition ? (decimal)visit.Position : null,
        Cranes = visit.Cranes,
        FirstCrane = visit.FirstCrane,
    };

    private static void CheckPlace(V1.Assignment assignment, FieldReader read)
    {
        if (read.Number("position", assignment.Position) is { } position
            && (position is < 0 or > Limits.Metres || position != Math.Round(position, 2)))
        {
            read.Refuse("position", $"must be from 0 to {Limits.Metres:N0} metres, with at most two decimals");
        }

        if (assignment.Cranes is < 0 or > Limits.Cranes)
            read.Refuse("cranes", $"must be from 0 to {Limits.Cranes}");
        if (assignment.FirstCrane is < 0 or > Limits.Cranes)
            read.Refuse("first_crane", $"must be from 0 to {Limits.Cranes}");
        if (assignment.Start is null && (assignment.HasPosition || assignment.Cranes > 0 || assignment.FirstCrane > 0))
            read.Refuse("start", "is required with a position or cranes");
    }
}
