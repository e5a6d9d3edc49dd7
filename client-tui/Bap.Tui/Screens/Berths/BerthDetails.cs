using Bap.Client.Text;
using Bap.Tui.Widgets;
using Bap.V1;

namespace Bap.Tui.Screens.Berths;

/// <summary>All that is known of one berth, as labels with text. What it does not have is left out.</summary>
internal static class BerthDetails
{
    // The model's, for a berth that gives none.
    private const double DefaultCraneRate = 25;

    public static Detail[] Of(Berth berth, PortClock clock)
    {
        var available = TextFormat.Join(
            berth.AvailableFrom is { } from ? $"from {clock.Moment(from)}" : null,
            berth.AvailableUntil is { } until ? $"until {clock.Moment(until)}" : null);
        var ofStretches = berth.StretchClosures.Select(
            closure => $"{Details.Times(closure.Period, clock)} at {Of(closure.Stretch)}");
        var closures = berth.Closures.Select(period => Details.Times(period, clock)).Concat(ofStretches);
        return
        [
            new("Layout", Layout(berth)),
            new("Marks", Details.List(berth.Marks.Select(mark => $"{mark.Name} {Of(mark.Stretch)}"))),
            new("Depths", Depths(berth)),
            new("Cranes", Cranes(berth, clock)),
            new("Hours", Hours(berth)),
            new("Available", available),
            new("Closures", Details.List(closures)),
            new("Outages", Details.List(berth.CraneOutages.Select(outage => Outage(outage, clock)))),
        ];
    }

    private static string Of(Stretch stretch) => $"{stretch.FromMetre:0.##}-{stretch.ToMetre:0.##} m";

    private static string Layout(Berth berth)
    {
        if (berth.Layout != V1.Layout.Continuous)
            return "";

        return TextFormat.Join(
            $"a quay of {berth.Length:0.##} m",
            berth.Clearance > 0 ? $"{berth.Clearance:0.##} m between ships" : null,
            berth.HasBollardSpacing ? $"bollards every {berth.BollardSpacing:0.##} m" : null);
    }

    private static string Depths(Berth berth)
    {
        var stretches = Details.List(berth.DepthStretches.Select(part => $"{part.Depth:0.##} m at {Of(part.Stretch)}"));
        return stretches is not "" && berth.HasDepth ? $"{stretches}; at most {berth.Depth:0.##} m" : stretches;
    }

    private static string Cranes(Berth berth, PortClock clock)
    {
        if (berth.Cranes == 0)
            return "";

        return TextFormat.Join(
            $"{berth.Cranes}, each {(berth.HasCraneRate ? berth.CraneRate : DefaultCraneRate):0.##} moves an hour",
            berth.HasCraneExponent ? $"exponent {berth.CraneExponent}" : null,
            berth.Setup is { Seconds: > 0 } setup ? $"setup {clock.Span(setup)}" : null,
            berth.CraneCostPerMinute > 0 ? $"{Numbers.Cost(berth.CraneCostPerMinute)} a minute" : null);
    }

    private static string Hours(Berth berth) => berth switch
    {
        { Hours.Count: 0 } => "always open",
        { WhenClosed: WhenClosed.Pause } => $"{berth.HoursText}. At closing time work pauses",
        _ => $"{berth.HoursText}. At closing time work goes on as overtime",
    };

    private static string Outage(CraneOutage outage, PortClock clock)
    {
        var cranes = QuayText.NamedCranes(outage.LastCrane - outage.FirstCrane + 1, outage.FirstCrane);
        return $"{cranes}, {Details.Times(outage.Period, clock)}";
    }
}
