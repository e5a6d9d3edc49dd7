using Bap.Tui.Drawing;
using Bap.Tui.Keys;

namespace Bap.Tui.Widgets;

/// <summary>A screen or a dialog: something that paints itself and has keys.</summary>
internal abstract class Pane
{
    public abstract string Name { get; }

    /// <summary>The same keys whatever the state, since the help lists them. Those that cannot work say why.</summary>
    public abstract IEnumerable<Binding> Bindings { get; }

    /// <summary>Whether the pane takes all keys just now, as for text. The global keys are then off.</summary>
    public virtual bool CapturesKeys => false;

    /// <summary>Takes in the workspace's latest data. A screen gets this call before each key and each paint.</summary>
    public virtual void Update()
    {
    }

    /// <summary>Fetches what only this screen lists. It is called when the screen opens, and with each poll.</summary>
    public virtual Task RefreshAsync() => Task.CompletedTask;

    /// <summary>Takes a key as text or as an edit of text, if it can. Otherwise it goes to the bindings.</summary>
    public virtual bool TryType(KeyPress key) => false;

    public abstract void Paint(Canvas canvas);
}
