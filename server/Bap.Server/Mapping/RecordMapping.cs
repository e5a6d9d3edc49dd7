using Bap.Planning.Model;
using Bap.Planning.Operations;
using Bap.Planning.Validation;
using Bap.Server.Errors;
using NodaTime;

namespace Bap.Server.Mapping;

/// <summary>Reads the requests that record events and closures.</summary>
internal static class RecordMapping
{
    /// <exception cref="InvalidRequestException">With every fault.</exception>
    public static ShipEvent ToDomain(this V1.RecordEventRequest request, Instant now)
    {
        List<Violation> violations = [];
        var read = new FieldReader(violations, "");
        var happened = new ShipEvent(KindOf(request.Kind, read), read.Moment("time", request.Time) ?? now)
        {
            Berth = request.Berth is "" ? null : request.Berth,
            Position = read.Number("position", request.HasPosition, request.Position),
            Cranes = request.HasCranes ? request.Cranes : null,
            IsWithdrawn = request.Withdraw,
        };
        if (string.IsNullOrWhiteSpace(request.Ship))
            read.Refuse("ship", "is required");
        if (ValueRules.Moment(happened.Time) is { } badTime)
            read.Refuse("time", badTime);

        var hasPlace = happened is not { Berth: null, Position: null, Cranes: null };
        if (hasPlace && happened is not { Kind: EventKind.Berthed, IsWithdrawn: false })
            violations.Add(new("berth", "only a berthing has a berth, a position or cranes"));
        InvalidRequestException.ThrowIfAny(violations);
        return happened;
    }

    /// <exception cref="InvalidRequestException">With every fault.</exception>
    public static Closure ToDomain(this V1.RecordClosureRequest request)
    {
        List<Violation> violations = [];
        var read = new FieldReader(violations, "");
        var closure = new Closure(PeriodOf(request.Period, read))
        {
            StopsMovements = request.Movements,
            Berth = request.Berth is "" ? null : request.Berth,
            Stretch = request.Stretch is { } part ? new Stretch(Metres(part.FromMetre), Metres(part.ToMetre)) : null,
            Crane = request.Crane == 0 ? null : request.Crane,
            IsReopened = request.Reopen,
        };
        var namesBerth = closure is not { Berth: null, Stretch: null, Crane: null };
        if (closure.StopsMovements == namesBerth || closure is { Stretch: not null, Crane: not null })
            violations.Add(new("movements", "close one thing: all movements, a berth, a stretch or a crane"));
        InvalidRequestException.ThrowIfAny(violations);
        return closure;

        decimal Metres(double metres) => read.Number("stretch", metres) ?? 0;
    }

    private static EventKind KindOf(V1.EventKind kind, FieldReader read) =>
        Enum.IsDefined(kind) && Enum.TryParse<EventKind>($"{kind}", out var known)
            ? known
            : read.Refuse("kind", "must be eta, arrived, berthed, etd, sailed or omitted", EventKind.Berthed);

    private static Interval PeriodOf(V1.Period? period, FieldReader read)
    {
        var start = read.Moment("period.start", period?.Start);
        var end = read.Moment("period.end", period?.End);
        return start < end
            ? new Interval(start, end)
            : read.Refuse("period", "must have a start, and an end after it", default(Interval));
    }
}
