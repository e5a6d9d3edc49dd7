using Bap.Planning.Model;

namespace Bap.Formats.Reports;

/// <summary>What a report says of quays, cranes and tides, and of what ships ask of them.</summary>
internal sealed class QuayNotes(Instance instance, ReportTimes times)
{
    private readonly Dictionary<string, string> berthNames =
        instance.Berths.ToDictionary(berth => berth.Id, berth => berth.Name);

    /// <param name="first">0 if the numbers are not known.</param>
    public static string Cranes(int first, int last)
    {
        if (first == 0)
            return Count(last - first + 1);
        return first == last ? $"crane {first}" : $"cranes {first}-{last}";
    }

    public static string Count(int cranes) => cranes == 1 ? "1 crane" : $"{cranes} cranes";

    public IEnumerable<string> Of(Ship ship)
    {
        if (ship.Moves is { } moves)
            yield return $"{moves:N0} moves";
        foreach (var (cranes, time) in ship.CraneTimes.OrderBy(time => time.Key))
            yield return $"{times.Of(time)} with {Count(cranes)}";
        if (ship is { MinCranes: { } fewest, CraneTimes.Count: 0 })
            yield return $"at least {Count(fewest)}";
        if (ship is { MaxCranes: { } most, CraneTimes.Count: 0 })
            yield return $"at most {Count(most)}";
        if (ship.DepartureDraft is { } draft)
            yield return $"sails with a draft of {draft:0.##} m";
        if (!ship.ManoeuvreHours.IsAlwaysOpen)
            yield return $"moves only {HoursText.Format(ship.ManoeuvreHours)}";
        if (ship.CostPerWaitingMinute > 0)
            yield return $"{ship.CostPerWaitingMinute:N2} more a minute while it waits";
        if (ship.PreferredBerthId is { } berthId)
            yield return $"prefers {berthNames[berthId]} ({ship.CostElsewhere:N2} elsewhere)";
        if (ship.PreferredPosition is { } position)
            yield return $"prefers {position:0.##} m ({ship.CostPerMetre:N2} a metre)";
        foreach (var (id, own) in ship.BerthPreferredPositions)
            yield return $"prefers {own:0.##} m at {berthNames[id]} ({ship.CostPerMetre:N2} a metre)";
    }

    /// <summary>Only what the table of berths does not have.</summary>
    public IEnumerable<(string Label, string Value)> Of(Berth berth)
    {
        if (berth.IsContinuous)
        {
            yield return (
                "Layout",
                $"continuous, with {berth.Clearance:0.##} m between ships and a position every "
                + $"{berth.BollardSpacing:0.##} m");
        }

        if (berth.Marks.Count > 0)
            yield return ("Marks", Join(berth.Marks.Select(mark => $"{mark.Name} at {mark.Stretch} m")));
        if (berth.DepthStretches.Count > 0)
            yield return ("Depths", Join(Depths(berth)));
        if (berth.Cranes > 0)
            yield return ("Cranes", Join(CraneFacts(berth)));
        if (berth.CraneOutages.Count > 0)
            yield return ("Crane outages", Join(berth.CraneOutages.Select(Describe)));
    }

    public IEnumerable<(string Label, string Value)> OfMovements()
    {
        var settings = instance.Settings;
        var tides = instance.Tides;
        if (settings.ChannelDepth is { } depth)
        {
            var unused = tides.IsEmpty ? ", which limits no ship without a tide table" : "";
            yield return ("Channel depth", $"{depth:0.##} m below chart datum{unused}");
        }

        if (!tides.IsEmpty)
        {
            yield return ("Under the keel", $"{settings.UnderKeel:0.##} m");
            yield return (
                "Tide table",
                $"{tides.Points.Count:N0} heights from {tides.Lowest:0.##} to {tides.Highest:0.##} m, "
                + $"{times.Of(tides.Points[0].Time)} to {times.Of(tides.Points[^1].Time)}");
        }

        if (!tides.IsEmpty && settings.TideDatum != 0)
            yield return ("Tide datum", $"{settings.TideDatum:0.##} m, added to each height");
        if (settings.NoMovements.Count > 0)
            yield return ("No movements", Join(settings.NoMovements.Select(period => times.Of(period))));
    }

    private static string Join(IEnumerable<string> items) => string.Join("; ", items);

    private static IEnumerable<string> Depths(Berth berth)
    {
        if (berth.Depth is { } whole)
            yield return $"{whole:0.##} m at most";
        foreach (var (depth, stretch) in berth.DepthStretches)
            yield return $"{depth:0.##} m at {stretch} m";
    }

    private string Describe(CraneOutage outage) =>
        $"{Cranes(outage.FirstCrane, outage.LastCrane)} from {times.Of(outage.Period)}";

    private IEnumerable<string> CraneFacts(Berth berth)
    {
        yield return $"{berth.Cranes}";
        if (instance.Ships.Any(ship => ship.Moves is not null))
        {
            yield return $"{berth.CraneRate:0.##} moves an hour each, with the exponent {berth.CraneExponent:0.####}";
            yield return $"a set-up of {times.Of(berth.Setup)}";
        }

        if (berth.CraneCostPerMinute > 0)
            yield return $"{berth.CraneCostPerMinute:N2} for each crane and minute";
    }
}
