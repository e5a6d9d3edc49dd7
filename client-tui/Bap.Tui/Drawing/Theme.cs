using Terminal.Gui.Drawing;
using Attribute = Terminal.Gui.Drawing.Attribute;
using Hue = Terminal.Gui.Drawing.ColorName16;

namespace Bap.Tui.Drawing;

/// <summary>
/// The colours of each style. Themes use only the 16 standard ones, which every terminal has and its user has tuned.
/// </summary>
internal sealed class Theme
{
    private static readonly Hue[] BrightLines =
        [Hue.BrightCyan, Hue.BrightYellow, Hue.BrightMagenta, Hue.BrightGreen, Hue.BrightBlue, Hue.BrightRed];

    private static readonly Hue[] DarkLines = [Hue.Cyan, Hue.Yellow, Hue.Magenta, Hue.Green, Hue.Blue, Hue.Red];

    private readonly Attribute[] attributes;

    private Theme(string name, Func<Style, Attribute> attributeOf)
    {
        Name = name;
        attributes = [.. Enum.GetValues<Style>().Select(attributeOf)];
    }

    public static Theme Dark { get; } = Coloured(
        "dark", background: Hue.Black, text: Hue.Gray, strong: Hue.White, dim: Hue.DarkGray,
        accent: Hue.Cyan, good: Hue.Green, warning: Hue.Yellow, bad: Hue.BrightRed, outOfWindow: Hue.Magenta);

    public static Theme Light { get; } = Coloured(
        "light", background: Hue.White, text: Hue.Black, strong: Hue.Black, dim: Hue.DarkGray,
        accent: Hue.Blue, good: Hue.Green, warning: Hue.Magenta, bad: Hue.Red, outOfWindow: Hue.Cyan);

    public static Theme HighContrast { get; } = Coloured(
        "high contrast", background: Hue.Black, text: Hue.White, strong: Hue.White, dim: Hue.White,
        accent: Hue.BrightCyan, good: Hue.BrightGreen, warning: Hue.BrightYellow, bad: Hue.BrightMagenta,
        outOfWindow: Hue.BrightBlue);

    public static Theme Monochrome { get; } = new("monochrome", WithoutColour);

    public static IReadOnlyList<Theme> All { get; } = [Dark, Light, HighContrast, Monochrome];

    public string Name { get; }

    public Attribute this[Style style] => attributes[(int)style];

    private static Theme Coloured(
        string name, Hue background, Hue text, Hue strong, Hue dim, Hue accent, Hue good, Hue warning, Hue bad,
        Hue outOfWindow) =>
        new(name, style => style switch
        {
            Style.Dim or Style.Border => Colours(dim, background),
            Style.Strong => Colours(strong, background, TextStyle.Bold),
            Style.Accent => Colours(accent, background),
            Style.Good => Colours(good, background),
            Style.Warning => Colours(warning, background),
            Style.Bad => Colours(bad, background),
            Style.OutOfWindow => Colours(outOfWindow, background),
            Style.Field => Colours(strong, background, TextStyle.Underline),
            Style.Selected or Style.OnAccent => Colours(background, accent),
            Style.OnWarning => Colours(background, warning),
            Style.OnBad => Colours(background, bad),
            Style.OnGood => Colours(background, good),
            Style.OnOutOfWindow => Colours(background, outOfWindow),
            Style.OnStrong => Colours(background, strong),
            >= Style.OnLine1 => Colours(background, LineHues(background)[style - Style.OnLine1]),
            >= Style.Line1 => Colours(LineHues(background)[style - Style.Line1], background),
            _ => Colours(text, background),
        });

    private static Hue[] LineHues(Hue background) => background == Hue.Black ? BrightLines : DarkLines;

    private static Attribute WithoutColour(Style style) => new(Color.None, Color.None, style switch
    {
        Style.Strong or Style.Bad => TextStyle.Bold,
        Style.Field => TextStyle.Underline,
        Style.Selected or Style.OnAccent or Style.OnWarning or Style.OnBad or >= Style.OnLine1 => TextStyle.Reverse,
        Style.OnGood or Style.OnOutOfWindow => TextStyle.Reverse,
        Style.OnStrong => TextStyle.Bold | TextStyle.Underline,
        _ => TextStyle.None,
    });

    private static Attribute Colours(Hue foreground, Hue background, TextStyle emphasis = TextStyle.None) =>
        new(new Color(foreground), new Color(background), emphasis);
}
