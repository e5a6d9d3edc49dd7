using Bap.Tui.Drawing;
using Bap.Tui.Keys;
using Bap.Tui.Widgets;

namespace Bap.Tui.Screens;

/// <summary>All the keys of a screen, and then those that work everywhere.</summary>
internal sealed class HelpDialog(ConsoleContext context, IEnumerable<Binding> globalBindings) : Dialog
{
    private readonly Scroller scroller = new();
    private readonly List<TextSpan[]> lines =
    [
        [TextSpan.Strong(context.Tabs.Screen.Name)],
        .. context.ApplyPermissions(context.Tabs.Screen.Bindings).Select(LineOf),
        .. globalBindings.Any() ? [[], [TextSpan.Strong("Everywhere")]] : Array.Empty<TextSpan[]>(),
        .. context.ApplyPermissions(globalBindings).Select(LineOf),
    ];

    public override string Name => "Keys";

    public override IEnumerable<Binding> Bindings =>
    [
        new("Esc", "close", "Close the help", () => IsClosed = true),
        new("? q Enter", "", "Close the help", () => IsClosed = true),
        .. scroller.Bindings,
    ];

    public override void Paint(Canvas canvas)
    {
        var inside = PaintBox(canvas, lines.Max(line => Canvas.Measure(line)) + BorderColumns, _ => lines.Count);
        scroller.Paint(inside, lines.Count, (row, index) => row.Write(0, 0, lines[index]));
    }

    private static TextSpan[] LineOf(Binding binding) =>
    [
        new($"{binding.DisplayKeys,13}  ", Style.Accent),
        new(binding.Help, binding.DisabledReason is null ? Style.Text : Style.Dim),
    ];
}
