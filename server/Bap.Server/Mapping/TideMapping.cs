using Bap.Planning.Timing;
using NodaTime;

namespace Bap.Server.Mapping;

internal static class TideMapping
{
    public static TidePoint ToDomain(this V1.TidePoint point, FieldReader read)
    {
        var time = point.Time is null
            ? read.Refuse<Instant?>("time", "is required", null)
            : read.Moment("time", point.Time);
        return new(time ?? default, read.Number("height", point.Height) ?? 0);
    }

    public static V1.TidePoint ToMessage(TidePoint point) =>
        new() { Time = point.Time.ToMessage(), Height = (double)point.Height };
}
