using Bap.Tui.Drawing;

namespace Bap.Tui.Widgets;

/// <summary>A pane that lies over the screen and takes all keys until it is closed.</summary>
internal abstract class Dialog : Pane
{
    public bool IsClosed { get; protected set; }

    /// <summary>Clears a box in the middle of the canvas, and gives the room inside it.</summary>
    /// <param name="rows">How many rows are needed at a width.</param>
    protected Canvas Open(Canvas canvas, int width, Func<int, int> rows)
    {
        width = Math.Min(width, canvas.Width - 2);
        var height = Math.Min(rows(Math.Max(1, width - 4)) + 2, canvas.Height);
        var box = canvas.Part((canvas.Width - width) / 2, (canvas.Height - height) / 2, width, height);

        // With a blank column on each side, so that no stray letters touch the border.
        canvas.Part(((canvas.Width - width) / 2) - 1, (canvas.Height - height) / 2, width + 2, height).Fill(" ");
        return box.Box(Name, Ink.Accent);
    }
}

/// <summary>The open dialogs, the newest on top.</summary>
internal sealed class Dialogs
{
    private readonly List<Dialog> stack = [];

    public Dialog? Top => stack.FindLast(dialog => !dialog.IsClosed);

    public void Show(Dialog dialog)
    {
        stack.RemoveAll(old => old.IsClosed || old == dialog);
        stack.Add(dialog);
    }

    /// <summary>Gives the key of the chosen answer, or null for Esc.</summary>
    public Task<string?> AskAsync(string title, string text, params Answer[] answers)
    {
        var question = new Question(title, text, answers);
        Show(question);
        return question.Answered;
    }

    public async Task<bool> ConfirmAsync(string title, string text, string yes) =>
        await AskAsync(title, text, new Answer("y", yes)) is not null;

    public void Paint(Canvas canvas)
    {
        foreach (var dialog in stack.Where(dialog => !dialog.IsClosed))
            dialog.Paint(canvas);
    }
}
