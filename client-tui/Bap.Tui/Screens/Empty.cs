using Bap.Client.Text;
using Bap.Tui.Drawing;
using Bap.Tui.State;
using Bap.Tui.Widgets;

namespace Bap.Tui.Screens;

/// <summary>What a screen shows while it has nothing to show.</summary>
internal static class Empty
{
    public static void NoServer(Canvas inside, Desk desk)
    {
        var state = desk.Workspace.Failure is null ? "Connecting…"
            : desk.Link.State == LinkState.Connected || desk.Link.IsRefused ? "The server refused."
            : "No server yet. Trying again every second.";
        inside.Placeholder(state, desk.Workspace.Failure ?? "");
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
        {
            NoInstance(inside, desk);
            return;
        }

        var (state, advice) = desk.Workspace.Feed switch
        {
            null => ("There is no plan yet.", "Press s to solve the open instance."),
            { Failure: { } failure } => ("The plan could not be fetched.", failure),
            { HasEnded: true, Run: { Plan: null } run } => ("The run failed before it had a plan.", Sentences.Of(run.Failure)),
            { WaitingFor: { } what, Latest: null } => ($"The run is {Words.Waiting(what)}.", ""),
            _ => ("Fetching the plan…", ""),
        };
        inside.Placeholder(state, advice);
    }
}
