using Bap.Tui.Drawing;
using Bap.Tui.State;

namespace Bap.Tui.Screens;

/// <summary>The top line: the screens, the open instance, what the shown plan is, and the time.</summary>
internal static class TabLine
{
    // From this width on, there is room for the date and for wider spaces.
    private const int RoomyWidth = 110;

    public static void Paint(Canvas line, ConsoleContext context)
    {
        var isRoomy = line.Width >= RoomyWidth;
        var x = 0;
        foreach (var tab in Tabs.Numbered)
        {
            var number = (int)tab + 1;
            x = tab == context.Tabs.Highlighted
                ? line.Write(x, 0, new TextSpan($"[{number} {tab}]", Style.Selected))
                : line.Write(x, 0, new($"{number}", Style.Accent), $" {tab}");
            if (tab == Tab.Now && tab != context.Tabs.Highlighted && NeedsAttention(context.Workspace))
                x = line.Write(x, 0, new TextSpan("!", Style.Bad));
            x += isRoomy ? 2 : 1;
        }

        // The name is cut before anything else is.
        var area = line.Columns(x);
        var workspace = context.Workspace;
        var name = workspace.Editor?.Instance.Name;
        var facts = FactsOf(workspace, isRoomy).ToList();
        var server = TextSpan.Dim(context.Session.ServerName);
        var separator = TextSpan.Dim(" · ");
        if (WidthOf([.. facts, server], separator) + Glyphs.Width(name ?? "") < area.Width)
            facts.Add(server);
        if (WidthOf(facts, separator) + Glyphs.Width(name ?? "") > area.Width)
            separator = " ";

        TextSpan[] spans = [.. facts.SelectMany(fact => new[] { separator, fact }).Skip(name is null ? 1 : 0)];
        var factsX = area.WriteRight(0, spans);
        area.Columns(0, factsX).WriteRight(0, TextSpan.Strong(name ?? ""));
    }

    private static bool NeedsAttention(Workspace workspace) =>
        workspace is { InForce: not null, Status.Attention.Count: > 0 };

    private static int WidthOf(List<TextSpan> facts, TextSpan separator) =>
        facts.Sum(fact => Canvas.Measure([separator, fact]));

    private static IEnumerable<TextSpan> FactsOf(Workspace workspace, bool isRoomy)
    {
        if (workspace.WhatIf is not null)
            yield return new("what-if", Style.OnWarning);
        if (PlanStanding.OfShown(workspace) is { } standing)
            yield return standing;
        if (workspace.Status is null || (workspace.Clock.PlainUnits && !workspace.IsClockReplaced))
            yield break;

        var time = isRoomy ? workspace.Clock.Moment(workspace.Now) : NearTime.Of(workspace.Now, workspace);
        yield return workspace.IsClockReplaced ? new TextSpan($"={time}", Style.Warning) : time;
    }
}
