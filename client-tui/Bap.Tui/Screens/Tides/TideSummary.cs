using Bap.Client.Text;
using Bap.Timeline;
using Bap.Tui.Drawing;
using Bap.Tui.Widgets;
using Bap.V1;
using Google.Protobuf.WellKnownTypes;

namespace Bap.Tui.Screens.Tides;

/// <summary>What one revision's tide table means for its ships. The server alone decides when they may move.</summary>
internal sealed class TideSummary(Instance instance)
{
    // Keeps a draft that equals the water from failing on the rounding of a double.
    private const double Tolerance = 1e-9;

    public Instance Instance => instance;

    public PortClock Clock { get; } = new(instance.Settings);

    /// <summary>In metres above chart datum, as are the heights of <see cref="Waters"/>.</summary>
    public TideCurve Curve => field ??= new(
        instance.Tides.Select(point => (point.Time.Seconds, point.Height + instance.Settings.TideDatum)));

    public IReadOnlyList<HighOrLowWater> Waters =>
        field ??= HighOrLowWater.AllOf(instance.Tides, instance.Settings.TideDatum);

    /// <summary>The ships that are not cancelled.</summary>
    public IReadOnlyList<Ship> Ships =>
        field ??= [.. instance.Ships.Where(ship => ship.Status != ShipStatus.Cancelled)];

    public IList<Period> Stops => instance.Settings.NoMovements?.Periods_ ?? [];

    /// <summary>The lines that sum up the table, the channel and the stopped movements.</summary>
    public IReadOnlyList<Detail> Lines => field ??= Curve.IsEmpty ? [Channel(), NoMovements()] : AllLines();

    /// <summary>Such as <c>34 points, Sun 10 May 04:12 to Mon 18 May 22:00</c>. Empty for no table.</summary>
    public static string Extent(IList<TidePoint> points, PortClock clock) => points.Count == 0
        ? ""
        : $"{Numbers.Count(points.Count, "point")}, {Dated(points[0].Time, clock)} to {Dated(points[^1].Time, clock)}";

    /// <summary>The deepest draft that floats at a height above chart datum.</summary>
    public double DraftAt(double height) => instance.Settings.ChannelDepth + height - instance.Settings.UnderKeel;

    /// <summary>Whether the table's lowest water does not float the ship.</summary>
    public bool NeedsTide(Ship ship) => IsDeeperThan(ship, DraftAt(Curve.Lowest));

    /// <summary>How many ships do not float at a height above chart datum.</summary>
    public int CountAground(double height) => Ships.Count(ship => IsDeeperThan(ship, DraftAt(height)));

    private static bool IsDeeperThan(Ship ship, double draft) =>
        Math.Max(ship.Draft, ship.DepartureDraft) > draft + Tolerance;

    // With the year, since last year's table is a likely mistake.
    private static string Dated(Timestamp moment, PortClock clock) =>
        clock.PlainUnits ? clock.Moment(moment) : $"{clock.Local(moment):d MMM yyyy HH:mm}";

    private Detail[] AllLines() =>
        [new("Table", Extent(instance.Tides, Clock)), Coverage(), Channel(), Drafts(), NoMovements()];

    private Detail Coverage()
    {
        if (Ships.Count == 0)
            return new("Arrivals", "");

        var first = Dated(Ships.Min(ship => ship.Arrival)!, Clock);
        var last = Dated(Ships.Max(ship => ship.Arrival)!, Clock);
        var outside = Ships.Count(ship => Curve.HeightAt(ship.Arrival.Seconds) is null);
        return outside == 0
            ? new("Arrivals", $"{first} to {last}, all within the table")
            : new("Arrivals", $"{first} to {last}, ! {outside:N0} outside the table", Style.Warning);
    }

    private Detail Channel()
    {
        var settings = instance.Settings;
        if (!settings.HasChannelDepth)
            return new("Channel", "");

        var text = TextFormat.Join(
            $"{settings.ChannelDepth:0.##} m deep",
            $"{settings.UnderKeel:0.##} m under the keel",
            settings.TideDatum == 0 ? null : $"datum {settings.TideDatum:+0.##;-0.##} m",
            Curve.IsEmpty ? "no limit without a table" : null);
        return new("Channel", text);
    }

    private Detail Drafts()
    {
        var tooDeep = CountAground(Curve.Highest);
        var waiting = Ships.Count(NeedsTide) - tooDeep;
        var text = TextFormat.Join(
            $"drafts of {DraftAt(Curve.Lowest):0.00} to {DraftAt(Curve.Highest):0.00} m",
            waiting == 1 ? "1 ship needs the tide" : $"{waiting:N0} ships need the tide",
            tooDeep > 0 ? $"! {tooDeep:N0} too deep" : null);
        return new("Floats", text, tooDeep > 0 ? Style.Bad : Style.Text);
    }

    private Detail NoMovements() =>
        new("Stopped", Details.List(Stops.OrderBy(stop => stop.Start).Select(stop => Details.Times(stop, Clock))));
}
