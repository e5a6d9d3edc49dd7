using Bap.Client.Text;
using Bap.Tui.State;
using Bap.Tui.Widgets;
using Bap.V1;
using Google.Protobuf.WellKnownTypes;

namespace Bap.Tui.Screens.Recording;

/// <summary>Stops all movements, closes a berth or a stretch, or takes a crane out; or opens it again.</summary>
internal sealed class ClosureForm
{
    private const string Reopen = "reopen";

    private readonly ConsoleContext context;
    private readonly Recorder recorder;
    private readonly PortClock clock;
    private readonly FieldText text;
    private readonly ClosureTarget target;
    private readonly FormField from;
    private readonly FormField length;
    private readonly FormField action;

    /// <param name="berth">The one to offer first, if any.</param>
    public ClosureForm(ConsoleContext context, Editor editor, Berth? berth)
    {
        this.context = context;
        recorder = new Recorder(context.Session, editor);
        clock = context.Workspace.Clock;
        text = new FieldText(clock);
        target = new ClosureTarget(editor.Instance, berth);
        from = text.MomentField("period.start", "From", "now", "When it closes, or opens again.");
        length = new FormField("period.end", "For")
        {
            Hint = $"How long. {text.SpanHint} Or until when, such as Thu 06:30.",
            Echo = typed => EndOf(typed) is { } end ? $"until {clock.InFull(end)}" : null,
        };
        action = new FormField("reopen", "Action", "close")
        {
            Choices = ["close", Reopen],
            Hint = "To reopen it early, as when fog lifts, leave For empty.",
        };
        Form = new Form(context, "Close or reopen", "record", [.. target.Fields, from, length, action], SubmitAsync)
        {
            AsksToLeave = false,
        };
    }

    public Form Form { get; }

    /// <summary>Null if the text is neither a length of time nor a moment, or if there is no start.</summary>
    private Timestamp? EndOf(string typed)
    {
        if (clock.Parse(from.Text) is not { } start)
            return null;

        var unit = clock.PlainUnits && Parsers.Number(typed) is not null ? "m" : "";
        return clock.From(start).Parse($"+{typed.TrimStart('+')}{unit}") ?? clock.Parse(typed);
    }

    private Timestamp? ReadEnd(RecordClosureRequest request, Timestamp start)
    {
        var typed = length.Text.Trim();
        if (request.Reopen && typed is "")
        {
            var closedThen = target.ClosedPeriods(request).Where(period => period.Start <= start && start < period.End);
            var lastEnd = closedThen.Max(period => period.End);
            from.Fault = lastEnd is null ? "is in no such closure. To reopen a later one, give its start" : null;
            return lastEnd;
        }

        var end = EndOf(typed);
        if (end is null)
            length.Fault = "must be a time with a unit, such as 3h, or an end such as Thu 06:30";
        else if (end <= start)
            length.Fault = "must end after it starts";
        return end;
    }

    private async Task<bool> SubmitAsync(Form form)
    {
        var request = target.Read(form);
        request.Reopen = action.Text == Reopen;
        var hasTarget = !form.HasFaults;
        if (text.ReadMoment(from) is { } start && hasTarget)
            request.Period = new Period { Start = start, End = ReadEnd(request, start) };
        if (form.HasFaults)
            return false;

        context.Notices.Show(await recorder.RecordAsync(request));
        context.Workspace.Poller.Wake();
        return true;
    }
}
