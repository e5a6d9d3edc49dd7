using Bap.Client.Plans;
using Bap.Client.Text;
using Bap.Tui.Drawing;
using Bap.Tui.Keys;
using Bap.Tui.State;
using Bap.Tui.Widgets;
using Bap.V1;

namespace Bap.Tui.Screens.Timeline;

/// <summary>
/// A move of the selected ship by hand. The server costs each step against the newest revision, and nothing is stored
/// until Enter.
/// </summary>
internal sealed class ShipMove(ConsoleContext context, TimelineNavigator navigator)
{
    private const int NewestRevision = 0;

    private readonly Plan original = navigator.Shown.Plan;
    private readonly string shipId = navigator.Selected!.Ship.Id;

    // What the original plan costs in the revision of Sheet.
    private double originalCost = navigator.Shown.Plan.Cost.Total;

    /// <summary>The plan with the ship where it is now.</summary>
    public DisplayedPlan Preview { get; private set; } = navigator.Shown;

    public bool IsOver { get; private set; }

    public IEnumerable<Binding> Bindings =>
    [
        Binding.Step("Left Right", "time", "Move the ship a column earlier or later", StepTime),
        Binding.Step("Up Down", "berth", "Move it to the berth above or below", StepBerth),
        Binding.Step("[ ]", "snap", "Move it back or on to its arrival, or to where a ship has left", Snap),
        new("t", "type", "Type its start", AskForStart),
        new("+ -", "zoom", "Zoom, for smaller or larger steps", key => navigator.Zoom(closer: key == 0)),
        new("Enter", "keep", "Keep this as a plan of your own, whatever rules it breaks", Keep),
        new("Esc", "put back", "Put the ship back", () => IsOver = true),
    ];

    private JoinedVisit Moved => Preview.VisitOf(shipId)!;

    /// <summary>Costs the ship's present place, so that even before the first step the verdict is up to date.</summary>
    public Task StartAsync() => PreviewAsync(assignment: null);

    /// <summary>Writes what the move does to the cost and, on a second line, a rule that it breaks.</summary>
    public void PaintOutcome(Canvas lines)
    {
        if (context.Workspace.Editor?.Instance.Revision > Preview.Plan.Revision)
        {
            lines.Write(0, 0, new TextSpan("Edited since: move the ship to cost it again.", Style.Warning));
            return;
        }

        var cost = Preview.Plan.Cost.Total;
        var increase = cost - originalCost;
        var change = new TextSpan($"{increase:+#,0.00;-#,0.00;no change}", increase > 0 ? Style.Warning : Style.Good);
        var broken = Preview.Plan.BrokenRules;
        var verdict = broken.Count == 0
            ? new TextSpan("breaks no rule", Style.Good)
            : new TextSpan(Numbers.Count(broken.Count, "broken rule"), Style.Bad);
        lines.Write(0, 0, "Cost ", TextSpan.Strong(Numbers.Cost(cost)), "  ", change, "  ", verdict);
        if (broken.Count > 0)
        {
            var shown = broken.FirstOrDefault(rule => rule.ShipIds.Contains(shipId), broken[0]);
            lines.Write(0, 1, new TextSpan($"! {shown.Description}", Style.Bad));
        }
    }

    private void StepTime(int step) =>
        MoveTo(Moved.BerthIndex, Moved.Alongside.Start + (step * navigator.View.SecondsPerColumn));

    private void StepBerth(int step) => MoveTo(Moved.BerthIndex + step, Moved.Alongside.Start);

    /// <summary>Goes back or on to the nearest moment at which the ship arrives or its berth becomes free.</summary>
    private void Snap(int step)
    {
        var moved = Moved;
        var start = moved.Alongside.Start;
        var arrival = moved.Arrival.Seconds;
        var berth = Preview.Timeline.Berths[moved.BerthIndex];
        long[] candidates =
        [
            arrival,
            .. berth.Visits.Where(other => other.Index != moved.Index).Select(other => other.Time.End),
            .. berth.Closures.Select(closure => closure.Time.End),
        ];
        var thatWay = candidates.Where(moment => moment >= arrival && Math.Sign(moment - start) == step);
        MoveTo(moved.BerthIndex, thatWay.DefaultIfEmpty(start).MinBy(moment => Math.Abs(moment - start)));
    }

    private void AskForStart()
    {
        var field =
            new FieldText(Preview.Clock).MomentField("start", "Start", Moved.Visit.Start, "When it is to berth.");
        var form = new Form(context, $"Move {Moved.Ship.Name}", "move", [field], _ => SubmitAsync())
        {
            AsksToLeave = false,
        };
        context.Dialogs.Show(form);

        async Task<bool> SubmitAsync()
        {
            if (Preview.Clock.Parse(field.Text.Trim()) is { } start)
                await PreviewAsync(AssignmentAt(Moved.BerthIndex, start.Seconds));
            else
                field.Fault = $"must be {Preview.Clock.Expected}";
            return field.Fault is null;
        }
    }

    private void MoveTo(int berthIndex, long start) => context.StartHoldingKeys(() =>
    {
        var existingBerth = Math.Clamp(berthIndex, 0, Preview.Instance.Berths.Count - 1);
        return PreviewAsync(AssignmentAt(existingBerth, start));
    });

    /// <summary>Has the server cost the original plan with this assignment, and shows the result.</summary>
    private async Task PreviewAsync(Assignment? assignment)
    {
        var shown = Preview;
        var plan = await CreatePlanAsync(assignment, NewestRevision, validateOnly: true);
        var isSameRevision = plan.Revision == shown.Plan.Revision;
        var preview = await context.Session.CallAsync(
            async server => isSameRevision ? shown.With(plan) : await DisplayedPlan.FetchAsync(server, plan));
        if (preview.VisitOf(shipId) is null)
        {
            IsOver = true;
            context.Notices.Show("That ship or its berth has been cancelled or deleted since this plan.");
            return;
        }

        if (!isSameRevision)
        {
            var unmoved = assignment is null ? plan : await CreatePlanAsync(null, plan.Revision, validateOnly: true);
            originalCost = unmoved.Cost.Total;
        }

        Preview = preview;
        navigator.View.Reveal(Moved.Alongside);
    }

    private void Keep() => context.StartHoldingKeys(KeepAsync);

    private async Task KeepAsync()
    {
        var assignment = AssignmentAt(Moved.BerthIndex, Moved.Alongside.Start);
        var plan = await CreatePlanAsync(assignment, NewestRevision, validateOnly: false);
        await context.Workspace.ShowOwnPlanAsync(plan.Id);
        IsOver = true;
        context.Notices.Show("Kept as your own plan. s can start from it, and o goes through the others.");
    }

    /// <summary>The server works out the ship's other times, and keeps its position and cranes if they fit.</summary>
    private Assignment AssignmentAt(int berthIndex, long start) => new()
    {
        ShipId = shipId,
        BerthId = Preview.Instance.Berths[berthIndex].Id,
        Start = DisplayedPlan.Moment(start),
    };

    private Task<Plan> CreatePlanAsync(Assignment? assignment, int revision, bool validateOnly)
    {
        var request = new CreatePlanRequest
        {
            InstanceId = original.InstanceId,
            Revision = revision,
            ValidateOnly = validateOnly,
            Draft = new() { PlanId = original.Id },
        };
        if (assignment is not null)
            request.Draft.Assignments.Add(assignment);
        return context.Session.CallAsync(server => server.Plans.CreatePlanAsync(request));
    }
}
