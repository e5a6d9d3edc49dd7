using Bap.Client.Text;
using Bap.Client.Weeks;
using Bap.Tui.Widgets;
using Bap.TypedTimes;
using Bap.V1;
using Google.Protobuf.WellKnownTypes;

namespace Bap.Tui.Screens.Week;

/// <summary>Asks what a new service needs, and has the server rank its windows. It keeps what was typed.</summary>
internal sealed class WeeklyFitForm(ConsoleContext context)
{
    private const string Title = "A window for a new service";

    private Dictionary<string, string> typed = [];

    /// <param name="found">Gets the windows, if there are any. Otherwise the form stays open under the reason.</param>
    public void Show(Func<WeeklyOffer, Task> found)
    {
        context.Dialogs.Show(new Form(context, Title, "rank", Fields(), RankAsync) { AsksToLeave = false });

        async Task<bool> RankAsync(Form form)
        {
            typed = form.Cells;
            var request = Read(form);
            if (form.HasFaults)
                return false;

            var answer = await context.Session.CallAsync(server => server.Weeks.FindWeeklySlotsAsync(request));
            if (form.IsClosed)
                return true;

            if (answer.Slots.Count > 0)
                await found(new WeeklyOffer(request.Values, answer));
            else
                context.Dialogs.Show(new ReportDialog(Title, [.. WeekReports.Slots(answer)]));
            return answer.Slots.Count > 0;
        }
    }

    private static Ship ReadValues(Form form)
    {
        var values = new Ship { Handling = ReadTime(form, "handling") };
        if (form.Read("length", Parsers.Positive, "metres above zero") is { } length)
            values.Length = length;
        if (form.Read("draft", Parsers.Positive, "metres above zero") is { } draft)
            values.Draft = draft;
        if (form.Read("moves", Parsers.Int, "a whole number") is { } moves)
            values.Moves = moves;
        if (values is { HasMoves: true, Handling: not null })
            form["moves"].Fault = "must be empty if there is a handling";
        return values;
    }

    private static Duration? ReadTime(Form form, string key) =>
        form.Read(key, TypedDuration.Parse, "a time with a unit, such as 16h")?.ToDuration();

    private static Timestamp? ReadMoment(Form form, string key, PortClock clock) =>
        form.Read(key, text => clock.Parse(text)?.ToDateTimeOffset(), "a time such as Thu 00:00")?.ToTimestamp();

    private FormField[] Fields()
    {
        return
        [
            Field("length", "Length", "", "Of its ships, in metres."),
            Field("draft", "Draft", "", "In metres."),
            Field("handling", "Handling", "", "Its working time alongside, such as 16h. Or give its moves."),
            Field("moves", "Moves", "", "The boxes to load and discharge, in place of a handling."),
            Field("window", "Window", "as long as it needs", "The window's length, such as 24h."),
            Field("from", "Opens from", "now", "With the next field, the part of the week in which it may open."),
            Field("until", "Opens until", "any time", "The latest opening, such as Sat 00:00."),
        ];

        FormField Field(string key, string label, string ifEmpty, string hint) =>
            new(key, label, typed.GetValueOrDefault(key, "")) { IfEmpty = ifEmpty, Hint = hint };
    }

    private FindWeeklySlotsRequest Read(Form form)
    {
        var clock = context.Workspace.Clock;
        var from = ReadMoment(form, "from", clock);
        return new()
        {
            InstanceId = context.Workspace.Editor!.Instance.Id,
            Values = ReadValues(form),
            Window = ReadTime(form, "window"),
            From = from,
            Until = ReadMoment(form, "until", from is null ? clock : clock.From(from)),
        };
    }
}
