using Bap.Planning.Model;
using NodaTime;

namespace Bap.Server.Mapping;

internal static class BerthMapping
{
    private static readonly Berth Default = new() { Id = "", Name = "" };

    public static string Label(this V1.Berth berth) =>
        $"berth {(string.IsNullOrWhiteSpace(berth.Name) ? berth.Id : berth.Name)}";

    public static Berth ToDomain(this V1.Berth berth, FieldReader read) => new()
    {
        Id = read.Id(berth.Id),
        Name = berth.Name,
        Length = read.Number("length", berth.HasLength, berth.Length),
        Depth = read.Number("depth", berth.HasDepth, berth.Depth),
        Hours = berth.Hours.ToDomain("hours", read),
        WhenClosed = berth.WhenClosed switch
        {
            V1.WhenClosed.Unspecified or V1.WhenClosed.Overtime => WhenClosed.Overtime,
            V1.WhenClosed.Pause => WhenClosed.Pause,
            _ => read.Unknown<WhenClosed>("when_closed", berth.WhenClosed),
        },
        Closures = read.Periods("closures", berth.Closures),
        From = read.Moment("available_from", berth.AvailableFrom),
        Until = read.Moment("available_until", berth.AvailableUntil),
        Layout = berth.Layout switch
        {
            V1.Layout.Unspecified or V1.Layout.Discrete => Layout.Discrete,
            V1.Layout.Continuous => Layout.Continuous,
            _ => read.Unknown<Layout>("layout", berth.Layout),
        },
        Clearance = read.Number("clearance", berth.Clearance) ?? Default.Clearance,
        BollardSpacing =
            read.Number("bollard_spacing", berth.HasBollardSpacing, berth.BollardSpacing) ?? Default.BollardSpacing,
        DepthStretches = [.. berth.DepthStretches.Select(depth => depth.ToDomain(read)).OfType<DepthStretch>()],
        StretchClosures = [.. berth.StretchClosures.Select(closure => closure.ToDomain(read)).OfType<StretchClosure>()],
        Marks = [.. berth.Marks.Select(mark => mark.ToDomain(read)).OfType<Mark>()],
        Cranes = berth.Cranes,
        CraneRate = read.Number("crane_rate", berth.HasCraneRate, berth.CraneRate) ?? Default.CraneRate,
        CraneExponent =
            read.Number("crane_exponent", berth.HasCraneExponent, berth.CraneExponent) ?? Default.CraneExponent,
        Setup = read.Time("setup", berth.Setup) ?? Default.Setup,
        CraneOutages = [.. berth.CraneOutages.Select(outage => outage.ToDomain(read)).OfType<CraneOutage>()],
        CraneCostPerMinute =
            read.Number("crane_cost_per_minute", berth.CraneCostPerMinute) ?? Default.CraneCostPerMinute,
    };

    /// <summary>
    /// Without <c>hours_text</c>, which is never stored: see <see cref="HoursMapping.WithHoursText"/>.
    /// </summary>
    public static V1.Berth ToMessage(this Berth berth)
    {
        var message = new V1.Berth
        {
            Id = berth.Id,
            Name = berth.Name,
            Hours = { berth.Hours.Rules.Select(HoursMapping.ToMessage) },
            WhenClosed = berth.WhenClosed == WhenClosed.Pause ? V1.WhenClosed.Pause : V1.WhenClosed.Overtime,
            Closures = { berth.Closures.Select(TimeMapping.ToMessage) },
            AvailableFrom = berth.From?.ToMessage(),
            AvailableUntil = berth.Until?.ToMessage(),
            Layout = berth.IsContinuous ? V1.Layout.Continuous : V1.Layout.Unspecified,
            DepthStretches = { berth.DepthStretches.Select(BerthPartMapping.ToMessage) },
            StretchClosures = { berth.StretchClosures.Select(BerthPartMapping.ToMessage) },
            Marks = { berth.Marks.Select(BerthPartMapping.ToMessage) },
            Setup = berth.Setup == Duration.Zero ? null : berth.Setup.ToMessage(),
            CraneOutages = { berth.CraneOutages.Select(BerthPartMapping.ToMessage) },
        };
        if (berth.Length is { } length)
            message.Length = (double)length;
        if (berth.Depth is { } depth)
            message.Depth = (double)depth;
        if (berth.Clearance != Default.Clearance)
            message.Clearance = (double)berth.Clearance;
        if (berth.BollardSpacing != Default.BollardSpacing)
            message.BollardSpacing = (double)berth.BollardSpacing;
        if (berth.Cranes != Default.Cranes)
            message.Cranes = berth.Cranes;
        if (berth.CraneRate != Default.CraneRate)
            message.CraneRate = (double)berth.CraneRate;
        if (berth.CraneExponent != Default.CraneExponent)
            message.CraneExponent = (double)berth.CraneExponent;
        if (berth.CraneCostPerMinute != Default.CraneCostPerMinute)
            message.CraneCostPerMinute = (double)berth.CraneCostPerMinute;
        return message;
    }
}
