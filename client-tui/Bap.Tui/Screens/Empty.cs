using Bap.Tui.Drawing;
using Bap.Tui.State;
using Bap.Tui.Widgets;

namespace Bap.Tui.Screens;

/// <summary>What a screen shows while it has nothing to show.</summary>
internal static class Empty
{
    public static void NoServer(Canvas inside, Desk desk)
    {
        if (desk.Workspace.Failure is { } failure)
            inside.Placeholder(
                desk.Link.State == LinkState.Connected
                    ? "The server refused."
                    : "No server yet. Trying again every second.", failure);
        else
            inside.Placeholder("Connecting…");
    }

    public static void NoInstance(Canvas inside, Desk desk)
    {
        if (desk.Workspace.Instances is null)
            NoServer(inside, desk);
        else
            inside.Placeholder("No instance is open.", "Press 1 to open one, import a file or try the example.");
    }

    public static void NoPlan(Canvas inside, Desk desk)
    {
        if (desk.Workspace.Editor is null)
            NoInstance(inside, desk);
        else if (desk.Workspace.Feed is not { } feed)
            inside.Placeholder("There is no plan yet.", "Press s to solve the open instance.");
        else if (feed.Failure is { } failure)
            inside.Placeholder("The plan could not be fetched.", failure);
        else if (feed is { HasEnded: true, Run.Plan: null })
            inside.Placeholder(
                "The run failed before it had a plan.", $"{Sentences.Of(feed.Run.Failure)} Press s to solve again.");
        else
            inside.Placeholder(feed.Run.State == V1.RunState.Queued && feed.Latest is null
                ? "The run is waiting for free cores."
                : "Fetching the plan…");
    }
}
