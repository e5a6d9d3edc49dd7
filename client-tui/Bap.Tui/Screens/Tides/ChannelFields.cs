using Bap.Client.Text;
using Bap.Tui.Widgets;
using Bap.V1;

namespace Bap.Tui.Screens.Tides;

/// <summary>The settings that say when ships may move, as fields of a form.</summary>
internal static class ChannelFields
{
    public const string DepthKey = "channel_depth";

    private const string KeelKey = "under_keel";
    private const string DatumKey = "tide_datum";
    private const string StopsKey = "no_movements";
    private const string Metres = "a number of metres, such as 12.5";

    public static List<FormField> Of(Settings settings) =>
    [
        new(DepthKey, "Channel depth", TextOf(settings.ChannelDepth))
        {
            IfEmpty = "none",
            Hint = "The depth of the approach below chart datum, in metres. A tide table needs it.",
        },
        new(KeelKey, "Under keel", TextOf(settings.UnderKeel))
        {
            IfEmpty = "0",
            Hint = "The metres of water that a ship keeps under its keel there.",
        },
        new(DatumKey, "Tide datum", TextOf(settings.TideDatum))
        {
            IfEmpty = "0",
            Hint = "Metres to add to each height, if the table counts from another level than chart datum.",
        },
    ];

    /// <param name="clock">Of these settings, with the now that typed times count from.</param>
    public static List<FormField> WithStops(Settings settings, PortClock clock)
    {
        var text = new FieldText(clock);
        var stops = settings.NoMovements?.Periods_.Select(stop => $"{text.Moment(stop.Start)}/{text.Moment(stop.End)}");
        var field = new FormField(StopsKey, "No movements", string.Join("; ", stops ?? []))
        {
            IfEmpty = "none",
            Hint = $"When nobody berths or sails, as in fog, with ; between two:\n{StopExample(clock)}",
            Echo = new TypedPeriods(clock).Echo,
        };
        return [.. Of(settings), field];
    }

    /// <summary>Leaves the settings as the server would give them, without those that are at their defaults.</summary>
    public static void Read(Form form, Settings settings)
    {
        ReadChanged(form, settings);
        if (settings.ChannelDepth == 0)
            settings.ClearChannelDepth();
        if (settings.UnderKeel == 0)
            settings.ClearUnderKeel();
        if (settings.TideDatum == 0)
            settings.ClearTideDatum();
    }

    /// <summary>Sets only what was typed. An emptied field gives 0, with which a request clears a setting.</summary>
    public static void ReadChanged(Form form, Settings settings)
    {
        if (form[DepthKey].IsChanged)
            settings.ChannelDepth = form.Read(DepthKey, Parsers.Positive, "a number of metres above 0") ?? 0;
        if (form[KeelKey].IsChanged)
            settings.UnderKeel = form.Read(KeelKey, Parsers.Number, Metres) ?? 0;
        if (form[DatumKey].IsChanged)
            settings.TideDatum = form.Read(DatumKey, Parsers.Number, Metres) ?? 0;
    }

    /// <param name="clock">The one that the form was filled with.</param>
    public static void ReadWithStops(Form form, Settings settings, PortClock clock)
    {
        Read(form, settings);
        var field = form[StopsKey];
        if (!field.IsChanged)
            return;

        var stops = new Periods();
        foreach (var item in TypedPeriods.Items(field.Text))
        {
            if (new TypedPeriods(clock).Parse(item) is not { } stop)
                field.Fault ??= $"must be periods such as {StopExample(clock)}, not {item}";
            else if (stop.End <= stop.Start)
                field.Fault ??= $"must each end after they start, but {item} does not";
            else
                stops.Periods_.Add(stop);
        }

        settings.NoMovements = stops.Periods_.Count > 0 ? stops : null;
    }

    private static string StopExample(PortClock clock) =>
        clock.PlainUnits ? "120/180" : $"Thu 06:00/11:30 or 2026-03-02 06:00/+2h ({clock.Zone.Id})";

    private static string TextOf(double metres) => metres == 0 ? "" : $"{metres}";
}
