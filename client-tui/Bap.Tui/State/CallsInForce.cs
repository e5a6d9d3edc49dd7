using System.Runtime.CompilerServices;
using Bap.Client.Plans;
using Bap.V1;

namespace Bap.Tui.State;

/// <summary>Looks ships up in the open instance's plan in force, as things stand.</summary>
internal static class CallsInForce
{
    // Made once for each plan, since a list asks for every ship that it sorts or searches.
    private static readonly ConditionalWeakTable<Plan, Dictionary<string, Visit>> VisitsByShip = [];

    public static bool IsPublished(this Workspace workspace) => workspace.InForce is not null;

    /// <summary>Null if nothing is published, or if the plan in force lacks the ship.</summary>
    public static Visit? VisitInForce(this Workspace workspace, Ship ship) =>
        workspace.IsPublished() && workspace.Status?.Plan is { } plan
            ? VisitsByShip.GetValue(plan, IndexVisits).GetValueOrDefault(ship.Id)
            : null;

    public static CallState StateOf(this Workspace workspace, Ship ship) =>
        CallStates.Of(ship, workspace.VisitInForce(ship), workspace.Now);

    /// <summary>Whether the lists of the day's work leave the sailed calls out.</summary>
    public static bool HidesSailed(this Workspace workspace) =>
        workspace.IsPublished() && workspace.Editor is { ShowsSailed: false };

    /// <summary>Why the editor's instance lacks a ship, which may be that of an older plan.</summary>
    public static string WhyMissing(this Workspace workspace, Ship? ship) => ship switch
    {
        null => "There is no ship here.",
        _ when workspace.Editor?.Instance.HistoryEnd is null => $"{ship.Name} has since been deleted.",
        _ => $"{ship.Name} has been deleted, or sailed long ago. Among the ships, a shows those that have sailed.",
    };

    private static Dictionary<string, Visit> IndexVisits(Plan plan) => plan.Visits.ToDictionary(visit => visit.ShipId);
}
