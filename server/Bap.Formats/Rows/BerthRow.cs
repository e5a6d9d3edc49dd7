using Bap.Formats.Importing;
using Bap.Formats.Values;
using Bap.Planning;
using Bap.Planning.Calendars;
using NodaTime;

namespace Bap.Formats.Rows;

/// <summary>Reads a berth from a row. It refuses what it cannot parse, and leaves the rest to the instance's rules.</summary>
internal static class BerthRow
{
    public static Columns Columns { get; } = new(
        "berths",
        Limits.Berths,
        Required: ["name"],
        Optional: ["length", "depth", "hours", "when_closed", "closures", "from", "until"]);

    public static Located<Berth> Read(Row row, string id, DateTimeZone zone)
    {
        // Such a line has all that a berth needs, and would add a very long one to the plan.
        if (row.Text("name")?.ToLowerInvariant() is "total" or "totals")
            row.Refuse("name", "looks like a line of totals; remove it, or give the berth another name");

        var berth = new Berth
        {
            Id = id,
            Name = row.Text("name") ?? "",
            Length = row.Number("length"),
            Depth = row.Number("depth"),
            Hours = row.Read("hours", HoursParser.Parse) ?? OpeningHours.Always,
            WhenClosed = row.Read("when_closed", Policy),
            Closures = row.Read("closures", text => ClosuresParser.Parse(text, zone, doubt => row.Warn("closures", doubt))) ?? [],
            From = row.Moment("from", zone),
            Until = row.Moment("until", zone),
        };
        return new(berth, row.PlaceOf);
    }

    private static WhenClosed Policy(string text) => text.ToLowerInvariant() switch
    {
        "overtime" => WhenClosed.Overtime,
        "pause" => WhenClosed.Pause,
        _ => throw new FormatException("must be overtime or pause"),
    };
}
