using Bap.Tui.Drawing;
using Bap.Tui.Keys;

namespace Bap.Tui.Widgets;

/// <summary>A screen or a dialog: something that paints itself and has keys.</summary>
internal abstract class Pane
{
    public abstract string Name { get; }

    /// <summary>The same keys whatever the state, since the help lists them. Those that cannot work say why.</summary>
    public abstract IEnumerable<Binding> Bindings { get; }

    /// <summary>Whether letters are text just now, so that the keys of the shell must keep out.</summary>
    public virtual bool IsTyping => false;

    /// <summary>Takes a press as text or as an edit of text, if it can. Otherwise it goes to the bindings.</summary>
    public virtual bool Type(Press press) => false;

    public abstract void Paint(Canvas canvas);
}
