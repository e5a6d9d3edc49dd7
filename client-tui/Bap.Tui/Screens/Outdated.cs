namespace Bap.Tui.Screens;

internal static class Outdated
{
    /// <summary>A warning that the plan on the screen is of an earlier revision, or null if it is not.</summary>
    public static string? Note(Desk desk) =>
        desk.Workspace.Sheet?.Plan.Revision < desk.Workspace.Editor?.Instance.Revision
            ? "edited since this plan: s solves again"
            : null;
}
