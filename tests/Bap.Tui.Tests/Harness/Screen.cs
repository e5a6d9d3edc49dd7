using System.Diagnostics;
using Bap.Client.Connections;
using Bap.Tui.Hosting;
using Bap.Tui.Screens;
using Bap.Tui.Widgets;
using Terminal.Gui.App;
using Terminal.Gui.Drivers;
using Terminal.Gui.Input;
using Terminal.Gui.Time;

namespace Bap.Tui.Tests.Harness;

/// <summary>
/// The console on Terminal.Gui's driver, with no terminal behind it. Tests press keys and read what it shows.
/// </summary>
public sealed class Screen : IDisposable
{
    private const int MaxFormFields = 80;

    // No passing test comes near this. It only turns a hang into a failure.
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(30);

    private readonly Connection connection;
    private readonly IApplication app;
    private readonly ShellView view;
    private readonly AutoResetEvent workPosted = new(false);

    static Screen() => Environment.SetEnvironmentVariable("DisableRealDriverIO", "1");

    internal Screen(Connection connection, ConsoleOptions options)
    {
        this.connection = connection;
        Shell = new Shell(connection, options);
        app = Application.Create(new VirtualTimeProvider()).Init(DriverRegistry.Names.ANSI);
        app.Driver!.SetScreenSize(80, 24);
        view = new ShellView(app, Shell, options.IsAscii);
        view.UiThread.Posted += () => workPosted.Set();
        app.Begin(view);
    }

    public IEnumerable<Terminal.Gui.Drawing.Attribute> Attributes =>
        app.Driver!.Contents!.Cast<Terminal.Gui.Drawing.Cell>().Select(cell => cell.Attribute!.Value).Distinct();

    internal Shell Shell { get; }

    /// <summary>Draws the screen with all that the server has answered so far, and gives its text.</summary>
    public string Capture()
    {
        Redraw();
        return app.Driver!.ToString().ReplaceLineEndings("\n");
    }

    public string[] CaptureLines() => Capture().TrimEnd('\n').Split('\n');

    /// <param name="keys">As the key reference names them, with spaces between.</param>
    public Screen Press(string keys)
    {
        foreach (var name in keys.Split(' '))
            Inject(KeyOf(name));
        return this;
    }

    /// <summary>Goes to a screen, such as "Plan" or "Instances", once the console has opened its first.</summary>
    public Screen Go(string screenName)
    {
        Until(_ => Shell.Context.Workspace.Instances is not null, "the start");
        view.UiThread.Run(() => Shell.Context.Tabs.Go(Enum.Parse<Tab>(screenName)));
        return this;
    }

    public Screen Type(string text)
    {
        foreach (var letter in text)
            Inject(new Key(letter));
        return this;
    }

    /// <summary>Goes to a field of the open form, and types over it.</summary>
    public Screen Fill(string label, string text) => GoTo(label).Press("Ctrl-U").Type(text);

    /// <summary>Goes to a field that has a list, and takes the next choice with this first letter.</summary>
    public Screen Choose(string label, string letter) => GoTo(label).Type(letter);

    public Screen GoTo(string label)
    {
        Until(_ => Shell.Context.Dialogs.Top is Form, "a form");
        var form = (Form)Shell.Context.Dialogs.Top!;
        for (var tries = 0; form.Focused.Label != label || form.Focused.IsFolded; tries++)
        {
            if (tries == MaxFormFields)
                Assert.Fail($"The form has no field {label}.\n{Capture()}");
            Press(form.Focused.IsFolded ? "Right" : "Down");
        }

        return this;
    }

    public Screen Resize(int width, int height)
    {
        app.Driver!.SetScreenSize(width, height);
        return this;
    }

    /// <summary>Waits until all of these are on the screen.</summary>
    public Screen Sees(params string[] texts) =>
        Until(screen => texts.All(screen.Contains), string.Join(" and ", texts));

    public Screen SeesNo(string text) => Until(screen => !screen.Contains(text), $"the end of {text}");

    /// <summary>Waits for a line that has all of these.</summary>
    public Screen SeesRow(params string[] cells) => Until(
        screen => screen.Split('\n').Any(line => cells.All(line.Contains)),
        $"a row with {string.Join(", ", cells)}");

    public Screen Until(Func<string, bool> holds, string what)
    {
        var started = Stopwatch.GetTimestamp();
        for (var text = Capture(); !holds(text); text = Capture())
        {
            if (Stopwatch.GetElapsedTime(started) > Timeout || !workPosted.WaitOne(Timeout))
                Assert.Fail($"Waited for {what}:\n{text}");
        }

        return this;
    }

    public void Dispose()
    {
        Shell.Dispose();
        view.Dispose();
        app.Dispose();
        connection.Dispose();
    }

    private static Key KeyOf(string name) => name switch
    {
        [var letter] => new Key(letter),
        "Left" or "Right" or "Up" or "Down" => new Key($"Cursor{name}"),
        "PgUp" => Key.PageUp,
        "PgDn" => Key.PageDown,
        _ => new Key(name.Replace('-', '+')),
    };

    private void Inject(Key key)
    {
        // As a planner would, each key sees the screen that the one before left.
        Redraw();
        app.Keyboard.RaiseKeyDownEvent(key);
    }

    private void Redraw()
    {
        view.Update();
        app.LayoutAndDraw();
    }
}
