using System.Diagnostics.CodeAnalysis;
using Bap.Tui.Drawing;
using Bap.Tui.Keys;
using Terminal.Gui.App;
using Terminal.Gui.Drivers;
using Terminal.Gui.ViewBase;
using Terminal.Gui.Views;

namespace Bap.Tui.Hosting;

/// <summary>
/// Joins the shell to Terminal.Gui, which reads the keys and drives the terminal. The shell paints whole frames,
/// and only the rows that changed are sent: that keeps a slow link free.
/// </summary>
internal sealed class ShellView : Runnable
{
    private readonly Shell shell;
    private readonly bool isAscii;

    // Double buffering: one frame is on the terminal, and the other is painted next.
    private Frame? frontFrame;
    private Frame? backFrame;
    private Theme? frontTheme;

    public ShellView(IApplication app, Shell shell, bool isAscii)
    {
        this.shell = shell;
        this.isAscii = isAscii;
        Width = Dim.Fill();
        Height = Dim.Fill();
        app.Driver!.Force16Colors = true;
        app.Driver.ClearedContents += (_, _) => frontFrame = null;
        app.Paste += (_, paste) =>
        {
            paste.Handled = true;
            HandleKey(new KeyPress("", paste.Text));
        };

        // This runs before Terminal.Gui's own bindings, in which Esc would quit.
        app.Keyboard.KeyDown += (_, key) =>
        {
            key.Handled = true;

            // Nothing uses Alt. It is how an Esc looks when a slow link delivers the next key along with it.
            if (key is { IsAlt: true, IsModifierOnly: false })
                HandleKey(new KeyPress("Esc"));
            if (!key.IsModifierOnly)
                HandleKey(KeyNames.Of(key.NoAlt));
        };
        UiThread.Run(shell.Start);
    }

    public event Action? SuspendRequested;

    public UiThread UiThread { get; } = new();

    /// <summary>Takes in what has come from the server since the last frame. When idle, warms up a screen.</summary>
    public void Update()
    {
        if (UiThread.RunPosted())
        {
            UiThread.Run(shell.DispatchHeldKeys);
            SetNeedsDraw();
        }
        else if (!NeedsDraw && FitsViewport(backFrame))
        {
            UiThread.Run(() => shell.WarmUpNextScreen(backFrame));
        }

        if (shell.IsQuitting)
            RequestStop();
    }

    // Terminal.Gui must not clear the screen, since unchanged rows are not sent again.
    protected override bool OnClearingViewport() => true;

    protected override bool OnDrawingContent(DrawContext? context)
    {
        var frame = FitsViewport(backFrame) ? backFrame : new Frame(Viewport.Width, Viewport.Height, isAscii);
        frame.Clear();

        // A screen may send for what it lacks, and the answer must come back to this thread.
        UiThread.Run(() => shell.Paint(frame.Canvas));

        var previous = FitsViewport(frontFrame) && frontTheme == shell.Theme ? frontFrame : null;
        for (var y = 0; y < frame.Height; y++)
        {
            if (previous is null || !frame.Row(y).SequenceEqual(previous.Row(y)))
                SendRow(App!.Driver!, frame.Row(y), y);
        }

        backFrame = frontFrame;
        frontFrame = frame;
        frontTheme = shell.Theme;
        return true;
    }

    private bool FitsViewport([NotNullWhen(true)] Frame? frame) =>
        frame is not null && frame.Width == Viewport.Width && frame.Height == Viewport.Height;

    private void SendRow(IDriver driver, ReadOnlySpan<Cell> row, int y)
    {
        for (var x = 0; x < row.Length; x++)
        {
            driver.Move(x, y);
            driver.CurrentAttribute = shell.Theme[row[x].Style];
            driver.AddStr(row[x].Text);
        }
    }

    private void HandleKey(KeyPress key)
    {
        if (key.Name == Shell.RedrawKey)
            App!.ClearScreenNextIteration = true;
        if (key.Name == Shell.SuspendKey)
            SuspendRequested?.Invoke();
        UiThread.Run(() => shell.HandleKey(key));
        SetNeedsDraw();
    }
}
