using Bap.Planning.Model;

namespace Bap.Server.Mapping;

/// <summary>The items of a berth's lists. One that cannot be read is noted, and comes back as null.</summary>
internal static class BerthPartMapping
{
    public static DepthStretch? ToDomain(this V1.DepthStretch item, FieldReader read) =>
        read.Number("depth_stretches", item.Depth) is { } depth
        && ReadStretch("depth_stretches", item.Stretch, read) is { } stretch
            ? new(depth, stretch)
            : null;

    public static StretchClosure? ToDomain(this V1.StretchClosure item, FieldReader read) =>
        read.Period("stretch_closures", item.Period) is { } period
        && ReadStretch("stretch_closures", item.Stretch, read) is { } stretch
            ? new(period, stretch)
            : null;

    public static Mark? ToDomain(this V1.Mark item, FieldReader read) =>
        ReadStretch("marks", item.Stretch, read) is { } stretch ? new(item.Name, stretch) : null;

    public static CraneOutage? ToDomain(this V1.CraneOutage item, FieldReader read) =>
        read.Period("crane_outages", item.Period) is { } period ? new(period, item.FirstCrane, item.LastCrane) : null;

    public static V1.DepthStretch ToMessage(DepthStretch item) =>
        new() { Depth = (double)item.Depth, Stretch = ToMessage(item.Stretch) };

    public static V1.StretchClosure ToMessage(StretchClosure item) =>
        new() { Period = item.Period.ToMessage(), Stretch = ToMessage(item.Stretch) };

    public static V1.Mark ToMessage(Mark item) => new() { Name = item.Name, Stretch = ToMessage(item.Stretch) };

    public static V1.CraneOutage ToMessage(CraneOutage item) =>
        new() { Period = item.Period.ToMessage(), FirstCrane = item.FirstCrane, LastCrane = item.LastCrane };

    private static V1.Stretch ToMessage(Stretch stretch) =>
        new() { FromMetre = (double)stretch.From, ToMetre = (double)stretch.To };

    private static Stretch? ReadStretch(string field, V1.Stretch? stretch, FieldReader read)
    {
        if (stretch is null)
            return read.Refuse<Stretch?>(field, "must each have a stretch", null);
        return read.Number(field, stretch.FromMetre) is { } from && read.Number(field, stretch.ToMetre) is { } to
            ? new(from, to)
            : null;
    }
}
