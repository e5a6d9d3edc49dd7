using Bap.Tui.State;
using Bap.V1;
using Google.Protobuf.WellKnownTypes;

namespace Bap.Tui.Screens.Drafts;

/// <summary>A run, a plan that no run made, or the planner's unsaved draft.</summary>
/// <param name="Plan">Null for a run that has none yet.</param>
/// <param name="Time">When it was asked for or stored. Null for the unsaved draft.</param>
internal sealed record DraftRow(string Id, string InstanceId, Run? Run, Plan? Plan, Timestamp? Time)
{
    public bool IsUnsaved => Time is null;

    public static DraftRow Of(Run run) => new(run.Id, run.InstanceId, run, run.Plan, run.CreateTime);

    public static DraftRow Of(Plan plan) => new(plan.Id, plan.InstanceId, Run: null, plan, plan.UpdateTime);

    public static DraftRow Of(DisplayedPlan unsaved) =>
        new("unsaved", unsaved.Instance.Id, Run: null, unsaved.Plan, Time: null);
}
