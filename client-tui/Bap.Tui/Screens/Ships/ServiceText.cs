using Bap.Client.Plans.Charts;
using Bap.Client.Text;
using Bap.Contracts;
using Bap.Tui.Drawing;
using Bap.Tui.State;
using Bap.V1;
using Google.Protobuf.WellKnownTypes;

namespace Bap.Tui.Screens.Ships;

/// <summary>How a call stands to its weekly service, for lists and details.</summary>
internal static class ServiceText
{
    private static readonly Mark OutOfWindow = new(ChartSymbols.OutOfWindow, "out of window", Style.OutOfWindow);
    private static readonly Mark Early = new(ChartSymbols.Early, "early", Style.Good);
    private static readonly Mark Unknown = new('?', "no service", Style.Warning);

    // The values that a service can give, with the most telling first.
    private static readonly (string Name, int[] Fields)[] Values =
    [
        ("deadline", [Ship.DeadlineFieldNumber]),
        ("length", [Ship.LengthFieldNumber]),
        ("draft", [Ship.DraftFieldNumber]),
        ("moves", [Ship.MovesFieldNumber]),
        ("handling", [Ship.HandlingFieldNumber]),
        ("cranes", [Ship.MinCranesFieldNumber, Ship.MaxCranesFieldNumber]),
        ("pin", [Ship.PinnedBerthIdFieldNumber, Ship.PinnedMarkFieldNumber, Ship.PinnedPositionFieldNumber]),
        ("berth", [Ship.PreferredBerthIdFieldNumber]),
        ("position", [Ship.PreferredPositionFieldNumber, Ship.BerthPreferredPositionsFieldNumber]),
        ("cost", [Ship.CostPerMinuteFieldNumber]),
        ("line", [Ship.LineFieldNumber]),
        ("agent", [Ship.AgentFieldNumber]),
        ("draft out", [Ship.DepartureDraftFieldNumber]),
        ("berth times", [Ship.BerthHandlingsFieldNumber]),
        ("crane times", [Ship.CraneTimesFieldNumber]),
        ("hours", [Ship.ManoeuvreHoursFieldNumber]),
        ("waiting cost", [Ship.CostPerWaitingMinuteFieldNumber]),
        ("place cost", [Ship.CostPerMetreFieldNumber, Ship.CostElsewhereFieldNumber]),
        ("remarks", [Ship.RemarksFieldNumber]),
    ];

    /// <summary>Null for a call that is on time, or that needs no service.</summary>
    public static Mark? MarkOf(Ship ship, Instance instance) => ship.Terms?.Punctuality switch
    {
        Punctuality.OutOfWindow => OutOfWindow,
        Punctuality.Early => Early,
        Punctuality.OnTime => null,
        _ => ship.Service is not "" && instance.Services.Count > 0 ? Unknown : null,
    };

    /// <summary>Such as <c>« early</c>, for each mark that these ships have.</summary>
    public static List<string> Legend(IEnumerable<Ship> ships, Instance instance)
    {
        var used = ships.Select(ship => MarkOf(ship, instance)).ToHashSet();
        return [.. new[] { OutOfWindow, Early, Unknown }.Where(used.Contains).Select(mark => mark.Explained)];
    }

    /// <summary>Its window, and how its arrival stands to that. Empty if there is nothing to say.</summary>
    public static TextSpan[] Standing(Ship ship, Instance instance, PortClock clock)
    {
        var mark = MarkOf(ship, instance);
        if (ship.Terms?.Window is not { } window)
        {
            return mark is null
                ? []
                : [new($"No service is called {ship.Service}, so it has only its own values", mark.Style)];
        }

        // A ship that has berthed had arrived by then.
        var arrival = ship.ActualStart is { } start && start < ship.Arrival ? start : ship.Arrival;
        var standing = ship.Terms.Punctuality switch
        {
            Punctuality.Early => $"{clock.Span(window.Start - arrival)} before it opens: early, in window",
            Punctuality.OutOfWindow =>
                $"{clock.Span(arrival - window.Start)} after it opens: out of window, no promise",
            _ when arrival > window.Start => $"{clock.Span(arrival - window.Start)} after it opens: on time",
            _ => "on time",
        };
        var times = $"{InWeek(window.Start)}-{InWeek(window.End)} · ";
        return [TextSpan.Dim("Window "), times, new(standing, mark?.Style ?? Style.Text)];

        string InWeek(Timestamp moment) =>
            clock.PlainUnits ? clock.Moment(moment) : $"{clock.Local(moment).ToDateTimeUnspecified():ddd HH:mm}";
    }

    /// <summary>Which of its values are its own, and which its service's. Empty if it has no service.</summary>
    public static string Origins(Ship ship)
    {
        if (ship.Terms is not { Inherited: { } inherited } terms)
            return "";

        var own = NamesOfValues(ship.OwnValues());
        var given = NamesOfValues(inherited);
        if (given is "")
            return "All its values are its own";
        return own is ""
            ? $"All its values are from its service, {terms.Service}"
            : $"Its own: {own} · from {terms.Service}: {given}";
    }

    private static string NamesOfValues(Ship values)
    {
        var names =
            from value in Values
            where value.Fields.Any(number => Ship.Descriptor.FindFieldByNumber(number).IsSetIn(values))
            select value.Name;
        return string.Join(", ", names);
    }

    /// <summary>What sets a call apart in a list.</summary>
    internal sealed record Mark(char Symbol, string Meaning, Style Style)
    {
        public string Explained => $"{Symbol} {Meaning}";
    }
}
