using Bap.V1;
using Google.Protobuf.Collections;

namespace Bap.Client.Text;

/// <summary>Positions, cranes and tides, as people read them.</summary>
public static class QuayText
{
    /// <summary><c>B2 310-590 m</c>: the metres that a ship covers, after the mark that its middle is in.</summary>
    public static string Position(double position, Ship ship, Berth berth)
    {
        var middle = position + (ship.Length / 2);
        var mark = berth.Marks.FirstOrDefault(one => one.Stretch.FromMetre <= middle && middle <= one.Stretch.ToMetre);
        var metres = $"{position:0.##}-{position + ship.Length:0.##} m";
        return mark is null ? metres : $"{mark.Name} {metres}";
    }

    /// <summary><c>3-5</c> or <c>3</c>: their numbers. Empty for no cranes.</summary>
    public static string Cranes(int count, int first) => count switch
    {
        0 => "",
        _ when first == 0 => $"any {count}",
        1 => $"{first}",
        _ => $"{first}-{first + count - 1}",
    };

    /// <summary><c>cranes 3-5</c> or <c>crane 3</c>. Empty for no cranes.</summary>
    public static string NamedCranes(int count, int first) => count switch
    {
        0 => "",
        _ when first == 0 => Numbers.Count(count, "crane"),
        1 => $"crane {first}",
        _ => $"cranes {Cranes(count, first)}",
    };

    /// <summary>What a ship's handling comes from, if it has no single time. Empty if it has nothing else.</summary>
    public static string Workload(Ship ship) => ship switch
    {
        { CraneTimes.Count: > 0 } => "by cranes",
        { HasMoves: true } => Numbers.Count(ship.Moves, "move"),
        _ => "",
    };

    /// <summary>Lines for the berths that are continuous or have cranes, the tides, and stopped movements.</summary>
    public static IEnumerable<string> Summary(Instance instance)
    {
        foreach (var berth in instance.Berths.Where(berth => berth.Layout == Layout.Continuous || berth.Cranes > 0))
            yield return $"Berth {berth.Name}: {Equipment(berth)}.";

        var settings = instance.Settings;
        var clock = new PortClock(settings);
        if (instance.Tides.Count > 0)
        {
            yield return $"Tides: {Tides(instance.Tides, settings.TideDatum, clock)}.";
            yield return $"Channel: {settings.ChannelDepth:0.##} m deep, "
                + $"with {settings.UnderKeel:0.##} m under the keel.";
        }

        foreach (var period in settings.NoMovements?.Periods_ ?? [])
            yield return $"No movements: {clock.Moment(period.Start)} to {clock.Moment(period.End)}.";
    }

    /// <summary>Such as <c>a quay of 900 m, 9 cranes</c>. Empty for a discrete berth without cranes.</summary>
    public static string Equipment(Berth berth)
    {
        string[] facts =
        [
            berth.Layout == Layout.Continuous ? $"a quay of {berth.Length:0.##} m" : "",
            berth.Clearance > 0 ? $"{berth.Clearance:0.##} m between ships" : "",
            berth.Marks.Count > 0 ? Numbers.Count(berth.Marks.Count, "mark") : "",
            berth.DepthStretches.Count > 0 ? Numbers.Count(berth.DepthStretches.Count, "depth") : "",
            berth.Cranes > 0 ? Numbers.Count(berth.Cranes, "crane") : "",
            berth.CraneOutages.Count > 0 ? Numbers.Count(berth.CraneOutages.Count, "crane outage") : "",
        ];
        return string.Join(", ", facts.Where(fact => fact is not ""));
    }

    private static string Tides(RepeatedField<TidePoint> points, double datum, PortClock clock)
    {
        var lowest = points.Min(point => point.Height) + datum;
        var highest = points.Max(point => point.Height) + datum;
        return $"{Numbers.Count(points.Count, "point")} from {DayOf(points[0])} to {DayOf(points[^1])}, "
            + $"{lowest:0.##} to {highest:0.##} m above chart datum";

        string DayOf(TidePoint point) =>
            clock.PlainUnits ? clock.Moment(point.Time) : PortClock.Day(clock.Local(point.Time).Date);
    }
}
