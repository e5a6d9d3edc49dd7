using Bap.Tui.Widgets;

namespace Bap.Tui.Keys;

/// <summary>
/// Holds the keys that come while a form is opening or saving, since they are meant for the screen after that.
/// </summary>
internal sealed class TypeAhead(Dialogs dialogs)
{
    private readonly Queue<KeyPress> heldKeys = [];
    private Task? awaitedTask;
    private Dialog? dialogAtStart;
    private string[] passingKeys = [];

    // If the task has opened a dialog of its own, such as a question, that gets the keys at once.
    private bool IsHolding => awaitedTask is { IsCompleted: false } && dialogAtStart == dialogs.Top;

    /// <param name="passing">Keys that do not depend on the task. They wait only behind other keys.</param>
    public Task HoldKeysDuring(Func<Task> work, string[]? passing = null)
    {
        var dialog = dialogs.Top;
        awaitedTask = work();
        dialogAtStart = dialog;
        passingKeys = passing ?? [];
        return awaitedTask;
    }

    /// <summary>Whether the key is held for later. Esc and Ctrl-C never are: they discard the held keys.</summary>
    public bool TryHold(KeyPress key)
    {
        if (!IsHolding || (heldKeys.Count == 0 && passingKeys.Contains(key.Name)))
            return false;

        if (key.Name is "Esc" or "Ctrl-C")
        {
            Discard();
            return false;
        }

        heldKeys.Enqueue(key);
        return true;
    }

    /// <summary>Gives the oldest held key, unless a task is still holding them.</summary>
    public bool TryRelease(out KeyPress key)
    {
        key = default;
        return !IsHolding && heldKeys.TryDequeue(out key);
    }

    /// <summary>For when the screen that the keys were meant for will not come. Tells whether there were any.</summary>
    public bool Discard()
    {
        var hadKeys = heldKeys.Count > 0;
        heldKeys.Clear();
        awaitedTask = null;
        return hadKeys;
    }
}
