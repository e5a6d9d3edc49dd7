using Bap.Client.Text;
using Bap.Tui.Drawing;
using Bap.Tui.Keys;
using Bap.Tui.Screens.Recording;
using Bap.Tui.Widgets;
using Bap.V1;

namespace Bap.Tui.Screens.Berths;

/// <summary>The berths of the open instance, with the details of the selected one.</summary>
internal sealed class BerthsScreen(ConsoleContext context) : TableScreen<Berth>(new(berth => berth.Id))
{
    private const int LeastDetailRows = 6;

    // The box's borders, the table's header and the line above the details.
    private const int FrameRows = 4;
    private const int LeastTableRows = 6;

    public override string Name => "Berths";

    protected override IEnumerable<Binding> ScreenBindings =>
    [
        new("Enter e", "edit", "Edit the berth: hours, quay and cranes", () => BerthForm.Show(context, Selected))
        {
            DisabledReason = WhyNoRow,
            Writes = true,
        },
        new("n", "new", "Add a berth", () => BerthForm.Show(context, berth: null, saved: SelectAdded))
        {
            DisabledReason = context.WhyNoInstance,
            Writes = true,
        },
        new("d Delete", "delete", "Delete it, with the pins and handling times that name it", () => Delete(Selected!))
        {
            DisabledReason = WhyNoRow,
            Writes = true,
        },
        new("t", "tides", "Show the tide table and stopped movements", () => context.Tabs.Go(Tab.Tides))
        {
            DisabledReason = context.WhyNoInstance,
            IsImportant = true,
        },
        new RecordActions(context).Close(Selected),
        .. Table.Bindings,
    ];

    private string? WhyNoRow => Selected is null ? "There is no berth here." : null;

    public override void Update()
    {
        if (context.Workspace.Editor?.Instance is { } instance)
            Table.SetRows(instance.Berths, () => MakeColumns(instance.Berths, new(instance.Settings)), instance.Id);
        else
            Table.SetRows([], () => []);
    }

    public override void Paint(Canvas canvas)
    {
        if (context.Workspace.Editor?.Instance is not { } instance)
        {
            EmptyState.NoInstance(canvas.Box(Name), context);
        }
        else if (instance.Berths.Count == 0)
        {
            canvas.Box(Name).Placeholder("This instance has no berths.", "Press n to add one.");
        }
        else
        {
            var details = Selected is null ? [] : BerthDetails.Of(Selected, new PortClock(instance.Settings));
            var spareRows = canvas.Height - FrameRows - Math.Min(instance.Berths.Count, LeastTableRows);
            var neededRows = Details.Height(details, canvas.Inside(0, 1).Width);
            var detailRows = Math.Max(LeastDetailRows, Math.Min(neededRows, spareRows));
            PaintTable(canvas, TextFormat.Join(Name, Table.CountText, $"revision {instance.Revision}"), detailRows);
            if (Selected is { } berth)
                Details.Paint(DetailSection(canvas, berth.Name, detailRows), details);
        }
    }

    private static Column<Berth>[] MakeColumns(IList<Berth> berths, PortClock clock) =>
    [
        new("Name", 12, berth => berth.Name) { MaxWidth = 24, Importance = Importance.High },
        .. new Column<Berth>("Layout", 7, berth => berth.Layout == Layout.Continuous ? "quay" : "").IfUsedBy(berths),
        Columns.Numeric<Berth>("Length", 7, berth => berth.HasLength ? berth.Length : null, metres => $"{metres:0.##}"),
        new("Depth", berths.Select(berth => DepthText(berth).Length).Append(6).Max(), berth => DepthText(berth))
        {
            SortValue = berth => DepthsOf(berth).DefaultIfEmpty(double.MinValue).Max(),
            AlignsRight = true,
        },
        .. Columns.Numeric<Berth>("Cranes", 7, berth => berth.Cranes > 0 ? berth.Cranes : null, count => $"{count}")
            .IfUsedBy(berths),
        new("Hours", 15, berth => berth.HoursText.Length > 0 ? berth.HoursText : TextSpan.Dim("always open"))
        {
            MaxWidth = 60,
        },
        new("When closed", 12, berth => berth.Hours.Count == 0 ? "" : BerthForm.Policy(berth)),
        Columns.Numeric<Berth>("Closures", 9, ClosureCount, count => $"{count:N0}").Important(),
        new("From", 16, berth => berth.AvailableFrom is { } from ? clock.Moment(from) : "")
        {
            SortValue = berth => berth.AvailableFrom?.Seconds ?? double.MinValue,
        },
        new("Until", 16, berth => berth.AvailableUntil is { } until ? clock.Moment(until) : "")
        {
            SortValue = berth => berth.AvailableUntil?.Seconds ?? double.MaxValue,
        },
    ];

    private static double? ClosureCount(Berth berth) =>
        berth.Closures.Count + berth.StretchClosures.Count is > 0 and var count ? count : null;

    private static IEnumerable<double> DepthsOf(Berth berth)
    {
        var ofStretches = berth.DepthStretches.Select(part => part.Depth);

        // The depth of the whole berth limits its stretches too.
        return berth.HasDepth ? ofStretches.Where(depth => depth < berth.Depth).Append(berth.Depth) : ofStretches;
    }

    private static string DepthText(Berth berth) => DepthsOf(berth).Distinct().Order().ToList() switch
    {
        [] => "",
        [var only] => $"{only:0.##}",
        [var least, .., var most] => $"{least:0.##}-{most:0.##}",
    };

    /// <summary>The changes that delete a berth and take it out of every ship and service that names it.</summary>
    private static (string Description, Change[] Changes) Deletion(Berth berth, Instance instance)
    {
        var shipChanges = instance.Ships
            .Select(ship => (Before: ship, After: WithoutBerth(ship, berth.Id)))
            .Where(ship => !ship.After.Equals(ship.Before))
            .Select(ship => new Change { PutShip = ship.After })
            .ToList();
        var description = $"Deleted {berth.Name}";
        if (shipChanges.Count > 0)
            description += $", and took it out of {Numbers.Count(shipChanges.Count, "ship")}";
        var serviceChanges =
            from service in instance.Services
            let values = WithoutBerth(service.Values, berth.Id)
            where !values.Equals(service.Values)
            select new Change { PutService = new(service) { Values = values } };
        return (description, [new Change { DeleteBerthId = berth.Id }, .. shipChanges, .. serviceChanges]);
    }

    private static Ship WithoutBerth(Ship ship, string berthId)
    {
        var copy = ship.Clone();
        if (copy.PinnedBerthId == berthId)
        {
            copy.PinnedBerthId = "";
            copy.PinnedStart = null;
            copy.PinnedMark = "";
            copy.ClearPinnedPosition();
        }

        if (copy.PreferredBerthId == berthId)
            copy.PreferredBerthId = "";
        copy.BerthPreferredPositions.Clear();
        copy.BerthPreferredPositions.AddRange(ship.BerthPreferredPositions.Where(own => own.BerthId != berthId));
        copy.BerthHandlings.Clear();
        copy.BerthHandlings.AddRange(ship.BerthHandlings.Where(own => own.BerthId != berthId));

        // Otherwise what is left of an inherited list would count as the ship's own.
        if (copy.Terms?.Inherited is { } inherited)
            copy.Terms.Inherited = WithoutBerth(inherited, berthId);
        return copy;
    }

    private void Delete(Berth berth) => context.Start(
        () => context.Workspace.Editor!.ChangeAsync(instance => Deletion(berth, instance), needsHistory: true));
}
