using Bap.Formats.Importing;
using Bap.Formats.Values;
using Bap.Planning;
using NodaTime;

namespace Bap.Formats.Rows;

/// <summary>Reads a ship from a row. It refuses what it cannot parse, and leaves the rest to the instance's rules.</summary>
internal static class ShipRow
{
    private const string HandlingAt = "handling@";

    private static readonly Duration StandIn = Duration.FromHours(1);

    public static Columns Columns { get; } = new(
        "ships",
        Limits.Ships,
        Required: ["name", "arrival", "handling"],
        Optional:
        [
            "reference", "window", "deadline", "length", "draft", "cost_per_minute", "pinned_berth", "pinned_start", "status",
        ],
        PerBerth: "handling");

    public static Located<Ship> Read(Row row, string id, BerthNames berths, DateTimeZone zone)
    {
        if (row.Text("arrival") is null)
            row.Refuse("arrival", "is required");

        var arrival = row.Moment("arrival", zone);
        var ownHandlings = OwnHandlings(row, berths);
        var namesUnknownBerth = ownHandlings.Count < OwnHandlingFields(row).Count();
        var ship = new Ship
        {
            Id = id,
            Name = row.Text("name") ?? "",
            Reference = row.Text("reference"),
            Arrival = arrival ?? NodaConstants.UnixEpoch,
            Handling = row.Read("handling", Handling) ?? (namesUnknownBerth ? StandIn : null),
            BerthHandlings = ownHandlings.ToDictionary(own => own.Key.Id, own => row.Read(own.Value, Handling)),
            Deadline = Deadline(row, arrival, zone),
            Length = row.Number("length"),
            Draft = row.Number("draft"),
            CostPerMinute = row.Number("cost_per_minute") ?? 1,
            PinnedBerthId = row.Read("pinned_berth", name => berths.Find(name) ?? throw new FormatException(berths.Unknown))?.Id,
            PinnedStart = row.Moment("pinned_start", zone),
            Status = row.Read("status", Status),
        };

        // The instance's rules know neither windows nor how this row spells a berth.
        return new(ship, field => row.PlaceOf(
            field == "deadline" && row.Text(field) is null ? "window"
            : ownHandlings.FirstOrDefault(own => HandlingAt + own.Key.Name == field).Value ?? field));
    }

    public static IEnumerable<(string Name, Place Place)> NamedBerths(Row row)
    {
        foreach (var field in OwnHandlingFields(row))
            yield return (field[HandlingAt.Length..], row.PlaceOf(field));
        if (row.Text("pinned_berth") is { } pinned)
            yield return (pinned, row.PlaceOf("pinned_berth"));
    }

    private static IEnumerable<string> OwnHandlingFields(Row row) =>
        row.Fields.Where(field => field.StartsWith(HandlingAt, StringComparison.Ordinal));

    /// <summary>The field for each berth at which the ship has its own handling time.</summary>
    private static Dictionary<Berth, string> OwnHandlings(Row row, BerthNames berths)
    {
        var fields = new Dictionary<Berth, string>(ReferenceEqualityComparer.Instance);
        foreach (var field in OwnHandlingFields(row))
        {
            if (berths.Find(field[HandlingAt.Length..]) is not { } berth)
                row.RefuseColumn(field, berths.Unknown);
            else if (!fields.TryAdd(berth, field))
                row.RefuseColumn(field, $"is for the same berth as {fields[berth]}; remove one");
        }

        return fields;
    }

    private static Instant? Deadline(Row row, Instant? arrival, DateTimeZone zone)
    {
        var deadline = row.Moment("deadline", zone);
        var endOfWindow = arrival + row.Read<Duration?>("window", text => DurationParser.Parse(text));
        if (deadline is not null && endOfWindow is not null && deadline != endOfWindow)
            row.Refuse("window", "does not end at the deadline; give only one of the two");
        return deadline ?? endOfWindow;
    }

    private static Duration? Handling(string text) => text == "-" ? null : DurationParser.Parse(text);

    private static ShipStatus Status(string text) => text.ToLowerInvariant() switch
    {
        "expected" => ShipStatus.Expected,
        "rejected" => ShipStatus.Rejected,
        "cancelled" or "canceled" => ShipStatus.Cancelled,
        _ => throw new FormatException("must be expected, rejected or cancelled"),
    };
}
