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
    private readonly ShipActions actions = new(context);
    private readonly RecordActions records = new(context);
    private ShipFilter filter = ShipFilter.None;
    private Listing? listing;

    public override string Name => "Ships";

    protected override IEnumerable<Binding> ScreenBindings =>
    [
        .. records.Bindings(Selected),
        actions.Edit("Enter e", Selected),
        new("n", "new", "Add a ship", () => ShipForm.Show(context, ship: null, saved: SelectAddedShip))
        {
            DisabledReason = context.WhyNoInstance,
            Writes = true,
        },
        new("f", "filter", "Show only the ships of one line, service or agent", AskForFilter)
        {
            DisabledReason = listing is { CanNarrow: true } ? null : "No ship has a line, a service or an agent.",
        },
        actions.ShowSailed(),
        .. actions.OneKeyEdits(Selected),
        .. Table.Bindings,
        .. filter == ShipFilter.None ? [] : new[] { DropFilterBinding },
        actions.Delete(Selected),
        actions.ShowInPlan("t", Selected),
        records.Close(),
    ];

    private Binding DropFilterBinding =>
        new("Esc", "show all", "Drop the filter", () => filter = ShipFilter.None) { IsImportant = true };

    public override void Update()
    {
        var workspace = context.Workspace;
        if (workspace.Editor?.Instance is not { } instance)
        {
            listing = null;
            Table.SetRows([], () => []);
            return;
        }

        if (instance.Id != listing?.Instance.Id)
            filter = ShipFilter.None;
        var view = new ListView(filter, workspace.IsPublished(), workspace.HidesSailed());
        if (!ReferenceEquals(instance, listing?.Instance) || view != listing.View)
            listing = new Listing(instance, view);
        Table.SetRows(listing.Ships, () => ShipColumns.Of(instance, listing.Ships, workspace), instance.Id);
    }

    public override void Paint(Canvas canvas)
    {
        if (listing is null)
        {
            EmptyState.NoInstance(canvas.Box(Name), context);
        }
        else if (listing.Ships.Count == 0)
        {
            PaintEmpty(canvas.Box(Name), listing.Instance);
        }
        else
        {
            PaintTable(canvas, TitleOf(listing), listing.Details.Rows);
            if (Selected is { } ship)
                listing.Details.Paint(DetailSection(canvas, ship.Name, listing.Details.Rows), ship);
            if (listing.Legend is not "")
                canvas.Inside(canvas.Height - 1, 1).WriteRight(0, TextSpan.Dim($" {listing.Legend} "));
        }
    }

    private void PaintEmpty(Canvas inside, Instance instance)
    {
        if (instance.ShipCount == 0)
            inside.Placeholder("This instance has no ships.", "Press n to add one.");
        else if (filter != ShipFilter.None)
            inside.Placeholder($"No ship here has {filter.Description}.", "Press Esc to show all.");
        else
            inside.Placeholder("Every ship has sailed.", "Press a to show them, or n to add one.");
    }

    private string TitleOf(Listing listed)
    {
        var instance = listed.Instance;
        var sailed = listed.HiddenSailedCount > 0 ? $"{listed.HiddenSailedCount:N0} sailed not shown" : null;
        var zone = instance.Settings.PlainUnits ? null : instance.Settings.TimeZone;
        var revision = $"revision {instance.Revision}";
        return TextFormat.Join(Name, Table.CountText, filter.Description, sailed, zone, revision);
    }

    private void AskForFilter() => filter.AskForOther(context, listing!.Instance.Ships, chosen => filter = chosen);

    private void SelectAddedShip(string id)
    {
        if (context.Workspace.Editor?.Instance.FindShip(id) is { } added && !filter.Allows(added))
            filter = ShipFilter.None;
        SelectAdded(id);
    }

    /// <summary>All that decides which ships of a revision are listed, and under which columns.</summary>
    private sealed record ListView(ShipFilter Filter, bool IsPublished, bool HidesSailed);

    /// <summary>What is worked out once for each revision and view.</summary>
    private sealed class Listing
    {
        public Listing(Instance instance, ListView view)
        {
            Instance = instance;
            View = view;
            var current = instance.Ships.Where(ship => !view.HidesSailed || ship.ActualEnd is null).ToList();
            Ships = current.FindAll(view.Filter.Allows);
            HiddenSailedCount = instance.ShipCount - current.Count;
            CanNarrow = instance.Ships.Any(ShipFilter.CanNarrow);
            Details = new ShipDetails(instance, Ships);
            Legend = string.Join("  ", ServiceText.Legend(Ships, instance));
        }

        public Instance Instance { get; }

        public ListView View { get; }

        public List<Ship> Ships { get; }

        public int HiddenSailedCount { get; }

        public bool CanNarrow { get; }

        public ShipDetails Details { get; }

        public string Legend { get; }
    }
}
