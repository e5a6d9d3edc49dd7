using Bap.Client.Text;
using Bap.Tui.Drawing;
using Bap.Tui.Keys;
using Bap.Tui.Screens.Files;
using Bap.Tui.Screens.Recording;
using Bap.Tui.Screens.Ships;
using Bap.Tui.State;
using Bap.Tui.Widgets;
using Bap.V1;

namespace Bap.Tui.Screens.Now;

/// <summary>
/// The first screen: what is in force, what needs attention, who is alongside and what moves next. Until something is
/// published, it says what to do next.
/// </summary>
internal sealed class NowScreen(ConsoleContext context) : Pane
{
    private const int RowsPerPage = 10;

    private readonly NowSelection selection = new();
    private readonly NowPainter painter = new(context.Workspace);
    private readonly ShipActions ships = new(context);
    private readonly RecordActions records = new(context);

    public override string Name => "Now";

    public override IEnumerable<Binding> Bindings =>
    [
        new("Enter", "plan", "Find the ship on the plan in force", GoToPlan)
        {
            DisabledReason = context.WhyNoInstance,
        },
        .. records.Bindings(SelectedShip),
        records.Close(),
        ships.Edit("e", SelectedShip) with { Label = "" },
        new("i", "line-up", "Update the instance from a newer line-up", () => ImportForm.Show(context, Instance!))
        {
            DisabledReason = context.WhyNoInstance,
            Writes = true,
        },
        ExportForm.ForPlan(context, Instance?.Name, Workspace.Status?.Plan) with { IsImportant = false },
        Binding.Step("Up Down", "", "Go to the row above or below", selection.Move),
        Binding.Step("Left Right", "", "Go to the list above or below", selection.MoveToSection),
        Binding.Step("PgUp PgDn", "", "Go ten rows up or down", step => selection.Move(step * RowsPerPage)),
        Binding.Step("Home End", "", "Go to the first or the last row", step => selection.Move(step * selection.Count)),
    ];

    private Workspace Workspace => context.Workspace;

    private Instance? Instance => Workspace.Editor?.Instance;

    private Ship? SelectedShip => selection.Selected?.ShipId is { } id ? Instance?.FindShip(id) : null;

    public override void Update() => selection.Update(Workspace.Status);

    public override void Paint(Canvas canvas)
    {
        if (Instance is not { } instance)
            EmptyState.NoInstance(canvas.Box(Name), context);
        else if (selection.Sections.Count > 0)
            painter.Paint(canvas, selection);
        else if (Workspace.IsLoading)
            canvas.Box(instance.Name).Placeholder("Fetching the status…", Workspace.Poller.Failure ?? "");
        else
            canvas.Box(instance.Name).Placeholder("Nothing is in force yet.", NextStep(instance));
    }

    private string NextStep(Instance instance)
    {
        var size = $"{Numbers.Count(instance.ShipCount, "ship")} and {Numbers.Count(instance.BerthCount, "berth")}";
        var step = Workspace switch
        {
            _ when context.Session.IsReadOnly => "The plan shows here as soon as a planner publishes one.",
            _ when instance.BerthCount == 0 => "Press 4 and n to add a berth.",
            _ when instance.ShipCount == 0 => "Press i to read a line-up, or 3 and n to add a ship.",
            { ShownPlan: null, Feed: null } => "Press s to plan it, and then V to publish the plan.",
            { WhatIf: not null } => "Press Enter to see its draft, and I to adopt the what-if.",
            _ => "Press Enter to see its draft, and V to publish that. This screen then says who is alongside, what "
                + "moves next and what needs attention.",
        };
        return $"It has {size}.\n{step}\n\nPress 0 for the other instances.";
    }

    private void GoToPlan()
    {
        if (Workspace.InForce is not null)
            Workspace.Plans!.ShowInForce();

        if (SelectedShip is not { } ship)
            context.Tabs.Go(Tab.Plan);
        else if (Workspace.ShownPlan?.VisitOf(ship.Id) is null)
            context.Notices.Show($"{ship.Name} is not in the plan in force. s re-plans.");
        else
            context.Tabs.GoToPlan(ship.Id);
    }
}
