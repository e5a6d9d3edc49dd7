using Bap.Client.Text;
using Bap.Tui.Drawing;
using Bap.Tui.State;
using Bap.Tui.Widgets;

namespace Bap.Tui.Screens;

/// <summary>Paints why a screen has no content, and what to do next.</summary>
internal static class EmptyState
{
    public static void NoServer(Canvas inside, ConsoleContext context)
    {
        if (context.Workspace.Poller.Failure is not { } failure)
            inside.Placeholder("Connecting…");
        else if (context.Session.State == ConnectionState.Connected || context.Session.IsTokenRefused)
            inside.Placeholder("The server refused.", failure);
        else
            inside.Placeholder("No server yet. Trying again every second.", failure);
    }

    public static void NoInstance(Canvas inside, ConsoleContext context)
    {
        if (context.Workspace.Instances is null)
            NoServer(inside, context);
        else
            inside.Placeholder("No instance is open.", "Press 0 to open one, import a file or try the example.");
    }

    public static void NoPlan(Canvas inside, ConsoleContext context)
    {
        if (context.Workspace.Editor is null)
        {
            NoInstance(inside, context);
            return;
        }

        var (state, advice) = context.Workspace.Feed switch
        {
            null when context.Workspace.IsLoading => ("Fetching the plan…", ""),
            null when context.Workspace.InForce is not null => ("There is no run to show.", "Press s to re-plan."),
            null => ("There is no plan yet.", context.AdviceToSolve),
            { Failure: { } failure } => ("The plan could not be fetched.", failure),
            { HasEnded: true, Run: { Plan: null } run } =>
                ("The run failed before it had a plan.", TextFormat.ToSentence(run.Failure)),
            { WaitingFor: { } what, Latest: null } => ($"The run is {Labels.Waiting(what)}.", ""),
            _ => ("Fetching the plan…", ""),
        };
        inside.Placeholder(state, advice);
    }
}
