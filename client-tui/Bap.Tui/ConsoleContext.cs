using Bap.Client.Connections;
using Bap.Tui.Hosting;
using Bap.Tui.Keys;
using Bap.Tui.Screens;
using Bap.Tui.State;
using Bap.Tui.Widgets;

namespace Bap.Tui;

/// <summary>What every screen works with: the server, its data, the dialogs, the notices and the tabs.</summary>
internal sealed class ConsoleContext : IDisposable
{
    public ConsoleContext(Connection connection, ConsoleOptions options)
    {
        Session = new ServerSession(connection);
        Preferences = new Preferences(options.Home);
        Workspace = new Workspace(
            Session, options, Preferences, startTask: Start, CreateEditor, notify: Notices.Show, RefreshScreenAsync);
        Tabs = new Tabs(this);
        TypeAhead = new TypeAhead(Dialogs);
    }

    public ServerSession Session { get; }

    public Preferences Preferences { get; }

    public Workspace Workspace { get; }

    public Tabs Tabs { get; }

    public TypeAhead TypeAhead { get; }

    public Dialogs Dialogs { get; } = new();

    public Notices Notices { get; } = new();

    /// <summary>By instance id: the text of each field, as the planner last started a run with it.</summary>
    public Dictionary<string, Dictionary<string, string>> LastRunOptions { get; } = [];

    /// <summary>What to do about an instance that has no plan.</summary>
    public string AdviceToSolve =>
        Session.IsReadOnly ? "It shows here as soon as a planner solves." : "Press s to solve the open instance.";

    /// <summary>The reason to disable a key that needs an open instance, or null if one is open.</summary>
    public string? WhyNoInstance => Workspace.Editor is null ? "Open an instance first: press 0." : null;

    /// <summary>Disables the bindings that would change something, if the user is a viewer.</summary>
    public IEnumerable<Binding> ApplyPermissions(IEnumerable<Binding> bindings) => bindings.Select(binding =>
        binding.Writes && Session.IsReadOnly
            ? binding with { DisabledReason = "Your token is a viewer's, and can change nothing." }
            : binding);

    /// <summary>Starts a task without waiting for it. If one of its calls fails, a notice says why.</summary>
    public async void Start(Func<Task> work)
    {
        try
        {
            await work();
        }
        catch (OperationCanceledException)
        {
            // The console is closing, or no longer shows what the task was for.
        }
        catch (Exception error) when (CallFailures.Describe(error) is { } reason)
        {
            TypeAhead.Discard();
            Notices.Warn(reason);
        }
    }

    /// <summary>
    /// Like <see cref="Start"/>, for a task that changes what the keys mean, such as one that opens a form. Keys
    /// that are pressed meanwhile are held until it ends.
    /// </summary>
    public void StartHoldingKeys(Func<Task> work) => Start(() => TypeAhead.HoldKeysDuring(work));

    public void Dispose()
    {
        Workspace.Dispose();
        Session.Dispose();
    }

    private Task RefreshScreenAsync() => Tabs.Screen.RefreshAsync();

    private Editor CreateEditor(V1.Instance instance) =>
        new(Session, instance, conflict => ConflictDialog.AskAsync(Dialogs, Session, conflict), Notices.Show);
}
