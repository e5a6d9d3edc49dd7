using Bap.Client.Text;
using Bap.Tui.Drawing;
using Bap.Tui.Screens.Ships;
using Bap.Tui.State;
using Bap.Tui.Widgets;
using Bap.V1;
using NodaTime;

namespace Bap.Tui.Screens.Services;

/// <summary>The columns of the list of services. A value that no service gives has none.</summary>
internal static class ServiceColumns
{
    public const int WindowIndex = 2;

    // Longer names are shown in full only where there is room to spare.
    private const int UsualNameWidth = 12;

    /// <param name="nextCalls">By the service's id.</param>
    public static Column<Service>[] Of(Instance instance, Dictionary<string, Ship> nextCalls)
    {
        var clock = new PortClock(instance.Settings);
        var services = instance.Services;
        Column<Service>[] optional =
        [
            Number("Length", values => values.HasLength ? values.Length : null),
            Number("Moves", values => values.HasMoves ? values.Moves : null),
            Columns.Numeric<Service>("Handling", 9, service => service.Values.Handling?.Seconds, FormatSeconds),
            Number("Draft", values => values.HasDraft ? values.Draft : null),
            new("Berth", 6, service => BerthName(service.Values, instance)) { MaxWidth = 16 },
            Number("Best at", values => values.HasPreferredPosition ? values.PreferredPosition : null),
            new("Cranes", 7, service => ShipColumns.CraneLimits(service.Values)) { AlignsRight = true },
            Number("Cost/min", values => values.HasCostPerMinute ? values.CostPerMinute : null),
            new("Agent", 8, service => service.Values.Agent) { MaxWidth = 16 },
        ];
        return
        [
            Name("Service", service => service.Name),
            Name("Line", service => service.Values.Line),
            new("Window", "Thu 12:00-Fri 12:00".Length, service => Window(service))
            {
                SortValue = service => service.Opens.SecondOfWeek(),
                Importance = Importance.High,
            },
            Columns.Numeric<Service>("Grace", 6, service => service.Grace?.Seconds, FormatSeconds).Important(),
            .. optional.SelectMany(column => column.IfUsedBy(services)),
            new("Next", "30 Dec »".Length, NextCell)
            {
                SortValue = service => nextCalls.GetValueOrDefault(service.Id)?.Arrival.Seconds ?? double.MaxValue,
                Importance = Importance.High,
            },
        ];

        string FormatSeconds(double seconds) => clock.Span(new() { Seconds = (long)seconds });

        Column<Service> Name(string title, Func<Service, string> text)
        {
            var widest = services.Select(service => Glyphs.Width(text(service))).Append(title.Length + 1).Max();
            var column = new Column<Service>(title, Math.Min(widest, UsualNameWidth), service => text(service));
            return column with { MaxWidth = widest, Importance = Importance.High };
        }

        TextSpan NextCell(Service service)
        {
            if (!nextCalls.TryGetValue(service.Id, out var ship))
                return TextSpan.Dim("none");

            var day = $"{clock.Local(ship.Arrival).ToDateTimeUnspecified():d MMM}";
            var mark = ServiceText.MarkOf(ship, instance);
            return mark is null ? day : new TextSpan($"{day} {mark.Symbol}", mark.Style);
        }
    }

    /// <summary><c>Thu 12:00-Fri 12:00</c></summary>
    public static string Window(Service service) => $"{Text(service.Opens)}-{Text(service.Closes)}";

    private static string Text(WeeklyTime time) =>
        $"{((IsoDayOfWeek)time.Weekday).ToString()[..3]} {ShipColumns.TimeOfDay(time.Second)}";

    private static string BerthName(Ship values, Instance instance) =>
        instance.FindBerth(values.PinnedBerthId) is { } pinned
            ? $"*{pinned.Name}"
            : instance.FindBerth(values.PreferredBerthId)?.Name ?? "";

    // One column more than the title, for the arrow of the sort.
    private static Column<Service> Number(string title, Func<Ship, double?> number) =>
        Columns.Numeric<Service>(title, title.Length + 1, service => number(service.Values), value => $"{value:0.##}");
}
