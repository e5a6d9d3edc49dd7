using Bap.Client.Text;
using Bap.Tui.State;
using Bap.Tui.Widgets;
using Bap.TypedTimes;
using Bap.V1;
using Duration = Google.Protobuf.WellKnownTypes.Duration;

namespace Bap.Tui.Screens.Solve;

/// <summary>The fields that say from when a plan is made again, and how much of it is to stay.</summary>
/// <param name="planId">Empty for the plan in force.</param>
internal sealed class ReplanFields(Workspace workspace, string planId)
{
    // A published instance is always re-planned from now on, so that nothing rewrites its past.
    private readonly bool asksForNow = workspace.InForce is null;
    private readonly PortClock clock = workspace.Clock;

    public List<FormField> Create()
    {
        var settings = workspace.Editor!.Instance.Settings;
        const string NowHint = "What has berthed by then stays, and nothing else starts earlier.";
        var now = new FieldText(clock).MomentField("now", "Now", clock.PlainUnits ? "" : "now", NowHint);
        var freeze = new FormField("freeze", "Freeze")
        {
            IfEmpty = settings.Freeze is { } usual ? Durations.Hours(usual.ToTimeSpan()) : "none",
            Hint = "Ships that are to berth within this time, such as 24h, keep their place and time if they can.",
        };
        var changeCost = new FormField("change_cost", "Cost of a change")
        {
            IfEmpty = ChangeCostText(settings),
            Hint = "What it is worth to leave a ship where it was.",
        };
        return asksForNow ? [now, changeCost, freeze] : [freeze, changeCost];
    }

    public Replan Read(Form form)
    {
        var changeCost = form.Read("change_cost", Parsers.Number, "a number");
        var replan = new Replan { PlanId = planId, ChangeCost = changeCost ?? 0, FreeChanges = changeCost == 0 };
        if (form.Read("freeze", TypedDuration.Parse, "a time with a unit, such as 24h") is { } freeze)
            replan.Freeze = Duration.FromTimeSpan(freeze);
        if (asksForNow)
            replan.Now = new FieldText(clock).ReadMoment(form["now"]);
        return replan;
    }

    private string ChangeCostText(Settings settings) => settings.ChangeThreshold switch
    {
        { } threshold => $"move a ship only to save {Durations.Hours(threshold.ToTimeSpan())}",
        null when asksForNow => "0",
        null => "move a ship only to save an hour",
    };
}
