using Bap.Client.Text;
using Bap.Tui.Drawing;
using Bap.Tui.Keys;
using Bap.Tui.Screens.Recording;
using Bap.Tui.State;
using Bap.Tui.Widgets;
using Bap.V1;

namespace Bap.Tui.Screens.Ships;

/// <summary>The ships of the open instance, with the details of the selected one.</summary>
internal sealed class ShipsScreen(ConsoleContext context)
    : TableScreen<Ship>(new(ship => ship.Id, sortColumn: ShipColumns.ArrivalIndex))
{
    private const int PlainDetailRows = 2;

    // No berth's handling time takes fewer columns of the details, so this bounds how many can show.
    private const int MinBerthHandlingWidth = 6;

    private readonly ShipActions actions = new(context);
    private readonly RecordActions records = new(context);
    private int detailRows = PlainDetailRows;

    public override string Name => "Ships";

    protected override IEnumerable<Binding> ScreenBindings =>
    [
        .. records.Bindings(Selected),
        actions.Edit("Enter e", Selected),
        new("n", "new", "Add a ship", () => ShipForm.Show(context, ship: null, saved: SelectAdded))
        {
            DisabledReason = context.WhyNoInstance,
            Writes = true,
        },
        .. actions.OneKeyEdits(Selected),
        .. Table.Bindings,
        actions.Delete(Selected),
        actions.ShowInPlan("t", Selected),
        records.Close(),
    ];

    public override void Update()
    {
        if (context.Workspace.Editor?.Instance is { } instance)
            Table.SetRows(instance.Ships, () => MakeColumns(instance), instance.Id);
        else
            Table.SetRows([], () => []);
    }

    public override void Paint(Canvas canvas)
    {
        if (context.Workspace.Editor?.Instance is not { } instance)
        {
            EmptyState.NoInstance(canvas.Box(Name), context);
        }
        else if (instance.Ships.Count == 0)
        {
            canvas.Box(Name).Placeholder("This instance has no ships.", "Press n to add one.");
        }
        else
        {
            var zone = instance.Settings.PlainUnits ? null : instance.Settings.TimeZone;
            var title = TextFormat.Join(Name, Table.CountText, zone, $"revision {instance.Revision}");
            PaintTable(canvas, title, detailRows);
            if (Selected is { } ship)
                PaintDetails(DetailSection(canvas, ship.Name, detailRows), ship, instance);
        }
    }

    /// <summary>Is called once for each revision, and so also works out how many rows its details need.</summary>
    private Column<Ship>[] MakeColumns(Instance instance)
    {
        var hasQuayTerms = instance.Ships.Any(ship => QuayTerms(ship, instance).Length > 0);
        detailRows = hasQuayTerms ? PlainDetailRows + 1 : PlainDetailRows;
        return ShipColumns.Of(instance);
    }

    private static string QuayTerms(Ship ship, Instance instance)
    {
        var clock = new PortClock(instance.Settings);
        var craneTimes = ship.CraneTimes.Select(time => $"{time.Cranes}={clock.Span(time.Handling)}");
        return TextFormat.Join(
        [
            ship.HasMoves ? Numbers.Count(ship.Moves, "move") : null,
            ShipColumns.CraneLimits(ship) is [_, ..] limits ? $"cranes {limits}" : null,
            ship.HasPreferredPosition ? $"best at {ship.PreferredPosition:0.##} m" : null,
            .. ship.BerthPreferredPositions.Select(own => $"at {NameOf(own.BerthId)} best at {own.Position:0.##} m"),
            ship.PreferredBerthId is "" ? null : $"prefers {NameOf(ship.PreferredBerthId)}",
            ShipColumns.ManoeuvreText(ship) is [_, ..] hours ? $"may move {hours}" : null,
            string.Join("; ", craneTimes),
        ]);

        string? NameOf(string berthId) => instance.FindBerth(berthId)?.Name;
    }

    private static void PaintDetails(Canvas details, Ship ship, Instance instance)
    {
        var clock = new PortClock(instance.Settings);
        var text = new FieldText(clock);
        string?[] times =
        [
            $"Arrives {text.Moment(ship.Arrival)}",
            ship.Deadline is { } deadline ? $"deadline {text.Moment(deadline)}" : "no deadline",
            ship.Reference,
        ];
        string?[] terms =
        [
            $"{Numbers.Cost(ship.CostPerMinute)} a minute",
            ship.CostPerWaitingMinute > 0 ? $"{Numbers.Cost(ship.CostPerWaitingMinute)} more while it waits" : null,
            ship.HasDraft ? $"draft {ship.Draft:0.##} m" : null,
            ship.HasDepartureDraft ? $"sails at {ship.DepartureDraft:0.##} m" : null,
            ShipActions.DescribePin(ship, instance),
            .. ship.BerthHandlings.Take(details.Width / MinBerthHandlingWidth).Select(DescribeHandling),
        ];
        details.Write(0, 0, TextFormat.Join(times));
        details.Write(0, 1, TextFormat.Join(terms));
        details.Write(0, 2, QuayTerms(ship, instance));

        string DescribeHandling(BerthHandling own) =>
            $"{instance.FindBerth(own.BerthId)?.Name}: {(own.Handling is null ? "barred" : clock.Span(own.Handling))}";
    }
}
