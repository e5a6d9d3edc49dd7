using Bap.Client.Connections;
using Bap.Client.Plans;
using Bap.Client.Plans.Charts;
using Bap.Client.Text;
using Bap.Timeline;
using Bap.V1;
using Google.Protobuf.WellKnownTypes;

namespace Bap.Tui.State;

/// <summary>
/// A plan with all that the screens need to show it. It is built off the screen's thread, and never changes.
/// </summary>
internal sealed class DisplayedPlan
{
    private readonly BerthClosedHours closedHours;

    private DisplayedPlan(Instance instance, Plan plan, Plan firstPlan, BerthClosedHours closedHours)
    {
        this.closedHours = closedHours;
        Joined = new JoinedPlan(plan, instance);
        FirstPlan = firstPlan;
        Timeline = MessageTimeline.Of(Joined, closedHours);
    }

    public JoinedPlan Joined { get; }

    public Instance Instance => Joined.Instance;

    public Plan Plan => Joined.Plan;

    public PortClock Clock => Joined.Clock;

    /// <summary>By start.</summary>
    public IReadOnlyList<JoinedVisit> Visits => Joined.Visits;

    public IReadOnlyList<(Ship Ship, string Reason)> Unserved => Joined.Unserved;

    /// <summary>The plan that its run began with, or the plan itself if no run made it.</summary>
    public Plan FirstPlan { get; }

    public PlanTimeline Timeline { get; }

    public LineKeys Lines => field ??= new LineKeys(Joined);

    /// <summary>Null for a stored plan.</summary>
    public UnsavedDraft? Unsaved { get; private set; }

    /// <summary>Whether it is the plan in force with the facts since, which differs from the stored plan.</summary>
    public bool IsAsThingsStand { get; private set; }

    /// <summary>What to call a plan that no run made.</summary>
    public string Title => this switch
    {
        { Unsaved: { } draft } => $"Unsaved draft · {Numbers.Count(draft.Moves, "move")}",
        { IsAsThingsStand: true } => $"Version {Plan.Publication.Version} as things stand",
        { Plan.Publication: { } publication } => $"Version {publication.Version} as published",
        _ => $"Plan by {Labels.Maker(Plan)}",
    };

    /// <summary>How requests name it. A version goes by its number, since a plan may be published twice.</summary>
    public string Key => Plan.Publication is { } publication ? KeyOf(publication) : Plan.Id;

    /// <summary>The newest revision that the server had checked the plan against.</summary>
    public int CheckedRevision => Plan.Outdated?.NewestRevision ?? Plan.Revision;

    public static string KeyOf(Publication publication) => $"{publication.InstanceId}@{publication.Version}";

    public static Timestamp Moment(long seconds) => new() { Seconds = seconds };

    /// <param name="earlier">An earlier plan of the same run, which saves fetching what has not changed.</param>
    public static async Task<DisplayedPlan> FetchAsync(Connection server, Run run, DisplayedPlan? earlier)
    {
        var instance = earlier?.Instance ?? await FetchInstanceAsync(server, run.Plan);
        var firstPlan = earlier?.FirstPlan ?? await server.Plans.GetPlanAsync(new() { Id = run.FirstPlanId });
        var closedHours = earlier is not null && earlier.closedHours.LastThrough(run.Plan)
            ? earlier.closedHours
            : await BerthClosedHours.FetchAsync(server, instance, run.Plan);
        return new DisplayedPlan(instance, run.Plan, firstPlan, closedHours);
    }

    /// <summary>For a stored plan that no run made.</summary>
    public static async Task<DisplayedPlan> FetchAsync(Connection server, string planId)
    {
        var plan = await server.Plans.GetPlanAsync(new() { Id = planId });
        return await FetchAsync(server, plan);
    }

    /// <summary>For a plan that no run made, and that need not be stored.</summary>
    public static async Task<DisplayedPlan> FetchAsync(Connection server, Plan plan)
    {
        var instance = await FetchInstanceAsync(server, plan);
        var closedHours = await BerthClosedHours.FetchAsync(server, instance, plan);
        return new DisplayedPlan(instance, plan, firstPlan: plan, closedHours);
    }

    /// <param name="known">A revision that the console has, which saves a call if it is the plan's.</param>
    public static async Task<DisplayedPlan> AsThingsStandAsync(Connection server, TerminalStatus status, Instance known)
    {
        var plan = status.Plan;
        plan.Publication = status.Instance.InForce;
        var instance = HasShipsOf(known, plan) ? known : await FetchInstanceAsync(server, plan);
        var closedHours = await BerthClosedHours.FetchAsync(server, instance, plan);
        return new DisplayedPlan(instance, plan, firstPlan: plan, closedHours) { IsAsThingsStand = true };
    }

    /// <summary>Another plan of the same revision, which differs only a little.</summary>
    public DisplayedPlan With(Plan plan) => new(Instance, plan, FirstPlan, closedHours);

    /// <summary>A plan of the same instance that was made by hand, perhaps in another revision.</summary>
    public async Task<DisplayedPlan> WithAsync(Connection server, Plan plan, UnsavedDraft? unsaved)
    {
        var displayed = HasShipsOf(Instance, plan) && closedHours.LastThrough(plan)
            ? With(plan)
            : await FetchAsync(server, plan);
        displayed.Unsaved = unsaved;
        return displayed;
    }

    /// <summary>Null for a ship that the plan does not serve.</summary>
    public JoinedVisit? VisitOf(string? shipId) => Joined.VisitOf(shipId);

    private static bool HasShipsOf(Instance instance, Plan plan) => instance.Revision == plan.Revision
        && (instance.HistoryEnd is null || instance.HistoryEnd.Seconds <= plan.HistoryEnd?.Seconds);

    private static Task<Instance> FetchInstanceAsync(Connection server, Plan plan)
    {
        var request = new GetInstanceRequest { Id = plan.InstanceId, Revision = plan.Revision };
        if (plan.HistoryEnd is not null)
            request.HistoryEnd = plan.HistoryEnd;
        return server.Instances.GetInstanceAsync(request).ResponseAsync;
    }
}
