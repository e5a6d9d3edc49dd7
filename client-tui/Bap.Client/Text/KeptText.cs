using Bap.V1;

namespace Bap.Client.Text;

/// <summary>Says what the rows of a newer line-up keep from the stored ships.</summary>
public static class KeptText
{
    public const string Title = "Kept from the stored ships";

    // These are shown with their values, as they would spoil a plan if the row were really another call.
    private static readonly string[] FieldsOfCall =
    [
        "status", "deadline", "pinned_berth", "pinned_start", "arrival", "actual_berth", "actual_start", "actual_end",
        "forecast_end",
    ];

    public static IEnumerable<string> Lines(ImportInstanceResponse response) =>
        [.. LineOfUnlisted(response), .. LinesOfCalls(response), .. LineOfCounts(response)];

    /// <summary>The instance's ships, but for those that stay only because they have berthed.</summary>
    public static IEnumerable<Ship> ListedShips(ImportInstanceResponse response) =>
        response.Instance.Ships.ExceptBy(response.UnlistedShipIds, ship => ship.Id);

    /// <summary><c>2 still cancelled</c>, or nothing.</summary>
    public static string Cancelled(ImportInstanceResponse response)
    {
        var ids = response.KeptValues.Where(kept => kept.Fields.Contains("status"))
            .Select(kept => kept.ShipId).ToHashSet();
        var count = response.Instance.Ships.Count(ship => ship.Status == ShipStatus.Cancelled && ids.Contains(ship.Id));
        return count > 0 ? $"{count:N0} still cancelled" : "";
    }

    private static IEnumerable<string> LineOfUnlisted(ImportInstanceResponse response)
    {
        if (response.UnlistedShipIds.Count == 0)
            yield break;

        var unlisted = response.Instance.Ships.IntersectBy(response.UnlistedShipIds, ship => ship.Id);
        var counts = unlisted.CountBy(ship => ship.ActualEnd is null ? "alongside" : "sailed")
            .OrderBy(count => count.Key, StringComparer.Ordinal)
            .Select(count => $"{count.Value:N0} {count.Key}");
        var ships = Numbers.Count(response.UnlistedShipIds.Count, "berthed ship");
        yield return $"{ships} that the file lacks: {string.Join(", ", counts)}";
    }

    /// <summary>A sentence for each ship that keeps a status, a deadline, a pin or an actual time.</summary>
    private static IEnumerable<string> LinesOfCalls(ImportInstanceResponse response)
    {
        if (response.Instance is not { } instance)
            return [];

        var clock = new PortClock(instance.Settings);
        var berths = instance.Berths.ToDictionary(berth => berth.Id, berth => berth.Name);
        return
            from kept in response.KeptValues
            join ship in instance.Ships on kept.ShipId equals ship.Id
            let values = FieldsOfCall.Intersect(kept.Fields).Select(field => Value(field, ship)).ToList()
            where values.Count > 0
            orderby kept.Fields.Contains("status") descending, ship.Arrival
            select $"{ship.Name}, {clock.Moment(ship.Arrival)}: {string.Join(", ", values)}";

        string Value(string field, Ship ship) => field switch
        {
            "status" => Labels.Of(ship.Status),
            "deadline" => $"deadline {clock.Moment(ship.Deadline)}",
            "pinned_berth" => $"pinned to {berths[ship.PinnedBerthId]}",
            "pinned_start" => $"pinned start {clock.Moment(ship.PinnedStart)}",
            "arrival" => ship.HasArrived ? "its recorded arrival" : "its arrival",
            "forecast_end" => $"forecast to sail {clock.Moment(ship.ForecastEnd)}",
            "actual_berth" => $"berthed at {berths[ship.ActualBerthId]}",
            "actual_start" => $"actual start {clock.Moment(ship.ActualStart)}",
            _ => $"actual end {clock.Moment(ship.ActualEnd)}",
        };
    }

    /// <summary>The other fields, counted: <c>length of 12 ships, draft of 1 ship</c>. Nothing without any.</summary>
    private static IEnumerable<string> LineOfCounts(ImportInstanceResponse response)
    {
        var counts = response.KeptValues.SelectMany(kept => kept.Fields)
            .Where(field => !FieldsOfCall.Contains(field))
            .CountBy(field => field)
            .Select(count => $"{count.Key} of {Numbers.Count(count.Value, "ship")}")
            .ToList();
        return counts.Count > 0 ? [string.Join(", ", counts)] : [];
    }
}
