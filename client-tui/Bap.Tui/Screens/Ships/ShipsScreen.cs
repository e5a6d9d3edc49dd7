using Bap.Client.Text;
using Bap.Tui.Drawing;
using Bap.Tui.Keys;
using Bap.Tui.State;
using Bap.Tui.Widgets;
using Bap.V1;

namespace Bap.Tui.Screens.Ships;

/// <summary>The ships of the open instance, with the details of the selected one.</summary>
internal sealed class ShipsScreen(ConsoleContext context)
    : TableScreen<Ship>(new(ship => ship.Id, sortColumn: ArrivalColumn))
{
    private const int ArrivalColumn = 1;
    private const int DetailRows = 2;

    // No berth's handling time takes fewer columns of the details, so this bounds how many can show.
    private const int MinBerthHandlingWidth = 6;

    private readonly ShipActions actions = new(context);

    public override string Name => "Ships";

    protected override IEnumerable<Binding> ScreenBindings =>
    [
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
            PaintTable(canvas, title, DetailRows);
            if (Selected is { } ship)
                PaintDetails(DetailSection(canvas, ship.Name, DetailRows), ship, instance);
        }
    }

    private static Column<Ship>[] MakeColumns(Instance instance)
    {
        var clock = new PortClock(instance.Settings);
        var berthNames = instance.Berths.ToDictionary(berth => berth.Id, berth => berth.Name);
        return
        [
            new("Name", 17, NameCell) { MaxWidth = 30 },
            new("Arrival", 16, ship => clock.Moment(ship.Arrival)) { SortValue = ship => ship.Arrival.Seconds },
            Columns.Numeric<Ship>("Handling", 9, HandlingSeconds, FormatSeconds),
            Columns.Numeric<Ship>("Window", 7, ship => ship.Deadline?.Seconds - ship.Arrival.Seconds, FormatSeconds),
            Columns.Numeric<Ship>("Length", 7, ship => ship.HasLength ? ship.Length : null, metres => $"{metres:0.##}"),
            new("Status", 10, ship => StatusCell(ship, berthNames)) { MaxWidth = 16 },
            Columns.Numeric<Ship>("Draft", 6, ship => ship.HasDraft ? ship.Draft : null, metres => $"{metres:0.##}"),
            Columns.Numeric<Ship>("Cost/min", 9, ship => ship.CostPerMinute, Numbers.Cost),
            new("Deadline", 16, ship => ship.Deadline is { } deadline ? clock.Moment(deadline) : "")
            {
                SortValue = ship => ship.Deadline?.Seconds ?? double.MaxValue,
            },
            new("Pinned start", 16, ship => ship.PinnedStart is { } start ? clock.Moment(start) : "")
            {
                SortValue = ship => ship.PinnedStart?.Seconds ?? double.MaxValue,
            },
            new("Reference", 10, ship => ship.Reference) { MaxWidth = 20 },
        ];

        string FormatSeconds(double seconds) => clock.Span(new() { Seconds = (long)seconds });
    }

    private static TextSpan NameCell(Ship ship) =>
        ship.Status == ShipStatus.Cancelled ? TextSpan.Dim(ship.Name) : ship.Name;

    private static TextSpan StatusCell(Ship ship, Dictionary<string, string> berthNames) => ship switch
    {
        { Status: ShipStatus.Rejected } => new("rejected", Style.Warning),
        { Status: ShipStatus.Cancelled } => new("cancelled", Style.Bad),
        { ActualStart: not null } => new("berthed", Style.Good),
        { PinnedBerthId: not "" } => new($"*{berthNames[ship.PinnedBerthId]}", Style.Accent),
        _ => new TextSpan(""),
    };

    /// <summary>Its usual handling time or, if it has none, the shortest at any berth.</summary>
    private static double? HandlingSeconds(Ship ship) =>
        ship.Handling?.Seconds ?? ship.BerthHandlings.Min(own => own.Handling?.Seconds);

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
            ship.HasDraft ? $"draft {ship.Draft:0.##} m" : null,
            QuayText.Workload(ship),
            ShipActions.DescribePin(ship, instance),
            .. ship.BerthHandlings.Take(details.Width / MinBerthHandlingWidth).Select(DescribeHandling),
        ];
        details.Write(0, 0, TextFormat.Join(times));
        details.Write(0, 1, TextFormat.Join(terms));

        string DescribeHandling(BerthHandling own) =>
            $"{instance.FindBerth(own.BerthId)?.Name}: {(own.Handling is null ? "barred" : clock.Span(own.Handling))}";
    }
}
