using Bap.Server.Operations;
using Google.Protobuf.Reflection;

namespace Bap.Server.WhatIfs;

/// <summary>Keeps what happened to a ship out of a merge: only the original knows that.</summary>
internal sealed class ShipFacts(ValueText text)
{
    public static bool HasAny(V1.Ship ship) => ship.HasArrived || ship.ActualStart is not null;

    /// <summary>Gives the what-if's ship the base's facts, and undoes its edits against the original's.</summary>
    /// <returns>What is left out for it, without a subject.</returns>
    public List<V1.WhatIfEdit> SetAside(RowVersions<V1.Ship> row)
    {
        var (copied, wanted, held) = row;
        var madeUp = FactsOf(wanted).Except(FactsOf(copied)).Except(FactsOf(held));
        var withdrawn = FactsOf(copied).Intersect(FactsOf(held))
            .ExceptBy(FactsOf(wanted).Select(fact => fact.Field), fact => fact.Field);
        List<V1.WhatIfEdit> edits =
        [
            .. madeUp.Select(fact => LeftOut(fact.Field, $"{fact.Text} only in the what-if")),
            .. withdrawn.Select(fact => LeftOut(fact.Field, $"withdrawn, but it {fact.Text} in the original")),
        ];

        // The estimate that a made-up arrival replaced is an edit like any other.
        if (wanted.HasArrived)
            wanted.Arrival = (copied.HasArrived ? null : wanted.EstimatedArrival) ?? copied.Arrival ?? wanted.Arrival;
        else if (copied.HasArrived && held.HasArrived)
            wanted.Arrival = copied.Arrival;
        RowFields.Copy(copied, wanted, IsFact);

        if (HasAny(held))
            edits.AddRange(UndoEditsAgainstFacts(row));
        return edits;
    }

    /// <summary>The last thing that is recorded of a ship that has any facts.</summary>
    public string LastOf(V1.Ship ship) => FactsOf(ship).Last().Text;

    private static bool IsFact(FieldDescriptor field) =>
        field.Name is "has_arrived" or "estimated_arrival"
        || field.Name.StartsWith("actual_", StringComparison.Ordinal);

    private static V1.WhatIfEdit LeftOut(string field, string description) =>
        new() { Outcome = V1.EditOutcome.Fact, Field = field, Description = description };

    private IEnumerable<V1.WhatIfEdit> UndoEditsAgainstFacts(RowVersions<V1.Ship> row)
    {
        var (copied, wanted, held) = row;
        var hasBerthed = held.ActualStart is not null;
        var but = $"but it {LastOf(held)} in the original";
        if (!Equals(wanted.Arrival, copied.Arrival) && !Equals(wanted.Arrival, held.Arrival))
        {
            if (!Equals(wanted.Arrival, held.EstimatedArrival))
                yield return LeftOut("arrival", $"ETA {text.Of(wanted.Arrival)}, {but}");
            wanted.Arrival = copied.Arrival;
        }

        var isCalledOff = wanted.Status is V1.ShipStatus.Cancelled or V1.ShipStatus.Rejected;
        if (hasBerthed && isCalledOff && wanted.Status != copied.Status && wanted.Status != held.Status)
        {
            yield return LeftOut("status", $"{wanted.Status.ToString().ToLowerInvariant()}, {but}");
            wanted.Status = copied.Status;
        }

        if (wanted.ForecastEnd is { } forecast
            && !forecast.Equals(copied.ForecastEnd)
            && (held.ActualEnd is not null || (hasBerthed && forecast <= held.ActualStart)))
        {
            yield return LeftOut("forecast_end", $"ETD {text.Of(forecast)}, {but}");
            wanted.ForecastEnd = copied.ForecastEnd;
        }
    }

    private IEnumerable<(string Field, string Text)> FactsOf(V1.Ship ship)
    {
        if (ship.HasArrived)
            yield return ("has_arrived", $"arrived {text.Of(ship.Arrival)}");
        if (ship.ActualStart is { } start)
        {
            var position = ship.HasActualPosition ? FormattableString.Invariant($" {ship.ActualPosition} m") : "";
            yield return ("actual_start", $"berthed {text.Of(start)} at {text.Berth(ship.ActualBerthId)}{position}");
        }

        if (ship.ActualEnd is { } end)
            yield return ("actual_end", $"sailed {text.Of(end)}");
    }
}
