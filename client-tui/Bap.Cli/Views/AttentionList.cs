using Bap.Cli.Output;
using Bap.V1;

namespace Bap.Cli.Views;

/// <summary>What a planner should see to, a sentence each.</summary>
internal static class AttentionList
{
    public static void Write(Page page, IReadOnlyList<Attention> items, string heading, string ifNone)
    {
        page.Line(items.Count == 0 ? ifNone : StyledText.Strong(heading));
        foreach (var item in items)
            page.Sentence(StyledText.Alarm(item.Description), lead: "- ");
    }
}
