using Bap.Client.Text;
using Bap.Tui.Drawing;
using Bap.Tui.Keys;
using Bap.Tui.Widgets;
using Bap.V1;

namespace Bap.Tui.Screens.Berths;

/// <summary>The berths of the open instance, with the hours and closures of the selected one.</summary>
internal sealed class BerthsScreen(ConsoleContext context) : TableScreen<Berth>(new(berth => berth.Id))
{
    private const int DetailRows = 6;
    private const int DetailLabelWidth = 11;
    private const int MaxListedClosures = 20;

    public override string Name => "Berths";

    protected override IEnumerable<Binding> ScreenBindings =>
    [
        new("Enter e", "edit", "Edit the berth, with its hours and closures", () => BerthForm.Show(context, Selected))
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
        .. Table.Bindings,
    ];

    private string? WhyNoRow => Selected is null ? "There is no berth here." : null;

    public override void Update()
    {
        if (context.Workspace.Editor?.Instance is { } instance)
            Table.SetRows(instance.Berths, () => MakeColumns(new PortClock(instance.Settings)), instance.Id);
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
            PaintTable(canvas, TextFormat.Join(Name, Table.CountText, $"revision {instance.Revision}"), DetailRows);
            if (Selected is { } berth)
                PaintDetails(DetailSection(canvas, berth.Name, DetailRows), berth, new PortClock(instance.Settings));
        }
    }

    private static Column<Berth>[] MakeColumns(PortClock clock) =>
    [
        new("Name", 12, berth => berth.Name) { MaxWidth = 24 },
        Columns.Numeric<Berth>("Length", 7, berth => berth.HasLength ? berth.Length : null, metres => $"{metres:0.##}"),
        Columns.Numeric<Berth>("Depth", 6, berth => berth.HasDepth ? berth.Depth : null, metres => $"{metres:0.##}"),
        new("Hours", 20, berth => berth.HoursText.Length > 0 ? berth.HoursText : TextSpan.Dim("always open"))
        {
            MaxWidth = 60,
        },
        new("When closed", 12, berth => berth.Hours.Count == 0 ? "" : BerthForm.Policy(berth)),
        Columns.Numeric<Berth>("Closures", 9, ClosureCount, count => $"{count:N0}"),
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

    private static void PaintDetails(Canvas details, Berth berth, PortClock clock)
    {
        var hours = berth switch
        {
            { Hours.Count: 0 } => "always open",
            { WhenClosed: WhenClosed.Pause } => $"{berth.HoursText}. At closing time work pauses",
            _ => $"{berth.HoursText}. At closing time work goes on as overtime",
        };
        var available = TextFormat.Join(
            berth.AvailableFrom is { } from ? $"from {clock.Moment(from)}" : null,
            berth.AvailableUntil is { } until ? $"until {clock.Moment(until)}" : null);
        var ofStretches = berth.StretchClosures.Select(closure =>
            $"{Times(closure.Period)} at {closure.Stretch.FromMetre:0.##}-{closure.Stretch.ToMetre:0.##} m");
        var closures = berth.Closures.Select(Times).Concat(ofStretches).Take(MaxListedClosures);

        (string Label, string Text)[] facts =
        [
            ("Layout", QuayText.Equipment(berth)),
            ("Hours", hours),
            ("Available", available),
            ("Closures", string.Join("; ", closures)),
        ];
        var row = 0;
        foreach (var (label, text) in facts.Where(fact => fact.Text.Length > 0))
        {
            details.Write(0, row, TextSpan.Dim(label));
            foreach (var line in Glyphs.Wrap(text, Math.Max(1, details.Width - DetailLabelWidth)))
            {
                details.Write(DetailLabelWidth, row, line);
                row++;
            }
        }

        string Times(Period period) => $"{clock.Moment(period.Start)} to {clock.Moment(period.End)}";
    }

    /// <summary>The changes that delete a berth and take it out of every ship that names it.</summary>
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
        return (description, [new Change { DeleteBerthId = berth.Id }, .. shipChanges]);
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
        return copy;
    }

    private void Delete(Berth berth) =>
        context.Start(() => context.Workspace.Editor!.ChangeAsync(instance => Deletion(berth, instance)));
}
