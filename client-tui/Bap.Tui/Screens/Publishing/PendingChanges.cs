using Bap.Client.Connections;
using Bap.Tui.State;
using Bap.V1;

namespace Bap.Tui.Screens.Publishing;

/// <summary>What publishing a plan would change in the plan in force.</summary>
internal static class PendingChanges
{
    public static async Task<ListChangesResponse> FetchAsync(Connection server, string planId)
    {
        var answer = await server.Operations.ListChangesAsync(new() { PlanId = planId });
        if (answer.Plan.Publication is not { Version: var version })
            return answer;

        // The server lists changes only from an earlier version to a later one. Going back undoes those.
        var inForce = answer.Instance.InForce;
        var forwards = await server.Operations.ListChangesAsync(
            new() { PlanId = DisplayedPlan.KeyOf(inForce), SinceVersion = version });
        return new ListChangesResponse
        {
            Changes = { forwards.Changes.Select(change => Reverse(change, $"back to version {version}")) },
            Since = inForce,
            Plan = answer.Plan,
            Instance = answer.Instance,
        };
    }

    private static VisitChange Reverse(VisitChange change, string reason) => new(change)
    {
        Before = change.After,
        After = change.Before,
        Reason = reason,
        Kind = change.Kind switch
        {
            ChangeKind.New => ChangeKind.Omitted,
            ChangeKind.Omitted => ChangeKind.New,
            var moved => moved,
        },
    };
}
