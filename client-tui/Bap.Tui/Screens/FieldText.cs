using Bap.Client.Text;
using Bap.Tui.Widgets;
using Bap.TypedTimes;
using Bap.V1;
using Duration = Google.Protobuf.WellKnownTypes.Duration;
using Timestamp = Google.Protobuf.WellKnownTypes.Timestamp;

namespace Bap.Tui.Screens;

/// <summary>Times as they are typed into forms: the text that files use, or plain minutes for a benchmark.</summary>
internal sealed class FieldText(PortClock clock)
{
    private const string PlainUnitsHint = "In the benchmark's time units.";

    // Where the seconds stand in 2026-03-02 08:00:00.
    private const int SecondsStart = 16;
    private const string ZeroSeconds = ":00";

    // A larger number is left for the server to refuse, since no date can be made of it.
    private const double MostMinutes = 1e9;

    public string SpanHint => clock.PlainUnits ? PlainUnitsHint : "With a unit: 08:15, 45m or 12h.";

    private string MomentHint =>
        clock.PlainUnits ? PlainUnitsHint : $"Such as 06:30, Thu 06:30, +2h or 2026-03-02 08:00, in {clock.Zone.Id}.";

    /// <summary>Exact, but without seconds that are zero.</summary>
    public string Moment(Timestamp? moment)
    {
        if (moment is null)
            return "";
        if (clock.PlainUnits)
            return clock.Moment(moment);

        var text = clock.Exact(moment);
        var isWholeMinute = text.Substring(SecondsStart, ZeroSeconds.Length) == ZeroSeconds;
        return isWholeMinute ? text.Remove(SecondsStart, ZeroSeconds.Length) : text;
    }

    public string Span(Duration? time)
    {
        if (time is null)
            return "";
        return clock.PlainUnits ? clock.Span(time) : Durations.Hours(time.ToTimeSpan());
    }

    /// <summary>A field for a time, which it echoes in full.</summary>
    public FormField MomentField(
        string key, string label, string text, string hint, Tense tense = Tense.Future, string ifEmpty = "") =>
        new(key, label, text)
        {
            Hint = $"{hint} {MomentHint}",
            IfEmpty = ifEmpty,
            Echo = typed => EchoOf(typed, tense),
            ToCell = typed => MomentCell(typed, tense),
        };

    /// <summary>Null, with a fault at the field, if it holds no time.</summary>
    public Timestamp? ReadMoment(FormField field, Tense tense = Tense.Future)
    {
        var moment = clock.Parse(field.Text, tense);
        field.Fault = moment is null ? $"must be {clock.Expected}" : null;
        return moment;
    }

    /// <summary>Null for what is no time, and for a benchmark's number, which says all.</summary>
    public string? EchoOf(string typed, Tense tense = Tense.Future) =>
        PlainMinutes(typed) is null && clock.Parse(typed, tense) is { } moment ? clock.InFull(moment) : null;

    public FormField FieldOf(CellDescription cell, Tense tense) => cell.Kind switch
    {
        ColumnKind.Moment =>
            MomentField(cell.Column, cell.Label, ShownMoment(cell.Text), cell.Hint, tense, cell.IfEmpty),
        ColumnKind.Periods => new(cell.Column, cell.Label, cell.Text)
        {
            Hint = cell.Hint,
            IfEmpty = cell.IfEmpty,
            Echo = new TypedPeriods(clock).Echo,
            ToCell = new TypedPeriods(clock).WithDates,
        },
        ColumnKind.Duration => new(cell.Column, cell.Label, ShownSpan(cell.Text))
        {
            Hint = $"{cell.Hint} {SpanHint}",
            IfEmpty = cell.IfEmpty,
            ToCell = SpanCell,
        },
        _ when cell.Suggestions.Count > 0 => new(cell.Column, cell.Label, cell.Text)
        {
            Hint = $"{cell.Hint} Tab completes it: {string.Join(", ", cell.Suggestions)}.",
            IfEmpty = cell.IfEmpty,
            Complete = start => Completion.Among(cell.Suggestions, start),
        },
        _ => new(cell.Column, cell.Label, cell.Text)
        {
            Hint = cell.Hint,
            IfEmpty = cell.IfEmpty,
            Choices = cell.Choices,
        },
    };

    private string ShownMoment(string cell) =>
        clock.PlainUnits && clock.Parse(cell) is { } moment ? Moment(moment) : cell;

    private string ShownSpan(string cell) =>
        clock.PlainUnits && TypedDuration.Parse(cell) is { } time ? Span(Duration.FromTimeSpan(time)) : cell;

    private string MomentCell(string typed, Tense tense)
    {
        if (PlainMinutes(typed) is { } minutes)
            return $"{DateTime.UnixEpoch.AddSeconds(Math.Round(60 * minutes)):s}Z";

        // The server's clock may have moved on, and what is saved must be what was echoed.
        return clock.ParseUndated(typed, tense) is { } moment ? clock.Exact(moment) : typed;
    }

    private string SpanCell(string typed) => PlainMinutes(typed) is null ? typed : $"{typed}m";

    private double? PlainMinutes(string typed) =>
        clock.PlainUnits && double.TryParse(typed, out var minutes) && Math.Abs(minutes) < MostMinutes ? minutes : null;
}
