using Bap.Cli.Flags;
using Bap.Cli.Output;
using Bap.Cli.Views;
using Bap.Client.Text;
using Bap.V1;
using Google.Protobuf;

namespace Bap.Cli.Commands;

/// <summary>What <c>record</c> or <c>close</c> did, and what needs attention because of it.</summary>
/// <param name="Entry">Null if nothing changed.</param>
internal sealed record RecordReport(LogEntry? Entry, Instance Instance, IReadOnlyList<Attention> Attention)
{
    private const string NoChange = "That is on record already, so nothing has changed.";

    public ExitCode Print(CommandContext context, IMessage json)
    {
        context.Print(json, WriteTable, WriteCsv);
        if (Entry is null && context.Format != Format.Table)
            context.Terminal.Tell(NoChange);
        if (Attention.Any(CallsForReplan) && Instance.InForce is not null && context.Format == Format.Table)
            context.Terminal.Tell($"`bap replan {InstanceArgument.KeyOf(Instance)}` drafts a plan that allows for it.");
        return ExitCode.Done;
    }

    private static bool CallsForReplan(Attention attention) =>
        attention.Kind is AttentionKind.BrokenRule or AttentionKind.NotPlanned or AttentionKind.Omitted
            or AttentionKind.OffPlan;

    private void WriteTable(Page page)
    {
        page.Sentence(Entry is null ? NoChange : StyledText.Strong(Entry.Description));
        if (Entry is not null)
            AttentionList.Write(page, Attention, "Now needs attention", "Nothing new needs attention.");
    }

    private void WriteCsv(Csv csv)
    {
        csv.Row([.. LogViews.CsvHeader, "attention"]);
        if (Entry is null)
            return;

        var attention = string.Join("; ", Attention.Select(item => item.Description));
        csv.Row([.. LogViews.CsvFields(Entry, new PortClock(Instance.Settings)), Csv.Text(attention)]);
    }
}
